package org.maxfactor.estimation.inference;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.Group;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.Observation;
import org.maxfactor.api.internal.Draws;
import org.maxfactor.estimation.StudyDesign;
import org.maxfactor.estimation.likelihood.AlignedTable;
import org.maxfactor.estimation.quadrature.StandardLaw;

/** Draws tables from a stream of its own, which depends on a seed, a purpose and an index alone. */
public final class TableSimulator {
    /** What a stream is for. Reordering these would change every seeded result. */
    public enum Purpose {
        /** A table that the user asked for. */
        TABLE(1),
        /** A replicate for intervals. */
        BOOTSTRAP(2),
        /** A replicate for a test. */
        TEST(3),
        /** A replicate of a study. */
        STUDY(4),
        /** The draws from one model's posterior. */
        POSTERIOR(5),
        /** What a replicate of a study draws beside its table. */
        WITHIN_STUDY(6);

        private final int code;

        Purpose(int code) {
            this.code = code;
        }
    }

    private final UniformRandomProvider random;
    private final Draws draws;

    /** Opens a stream. */
    public TableSimulator(long seed, Purpose purpose, long index) {
        random = stream(seed, purpose, index);
        draws = new Draws(random::nextLong, this::beta);
    }

    /** Returns the random numbers of a stream. */
    public static UniformRandomProvider stream(long seed, Purpose purpose, long index) {
        // Each step scrambles, so that nearby seeds and indexes give unrelated streams.
        long state = RandomSource.SPLIT_MIX_64.create(seed).nextLong();
        state = RandomSource.SPLIT_MIX_64.create(state + purpose.code).nextLong();
        return RandomSource.L64_X128_MIX.create(
                RandomSource.SPLIT_MIX_64.create(state + index).nextLong());
    }

    /** Returns a table drawn from a model, with the periods, cohort sizes and covariates of another. */
    public Cohorts table(Model model, Cohorts like) {
        AlignedTable table = new AlignedTable(model, like);
        List<Category> categories = table.categories;
        Distribution family = model.type().family();
        int[] steps = model.persistence() > 0 ? table.steps() : new int[0];
        double[][] drawn = new double[like.periods().size()][categories.size()];
        double score = 0;
        for (int j = 0; j < drawn.length; j++) {
            double[] locations = table.parameters(j);
            double level = draws.uniform();
            if (steps.length > 0) {
                double carry = j == 0 ? 0 : Math.pow(model.persistence(), steps[j]);
                score = carry * score + Math.sqrt(1 - carry * carry) * StandardLaw.BELL.quantile(level);
                level = Math.min(Math.nextDown(1.0), StandardLaw.BELL.cdf(score));
            }
            double global = family.quantile(level);
            Map<String, Double> parents = new HashMap<>();
            for (Group group : model.groups()) {
                double shared =
                        model.type().law(group.share()).combine(family, family.quantile(draws.uniform()), global);
                group.categories().forEach(name -> parents.put(name, shared));
            }
            for (int r = 0; r < categories.size(); r++) {
                Category category = categories.get(r);
                double factor = model.type()
                        .law(category.share())
                        .combine(
                                family,
                                family.quantile(draws.uniform()),
                                parents.getOrDefault(category.name(), global));
                drawn[j][r] = cell(model.type().link(), locations[r] + category.scale() * factor, like, j, r);
            }
        }
        return like.observation() == Observation.RATE
                ? like.withRates(censored(drawn, like))
                : like.withEvents(Arrays.stream(drawn)
                        .map(row -> Arrays.stream(row)
                                .mapToLong(count -> (long) count)
                                .toArray())
                        .toArray(long[][]::new));
    }

    private double cell(Distribution link, double predictor, Cohorts like, int j, int r) {
        if (like.observation() == Observation.RATE) {
            return like.isObserved(j, r) ? link.cdf(predictor) : Double.NaN;
        }
        if (like.observation() == Observation.BINOMIAL) {
            return (double) draws.binomial(like.exposed(j, r), link.cdf(predictor));
        }
        double mean = like.isObserved(j, r) ? -like.exposure(j, r) * link.logSurvival(predictor) : 0;
        if (mean > Cohorts.MAX_EXPOSED / 2.0) {
            throw new InputException("The model gives " + like.categories().get(r) + " more claims in "
                    + like.periods().get(j) + " than a table can hold.");
        }
        return mean > 0 ? PoissonSampler.of(random, mean).sample() : 0;
    }

    /** In a category that shows rates of 0, one below its smallest positive rate shows as 0 too. */
    private static double[][] censored(double[][] rates, Cohorts like) {
        for (int r = 0; r < like.categories().size(); r++) {
            int category = r;
            double[] seen = IntStream.range(0, rates.length)
                    .mapToDouble(j -> like.rate(j, category))
                    .toArray();
            double least = Arrays.stream(seen).anyMatch(rate -> rate == 0)
                    ? Arrays.stream(seen).filter(rate -> rate > 0).min().orElse(0)
                    : 0;
            for (double[] period : rates) {
                period[r] = period[r] < least ? 0 : period[r];
            }
        }
        return rates;
    }

    /** Draws a cohort's size. */
    long size(StudyDesign.Size law) {
        return law.beta() == 0 ? law.trials() : draws.binomial(law.trials(), beta(law.alpha(), law.beta()));
    }

    private double beta(double alpha, double beta) {
        return ChengBetaSampler.of(random, alpha, beta).sample();
    }
}

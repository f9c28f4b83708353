package org.maxfactor.estimation.inference;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.Model;
import org.maxfactor.api.internal.Draws;
import org.maxfactor.estimation.StudyDesign;
import org.maxfactor.estimation.likelihood.AlignedTable;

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
        POSTERIOR(5);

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
        long[][] events = new long[like.periods().size()][categories.size()];
        for (int j = 0; j < events.length; j++) {
            double[] locations = table.parameters(j);
            double global = family.quantile(draws.uniform());
            for (int r = 0; r < categories.size(); r++) {
                Category category = categories.get(r);
                double factor =
                        model.type().law(category.share()).combine(family, family.quantile(draws.uniform()), global);
                double predictor = locations[r] + category.scale() * factor;
                events[j][r] =
                        draws.binomial(like.exposed(j, r), model.type().link().cdf(predictor));
            }
        }
        return like.withEvents(events);
    }

    /** Returns a table drawn from a model, with cohort sizes that are drawn too. */
    Cohorts table(Model model, int periods, List<StudyDesign.Size> sizes) {
        long[][] exposed = new long[periods][model.categories().size()];
        for (long[] period : exposed) {
            for (int r = 0; r < period.length; r++) {
                StudyDesign.Size size = sizes.get(sizes.size() == 1 ? 0 : r);
                period[r] = size.beta() == 0
                        ? size.trials()
                        : draws.binomial(size.trials(), beta(size.alpha(), size.beta()));
            }
        }
        List<String> labels =
                IntStream.rangeClosed(1, periods).mapToObj(Integer::toString).toList();
        return table(model, Cohorts.of(labels, model.categoryNames(), exposed, new long[periods][exposed[0].length]));
    }

    private double beta(double alpha, double beta) {
        return ChengBetaSampler.of(random, alpha, beta).sample();
    }
}

package org.maxfactor.estimation.diagnostics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Observation;
import org.maxfactor.estimation.likelihood.FactorPosteriors;
import org.maxfactor.estimation.likelihood.Sample;
import org.maxfactor.estimation.quadrature.DiscretePosterior;

/**
 * What the checks of a fit read off one period's posterior. There is a series for each of the table's categories, and
 * last for the global factor. NaN, or no draws, stands where a series has nothing to tell.
 *
 * <p>If a table comes from the model, a draw from a factor's posterior has the factor's own law, however few the counts.
 * So the normal scores of such draws are standard normal, for cohorts of one as for millions. Posterior means are not.
 * A factor that persists is tested by its innovations.
 */
public final class PeriodScores {
    /** Enough draws that the median of a statistic over them owes little to chance. Odd, so that there is a median. */
    public static final int DRAWS = 15;

    /** A category's scores are tested only while persistence correlates its neighbours by less than this. */
    private static final double MOST_SERIAL = 0.3;

    /** The posterior mean of F at each series' factor. */
    final double[] ranks;

    /** The normal scores of draws from each series' posterior. */
    final double[][] draws;

    /** Each count's signed root deviance at the posterior mean of its predictor. */
    final double[] residuals;

    /** How much of each residual's variance the fitted factors have taken away, from 0 to 1. */
    final double[] leverages;

    private final ModelType type;

    public PeriodScores(Model model, FactorScores factors, Sample sample, FactorPosteriors.Laws laws) {
        type = model.type();
        Cohorts cohorts = sample.cohorts;
        int count = cohorts.categories().size();
        ranks = missing(count + 1);
        draws = new double[count + 1][0];
        residuals = missing(count);
        leverages = missing(count);
        double[] levels = levels(Arrays.binarySearch(sample.periods, laws.period()));
        boolean followed = false;
        // Rates alone are fitted category by category, and so are checked.
        boolean rates = cohorts.observation() == Observation.RATE;
        for (FactorPosteriors.CellLaw cell : laws.cells()) {
            int r = cell.category();
            double mean = cell.predictor().mean(x -> x);
            double variance = cell.predictor().mean(x -> (x - mean) * (x - mean));
            if (!rates) {
                compare(
                        r,
                        cohorts.observation() == Observation.POISSON,
                        cohorts.exposure(laws.period(), r),
                        (double) cohorts.events(laws.period(), r),
                        mean,
                        variance);
            }
            double scale = model.categories().get(r).scale();
            if (scale > 0) {
                ConditionalLaw law = type.law(model.categories().get(r).share());
                ranks[r] = type.family().cdf((mean - cell.location()) / scale);
                followed |= law.global() > 0 && !rates;
                if (rates || (law.own() > 0 && TimeSeriesCheck.serial(model, r) < MOST_SERIAL)) {
                    DoubleUnaryOperator score = factors.ofCategory(r);
                    draws[r] =
                            scores(cell.predictor(), levels, x -> score.applyAsDouble((x - cell.location()) / scale));
                }
            }
        }
        if (laws.global().isPresent()) {
            ranks[count] = laws.global().get().mean(type.family()::cdf);
            if (followed) {
                draws[count] = laws.innovations().isEmpty()
                        ? scores(laws.global().get(), levels, factors::score)
                        : laws.innovations().stream()
                                .mapToDouble(score -> score)
                                .toArray();
            }
        }
    }

    /** Returns one level from each of equal strata, in an order of the period's own: a Latin hypercube, always the same. */
    private static double[] levels(int period) {
        UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create((long) period);
        int[] strata = PermutationSampler.natural(DRAWS);
        PermutationSampler.shuffle(random, strata);
        return Arrays.stream(strata)
                .mapToDouble(k -> (k + random.nextDouble()) / DRAWS)
                .toArray();
    }

    /** A draw that a node's width carries past the end of the factor's support gives way to the mean. */
    private static double[] scores(DiscretePosterior law, double[] levels, DoubleUnaryOperator score) {
        double[] scores = law.draws(levels);
        for (int k = 0; k < scores.length; k++) {
            double drawn = score.applyAsDouble(scores[k]);
            scores[k] = Double.isFinite(drawn) ? drawn : score.applyAsDouble(law.mean(x -> x));
            if (!Double.isFinite(scores[k])) {
                return new double[0];
            }
        }
        return scores;
    }

    /** Sets a count against its expected value. Moving it half an event towards that keeps a sparse count's residual small. */
    private void compare(int r, boolean poisson, double exposed, double events, double predictor, double variance) {
        Distribution link = type.link();
        double logNoEvent = link.logSurvival(predictor);
        double logRate = poisson ? Math.log(-logNoEvent) : link.logCdf(predictor);
        double expected = exposed * Math.exp(logRate);
        double excess = events - expected;
        double moved = events - Math.copySign(0.5, excess);
        double ofOthers = poisson ? expected - moved : (exposed - moved) * (Math.log1p(-moved / exposed) - logNoEvent);
        double deviance =
                Math.abs(excess) <= 0.5 ? 0 : 2 * moved * (Math.log(moved / exposed) - logRate) + 2 * ofOthers;
        double information =
                exposed * Math.exp(2 * link.logDensity(predictor) - logRate - (poisson ? 2 : 1) * logNoEvent);
        residuals[r] = Math.copySign(Math.sqrt(Math.max(0, deviance)), excess);
        leverages[r] = Double.isFinite(information) ? Math.min(1, information * variance) : 0;
    }

    private static double[] missing(int count) {
        double[] values = new double[count];
        Arrays.fill(values, Double.NaN);
        return values;
    }
}

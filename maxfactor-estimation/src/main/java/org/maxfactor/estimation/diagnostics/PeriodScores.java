package org.maxfactor.estimation.diagnostics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.PermutationSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.estimation.likelihood.FactorPosteriors;
import org.maxfactor.estimation.likelihood.Sample;
import org.maxfactor.estimation.quadrature.DiscretePosterior;
import org.maxfactor.estimation.quadrature.StandardLaw;

/**
 * What the checks of a fit read off one period's posterior. There is a series for each of the table's categories, and
 * last for the global factor. NaN, or no draws, stands where a series has nothing to tell.
 *
 * <p>If a table comes from the model, a draw from a factor's posterior has the factor's own law, however few the counts.
 * So the normal scores of such draws are standard normal, for cohorts of one as for millions. Posterior means are not.
 */
public final class PeriodScores {
    /** Enough draws that the median of a statistic over them owes little to chance. Odd, so that there is a median. */
    static final int DRAWS = 15;

    /** The nodes of a convolution: this far apart in the normal score, and so many each way, which reaches 1e-15. */
    private static final double STEP = 0.5;

    private static final int REACH = 16;

    /** The posterior mean of F at each series' factor. */
    final double[] ranks;

    /** The normal scores of draws from each series' posterior. */
    final double[][] draws;

    /** Each count's signed root deviance at the posterior mean of its predictor. */
    final double[] residuals;

    /** How much of each residual's variance the fitted factors have taken away, from 0 to 1. */
    final double[] leverages;

    private final ModelType type;

    public PeriodScores(Model model, Sample sample, FactorPosteriors.Laws laws) {
        type = model.type();
        Cohorts cohorts = sample.cohorts;
        int count = cohorts.categories().size();
        ranks = missing(count + 1);
        draws = new double[count + 1][0];
        residuals = missing(count);
        leverages = missing(count);
        double[] levels = levels(Arrays.binarySearch(sample.periods, laws.period()));
        boolean followed = false;
        for (FactorPosteriors.CellLaw cell : laws.cells()) {
            int r = cell.category();
            double mean = cell.predictor().mean(x -> x);
            double variance = cell.predictor().mean(x -> (x - mean) * (x - mean));
            compare(
                    r,
                    (double) cohorts.exposed(laws.period(), r),
                    (double) cohorts.events(laws.period(), r),
                    mean,
                    variance);
            double scale = model.categories().get(r).scale();
            if (scale > 0) {
                ConditionalLaw law = type.law(model.categories().get(r).share());
                ranks[r] = type.family().cdf((mean - cell.location()) / scale);
                followed |= law.global() > 0;
                if (law.own() > 0) {
                    DoubleUnaryOperator score = scoreUnder(law);
                    draws[r] =
                            scores(cell.predictor(), levels, x -> score.applyAsDouble((x - cell.location()) / scale));
                }
            }
        }
        if (laws.global().isPresent()) {
            ranks[count] = laws.global().get().mean(type.family()::cdf);
            draws[count] = followed ? scores(laws.global().get(), levels, this::score) : draws[count];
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

    /** Returns the normal score of a value that has the family's law. */
    private double score(double x) {
        double logCdf = type.family().logCdf(x);
        return logCdf < -1
                ? StandardLaw.BELL.inverseLogCdf(logCdf)
                : StandardLaw.BELL.inverseLogSurvival(type.family().logSurvival(x));
    }

    /** Returns the normal score of X. Where a sum leaves the family, its law is a mean over the lighter of the two terms. */
    private DoubleUnaryOperator scoreUnder(ConditionalLaw law) {
        Distribution family = type.family();
        double heavy = Math.max(law.own(), law.global());
        double light = Math.min(law.own(), law.global());
        if (law.form() == ConditionalLaw.Form.FLOORED) {
            // X has the law F^(own + global).
            return x -> score(ConditionalLaw.power(family, 1 / (law.own() + law.global()), x));
        }
        if (light == 0 || type.family().isSumStable()) {
            double width = Math.hypot(heavy, light);
            return x -> score(x / width);
        }
        double[] logTails = IntStream.rangeClosed(-REACH, REACH)
                .mapToDouble(i -> StandardLaw.BELL.logCdf(-STEP * Math.abs(i)))
                .toArray();
        double[] terms = new double[logTails.length];
        double[] weights = new double[logTails.length];
        for (int i = 0; i < terms.length; i++) {
            terms[i] = light * (i < REACH ? family.inverseLogCdf(logTails[i]) : family.inverseLogSurvival(logTails[i]));
            weights[i] = STEP * Math.exp(StandardLaw.BELL.logDensity(STEP * (i - REACH)));
        }
        return x -> {
            boolean low = x < terms[REACH] * (1 + heavy / light);
            double tail = 0;
            for (int i = 0; i < terms.length; i++) {
                double rest = (x - terms[i]) / heavy;
                tail += weights[i] * (low ? family.cdf(rest) : family.survival(rest));
            }
            return (low ? 1 : -1) * StandardLaw.BELL.inverseLogCdf(Math.log(tail));
        };
    }

    /** Sets a count against its expected value. Moving it half an event towards that keeps a sparse count's residual small. */
    private void compare(int r, double exposed, double events, double predictor, double variance) {
        Distribution link = type.link();
        double logEvent = link.logCdf(predictor);
        double logNoEvent = link.logSurvival(predictor);
        double excess = events - exposed * Math.exp(logEvent);
        double moved = events - Math.copySign(0.5, excess);
        double deviance = Math.abs(excess) <= 0.5
                ? 0
                : 2 * moved * (Math.log(moved / exposed) - logEvent)
                        + 2 * (exposed - moved) * (Math.log1p(-moved / exposed) - logNoEvent);
        double information = exposed * Math.exp(2 * link.logDensity(predictor) - logEvent - logNoEvent);
        residuals[r] = Math.copySign(Math.sqrt(Math.max(0, deviance)), excess);
        leverages[r] = Double.isFinite(information) ? Math.min(1, information * variance) : 0;
    }

    private static double[] missing(int count) {
        double[] values = new double[count];
        Arrays.fill(values, Double.NaN);
        return values;
    }
}

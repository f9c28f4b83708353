package org.maxfactor.risk.simulation;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.maxfactor.risk.portfolio.Severities;

/** Draws what the events of a portfolio with uncertain lgds lose, loan by loan. It shares nothing with the inversion. */
public final class SeveritySampler {
    /** The sum of more events of one pool is drawn from one beta law with its mean and variance: its skewness is all but gone. */
    private static final int MOST_DRAWN = 1000;

    /** A beta law with a parameter below this is all but certain to be at one end. */
    private static final double LEAST_SHAPE = 1e-12;

    private SeveritySampler() {}

    /** Returns what so many events of a loan lose, when the global factor has this normal score. */
    public static double loss(
            Severities severities, int loan, long events, double score, UniformRandomProvider random) {
        double mean = severities.meanLgd(loan, score);
        double dispersion = severities.dispersions[loan];
        if (events > MOST_DRAWN || dispersion == 0) {
            return severities.exposures[loan] * (double) events * lgd(mean, dispersion / (double) events, random);
        }
        double sum = 0;
        for (int event = 0; event < events; event++) {
            sum += lgd(mean, dispersion, random);
        }
        return severities.exposures[loan] * sum;
    }

    private static double lgd(double mean, double dispersion, UniformRandomProvider random) {
        double concentration = 1 / dispersion - 1;
        if (!(concentration < 1 / Math.ulp(1.0))) {
            return mean;
        }
        if (Math.min(mean, 1 - mean) * concentration < LEAST_SHAPE) {
            return random.nextDouble() < mean ? 1 : 0;
        }
        return ChengBetaSampler.of(random, mean * concentration, (1 - mean) * concentration)
                .sample();
    }
}

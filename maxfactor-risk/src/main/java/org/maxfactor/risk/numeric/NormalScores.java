package org.maxfactor.risk.numeric;

import org.apache.commons.statistics.distribution.NormalDistribution;
import org.maxfactor.api.Distribution;

/**
 * Probabilities as normal scores and logits. In its normal score s = Phi^-1(F(x)) every factor has the same light
 * tails and the same smooth density, whatever the tails and the support of F are, so one quadrature serves them all.
 */
public final class NormalScores {
    /** The score beyond which a probability underflows. */
    public static final double LIMIT = 37.5;

    private static final double LOG_HALF = Math.log(0.5);
    private static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);

    private NormalScores() {}

    public static double density(double score) {
        return STANDARD.density(score);
    }

    public static double cdf(double score) {
        return STANDARD.cumulativeProbability(score);
    }

    public static double logCdf(double score) {
        return score < 0 ? Math.log(cdf(score)) : Math.log1p(-cdf(-score));
    }

    public static double ofProbability(double p) {
        return Math.max(-LIMIT, Math.min(LIMIT, STANDARD.inverseCumulativeProbability(Math.min(1, p))));
    }

    /** Returns the score of x under a law. */
    public static double of(Distribution law, double x) {
        double logCdf = law.logCdf(x);
        return logCdf < LOG_HALF ? ofProbability(Math.exp(logCdf)) : -ofProbability(law.survival(x));
    }

    /** Returns the value that has this score under a law. */
    public static double value(Distribution law, double score) {
        return score < 0 ? law.inverseLogCdf(logCdf(score)) : law.inverseLogSurvival(logCdf(-score));
    }

    /** Returns the x with this log F(x), through the tail that keeps the precision. */
    public static double atLogCdf(Distribution law, double logCdf) {
        return logCdf < LOG_HALF
                ? law.inverseLogCdf(logCdf)
                : law.inverseLogSurvival(Distribution.logComplement(logCdf));
    }

    public static double logit(double p) {
        return Math.log(p) - Math.log1p(-p);
    }

    public static double logistic(double logit) {
        return 1 / (1 + Math.exp(-logit));
    }

    /** Returns the x at which the logit of F(x) has this value. */
    public static double atLogit(Distribution law, double logit) {
        double logSmaller = -Math.abs(logit) - Math.log1p(Math.exp(-Math.abs(logit)));
        return logit < 0 ? law.inverseLogCdf(logSmaller) : law.inverseLogSurvival(logSmaller);
    }
}

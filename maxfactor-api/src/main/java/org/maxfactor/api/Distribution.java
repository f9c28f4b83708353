package org.maxfactor.api;

/**
 * A continuous distribution on the line, given in logarithms so that both tails keep their precision.
 *
 * <p>Implementations are immutable. They accept every argument, infinities included: outside the support the log
 * density is negative infinity, and the inverses return the ends of the support for the arguments 0 and negative
 * infinity.
 */
public interface Distribution {

    /** Returns log f(x). */
    double logDensity(double x);

    /** Returns log F(x). */
    double logCdf(double x);

    /** Returns log(1 - F(x)). */
    double logSurvival(double x);

    /** Returns the x at which log F(x) equals {@code logP}. */
    double inverseLogCdf(double logP);

    /** Returns the x at which log(1 - F(x)) equals {@code logP}. */
    double inverseLogSurvival(double logP);

    /** Returns the derivative of log f at a point inside the support; by default from central differences. */
    default double logDensitySlope(double x) {
        double toEnd = Math.min(x - inverseLogCdf(Double.NEGATIVE_INFINITY), inverseLogCdf(0) - x);
        double step = 1e-5 * Math.min(Math.max(1, Math.abs(x)), toEnd);
        double above = x + step;
        double below = x - step;
        return above > below ? (logDensity(above) - logDensity(below)) / (above - below) : 0;
    }

    /** Returns F(x). */
    default double cdf(double x) {
        return Math.exp(logCdf(x));
    }

    /** Returns 1 - F(x). */
    default double survival(double x) {
        return Math.exp(logSurvival(x));
    }

    /** Returns the x at which F(x) equals {@code p}. */
    default double quantile(double p) {
        return p <= 0.5 ? inverseLogCdf(Math.log(p)) : inverseLogSurvival(Math.log1p(-p));
    }

    /** Returns log(1 - p) from log p, without the cancellation that either naive form has at one end. */
    static double logComplement(double logP) {
        return LogComplement.of(logP);
    }
}

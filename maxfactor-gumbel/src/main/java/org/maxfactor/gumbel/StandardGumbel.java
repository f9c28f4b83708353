package org.maxfactor.gumbel;

import org.maxfactor.api.Distribution;

/** F(x) = exp(-exp(-x)). */
abstract class StandardGumbel implements Distribution {
    /** From here on log(1 - F(x)) is -x to rounding, which stays right after exp(-x) has underflowed. */
    private static final double EXPONENTIAL_TAIL = 37;

    @Override
    public final double logDensity(double x) {
        return x == Double.NEGATIVE_INFINITY ? x : -x - Math.exp(-x);
    }

    @Override
    public final double logDensitySlope(double x) {
        return Math.exp(-x) - 1;
    }

    @Override
    public final double logCdf(double x) {
        return -Math.exp(-x);
    }

    @Override
    public final double logSurvival(double x) {
        return x > EXPONENTIAL_TAIL ? -x : Distribution.logComplement(logCdf(x));
    }

    @Override
    public final double inverseLogCdf(double logP) {
        return logP >= 0 ? Double.POSITIVE_INFINITY : -Math.log(-logP);
    }

    @Override
    public final double inverseLogSurvival(double logP) {
        return logP < -EXPONENTIAL_TAIL ? -logP : inverseLogCdf(Distribution.logComplement(logP));
    }
}

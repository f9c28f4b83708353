package org.maxfactor.normal;

import org.maxfactor.api.Distribution;

/** A distribution that is symmetric about 0, so that its upper tail gives the lower one. */
abstract class Symmetric implements Distribution {

    @Override
    public final double logCdf(double x) {
        return logSurvival(-x);
    }

    @Override
    public final double cdf(double x) {
        return survival(-x);
    }

    @Override
    public final double inverseLogCdf(double logP) {
        return 0 - inverseLogSurvival(logP);
    }

    /** Returns log(1 + x) for a finite x above -1. {@link Math#log1p} is a native call on Java 17, and slower. */
    static double log1p(double x) {
        double rounded = 1 + x;
        return Math.log(rounded) + (x - (rounded - 1)) / rounded;
    }
}

package org.maxfactor.gumbel;

import org.maxfactor.api.LinkFunction;

/** Q = 1 - exp(-exp(predictor)): the mirror image of {@link LoglogLink}. */
public final class CloglogLink implements LinkFunction {
    private static final LoglogLink MIRROR = new LoglogLink();

    @Override
    public String name() {
        return "cloglog";
    }

    @Override
    public double logDensity(double x) {
        return MIRROR.logDensity(-x);
    }

    @Override
    public double logDensitySlope(double x) {
        return -MIRROR.logDensitySlope(-x);
    }

    @Override
    public double logCdf(double x) {
        return MIRROR.logSurvival(-x);
    }

    @Override
    public double logSurvival(double x) {
        return MIRROR.logCdf(-x);
    }

    @Override
    public double inverseLogCdf(double logP) {
        return -MIRROR.inverseLogSurvival(logP);
    }

    @Override
    public double inverseLogSurvival(double logP) {
        return -MIRROR.inverseLogCdf(logP);
    }
}

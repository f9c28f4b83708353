package org.maxfactor.api.contract;

import org.maxfactor.api.Distribution;

/** A provider's law, whose exceptions say which call raised them. */
record Watched(Distribution law) implements Distribution {
    @Override
    public double logDensity(double x) {
        return Rules.number(() -> law.logDensity(x), "logDensity", x);
    }

    @Override
    public double logCdf(double x) {
        return Rules.number(() -> law.logCdf(x), "logCdf", x);
    }

    @Override
    public double logSurvival(double x) {
        return Rules.number(() -> law.logSurvival(x), "logSurvival", x);
    }

    @Override
    public double inverseLogCdf(double x) {
        return Rules.number(() -> law.inverseLogCdf(x), "inverseLogCdf", x);
    }

    @Override
    public double inverseLogSurvival(double x) {
        return Rules.number(() -> law.inverseLogSurvival(x), "inverseLogSurvival", x);
    }

    @Override
    public double logDensitySlope(double x) {
        return Rules.number(() -> law.logDensitySlope(x), "logDensitySlope", x);
    }

    @Override
    public double cdf(double x) {
        return Rules.number(() -> law.cdf(x), "cdf", x);
    }

    @Override
    public double survival(double x) {
        return Rules.number(() -> law.survival(x), "survival", x);
    }

    @Override
    public double quantile(double x) {
        return Rules.number(() -> law.quantile(x), "quantile", x);
    }
}

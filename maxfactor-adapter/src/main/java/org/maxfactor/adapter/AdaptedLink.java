package org.maxfactor.adapter;

import org.maxfactor.api.Distribution;
import org.maxfactor.api.LinkFunction;

/** A law under a link's name. */
record AdaptedLink(String name, Distribution law) implements LinkFunction {
    @Override
    public double logDensity(double x) {
        return law.logDensity(x);
    }

    @Override
    public double logCdf(double x) {
        return law.logCdf(x);
    }

    @Override
    public double logSurvival(double x) {
        return law.logSurvival(x);
    }

    @Override
    public double inverseLogCdf(double x) {
        return law.inverseLogCdf(x);
    }

    @Override
    public double inverseLogSurvival(double x) {
        return law.inverseLogSurvival(x);
    }
}

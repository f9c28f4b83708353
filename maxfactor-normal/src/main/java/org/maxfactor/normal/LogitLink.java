package org.maxfactor.normal;

import org.maxfactor.api.Distribution;
import org.maxfactor.api.LinkFunction;

/** Q = 1 / (1 + exp(-predictor)). */
public final class LogitLink extends Symmetric implements LinkFunction {

    @Override
    public String name() {
        return "logit";
    }

    @Override
    public double logDensity(double x) {
        return -Math.abs(x) - 2 * log1p(Math.exp(-Math.abs(x)));
    }

    @Override
    public double logDensitySlope(double x) {
        return 2 * survival(x) - 1;
    }

    @Override
    public double logSurvival(double x) {
        return -Math.max(x, 0) - log1p(Math.exp(-Math.abs(x)));
    }

    @Override
    public double survival(double x) {
        double odds = Math.exp(-Math.abs(x));
        return (x > 0 ? odds : 1) / (1 + odds);
    }

    @Override
    public double inverseLogSurvival(double logP) {
        return Distribution.logComplement(logP) - Math.min(0, logP);
    }
}

package org.maxfactor.tests;

import java.util.Optional;
import org.maxfactor.api.LatentFactorDistribution;
import org.maxfactor.api.Providers;

/** An installed family with only its required methods and its shape. */
class Copy implements LatentFactorDistribution {
    private final LatentFactorDistribution original;

    Copy(String family) {
        this(Providers.installed().type(family + "-single").family());
    }

    Copy(LatentFactorDistribution original) {
        this.original = original;
    }

    @Override
    public String name() {
        return original.name();
    }

    @Override
    public Optional<Shape> shape() {
        return original.shape();
    }

    @Override
    public LatentFactorDistribution withShape(double shape) {
        return new Copy(original.withShape(shape));
    }

    @Override
    public double logDensity(double x) {
        return original.logDensity(x);
    }

    @Override
    public double logCdf(double x) {
        return original.logCdf(x);
    }

    @Override
    public double logSurvival(double x) {
        return original.logSurvival(x);
    }

    @Override
    public double inverseLogCdf(double logP) {
        return original.inverseLogCdf(logP);
    }

    @Override
    public double inverseLogSurvival(double logP) {
        return original.inverseLogSurvival(logP);
    }
}

package com.example.weibull;

import java.util.Optional;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.LatentFactorDistribution;

/** The reversed Weibull: F(x) = exp(-(1 - s x)^(1/s)) below 1/s, which is Gumbel at the shape s = 0. */
public final class WeibullFamily implements LatentFactorDistribution {
    private final double s;

    /** Creates the member from which a fit starts. */
    public WeibullFamily() {
        this(0.1);
    }

    private WeibullFamily(double s) {
        this.s = s;
    }

    @Override
    public String name() {
        return "weibull";
    }

    /** Up to 0.5 the density and its derivative are bounded at the upper end. */
    @Override
    public Optional<Shape> shape() {
        return Optional.of(new Shape(s, 0, 0.5));
    }

    @Override
    public LatentFactorDistribution withShape(double shape) {
        return new WeibullFamily(shape);
    }

    @Override
    public Optional<String> familyAtShape(double shape) {
        return shape == 0 ? Optional.of("gumbel") : Optional.empty();
    }

    @Override
    public Optional<Norming> maxStability(double t) {
        return Optional.of(new Norming(Math.pow(t, -s), fromGumbel(Math.log(t))));
    }

    @Override
    public double logDensity(double x) {
        double y = toGumbel(x);
        return Double.isInfinite(y) ? Double.NEGATIVE_INFINITY : (s - 1) * y - Math.exp(-y);
    }

    @Override
    public double logDensitySlope(double x) {
        double y = toGumbel(x);
        return Double.isInfinite(y) ? 0 : (s - 1 + Math.exp(-y)) / (1 - s * x);
    }

    @Override
    public double logCdf(double x) {
        return -Math.exp(-toGumbel(x));
    }

    /** Beyond y = 37 this is -y to rounding, which stays right after exp(-y) has underflowed. */
    @Override
    public double logSurvival(double x) {
        double y = toGumbel(x);
        return y > 37 ? -y : Distribution.logComplement(-Math.exp(-y));
    }

    @Override
    public double inverseLogCdf(double logP) {
        return fromGumbel(-Math.log(-logP));
    }

    @Override
    public double inverseLogSurvival(double logP) {
        return logP < -37 ? fromGumbel(-logP) : inverseLogCdf(Distribution.logComplement(logP));
    }

    /** Returns the y with F(x) = exp(-exp(-y)). */
    private double toGumbel(double x) {
        if (s == 0) {
            return x;
        }
        return x >= 1 / s ? Double.POSITIVE_INFINITY : -Math.log1p(-s * x) / s;
    }

    private double fromGumbel(double y) {
        return s == 0 ? y : -Math.expm1(-s * y) / s;
    }
}

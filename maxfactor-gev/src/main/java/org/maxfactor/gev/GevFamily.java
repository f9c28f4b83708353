package org.maxfactor.gev;

import java.util.Optional;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.LatentFactorDistribution;

/**
 * Generalised extreme value factors: F(x) = exp(-(1 + s x)^(-1/s)) where 1 + s x is positive. A negative shape s gives
 * the reversed Weibull, 0 gives Gumbel, and a positive one Frechet. By the extremal types theorem these are all the
 * max-stable laws, up to location and scale.
 *
 * <p>Everything goes through the logarithm of the intensity -log F(x), which is -log(1 + s x) / s.
 */
public final class GevFamily implements LatentFactorDistribution {
    /** Below this shape the density's slope is unbounded at the upper end, and estimates are not regular. */
    private static final double LIGHTEST = -0.5;

    /** From this shape on the factor has no mean. */
    private static final double HEAVIEST = 1;

    /** Below this log-intensity, 1 - F is the intensity to rounding, even after that has underflowed. */
    private static final double RARE = -37;

    /** Below this size of u, log(1 + u) and exp(u) - 1 are u to rounding. */
    private static final double LINEAR = 0x1p-54;

    private final Shape shape;
    private final double s;

    /** Creates the member from which a fit starts, which is Gumbel. */
    public GevFamily() {
        this(0);
    }

    private GevFamily(double value) {
        s = value == 0 ? 0 : value;
        shape = new Shape(s, LIGHTEST, HEAVIEST);
    }

    @Override
    public String name() {
        return "gev";
    }

    @Override
    public Optional<Shape> shape() {
        return Optional.of(shape);
    }

    @Override
    public LatentFactorDistribution withShape(double value) {
        return new GevFamily(value);
    }

    @Override
    public Optional<String> familyAtShape(double value) {
        return value == 0 ? Optional.of("gumbel") : Optional.empty();
    }

    @Override
    public Optional<Norming> maxStability(double t) {
        return Optional.of(new Norming(Math.pow(t, s), atLogIntensity(-Math.log(t))));
    }

    @Override
    public double logDensity(double x) {
        double log = logIntensity(x);
        double intensity = Math.exp(log);
        return Double.isInfinite(intensity) ? Double.NEGATIVE_INFINITY : (1 + s) * log - intensity;
    }

    @Override
    public double logDensitySlope(double x) {
        double log = logIntensity(x);
        return Double.isInfinite(log) ? 0 : (Math.expm1(log) - s) / (1 + s * x);
    }

    @Override
    public double logCdf(double x) {
        return -Math.exp(logIntensity(x));
    }

    @Override
    public double logSurvival(double x) {
        double log = logIntensity(x);
        return log < RARE ? log : Distribution.logComplement(-Math.exp(log));
    }

    @Override
    public double inverseLogCdf(double logP) {
        double log = Math.log(Math.max(0, -logP));
        // A large exponent would magnify the rounding error of the logarithm.
        return -s * log > 1 ? (Math.pow(Math.abs(logP), -s) - 1) / s : atLogIntensity(log);
    }

    @Override
    public double inverseLogSurvival(double logP) {
        return logP < RARE ? atLogIntensity(logP) : inverseLogCdf(Distribution.logComplement(logP));
    }

    private double logIntensity(double x) {
        double u = s * x;
        if (s == 0 || Math.abs(u) < LINEAR) {
            return -x;
        }
        boolean outside = u <= -1 || (s > 0 ? x <= -1 / s : x >= -1 / s);
        return outside ? s * Double.POSITIVE_INFINITY : -Math.log1p(u) / s;
    }

    private double atLogIntensity(double log) {
        double u = -s * log;
        return s == 0 || Math.abs(u) < LINEAR ? -log : Math.expm1(u) / s;
    }
}

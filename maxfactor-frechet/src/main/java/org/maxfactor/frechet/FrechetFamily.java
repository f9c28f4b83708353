package org.maxfactor.frechet;

import java.util.Optional;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.LatentFactorDistribution;

/**
 * Frechet factors in generalised extreme value form: F(x) = exp(-(1 + s x)^(-1/s)) above -1/s, with the shape s from 0
 * to 1.
 *
 * <p>Everything goes through y = log(1 + s x) / s, which is a Gumbel variable, and is x itself at shape 0.
 */
public final class FrechetFamily implements LatentFactorDistribution {
    private static final double START = 0.1;

    /** From here on log(1 - F) is -y to rounding, which stays right after exp(-y) has underflowed. */
    private static final double EXPONENTIAL_TAIL = 37;

    private final Shape shape;
    private final double s;
    private final double lowerEnd;

    /** Creates the member from which a fit starts. */
    public FrechetFamily() {
        this(START);
    }

    private FrechetFamily(double value) {
        s = value + 0.0; // Turns -0.0 into 0.0, whose reciprocal has the right sign.
        shape = new Shape(s, 0, 1);
        lowerEnd = -1 / s;
    }

    @Override
    public String name() {
        return "frechet";
    }

    @Override
    public Optional<Shape> shape() {
        return Optional.of(shape);
    }

    @Override
    public LatentFactorDistribution withShape(double value) {
        return new FrechetFamily(value);
    }

    @Override
    public Optional<String> familyAtShape(double value) {
        return value == 0 ? Optional.of("gumbel") : Optional.empty();
    }

    @Override
    public Optional<Norming> maxStability(double t) {
        return Optional.of(new Norming(Math.pow(t, s), fromGumbel(Math.log(t))));
    }

    @Override
    public double logDensity(double x) {
        double y = toGumbel(x);
        double logCdf = -Math.exp(-y);
        return logCdf == Double.NEGATIVE_INFINITY ? logCdf : logCdf - (1 + s) * y;
    }

    /** Below the support, where the density is flat at 0, the slope is 0. */
    @Override
    public double logDensitySlope(double x) {
        double base = s == 0 ? 1 : 1 + s * x;
        return s > 0 && (x <= lowerEnd || base <= 0) ? 0 : (Math.exp(-toGumbel(x)) - 1 - s) / base;
    }

    @Override
    public double logCdf(double x) {
        return -Math.exp(-toGumbel(x));
    }

    @Override
    public double logSurvival(double x) {
        double y = toGumbel(x);
        return y > EXPONENTIAL_TAIL ? -y : Distribution.logComplement(-Math.exp(-y));
    }

    @Override
    public double inverseLogCdf(double logP) {
        if (logP >= 0) {
            return Double.POSITIVE_INFINITY;
        }
        double y = -Math.log(-logP);
        // Far to the right, exp(s y) would magnify the rounding error of y.
        return s * y > 2 ? (Math.pow(-logP, -s) - 1) / s : fromGumbel(y);
    }

    @Override
    public double inverseLogSurvival(double logP) {
        return logP < -EXPONENTIAL_TAIL ? fromGumbel(-logP) : inverseLogCdf(Distribution.logComplement(logP));
    }

    /** Returns log(1 + s x) / s. */
    private double toGumbel(double x) {
        if (s == 0 || x == Double.POSITIVE_INFINITY) {
            return x;
        }
        double base = 1 + s * x;
        if (x <= lowerEnd || base <= 0) {
            return Double.NEGATIVE_INFINITY;
        }
        // Dividing by base - 1 in place of s x cancels the rounding error of base, however small the shape is.
        return base == 1 ? x : x * (Math.log(base) / (base - 1));
    }

    /** Returns (exp(s y) - 1) / s. */
    private double fromGumbel(double y) {
        if (s == 0) {
            return y;
        }
        double base = Math.exp(s * y);
        if (base < 0.5 || base > 2) {
            return (base - 1) / s;
        }
        // As above, with log(base) in place of s y.
        return base == 1 ? y : y * ((base - 1) / Math.log(base));
    }
}

package org.maxfactor.risk.factor;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLongArray;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.LatentFactorDistribution;
import org.maxfactor.risk.numeric.NormalScores;
import org.maxfactor.risk.numeric.Numerics;

/** The law of one category's combined factor X, with the global factor random or held. */
public interface FactorLaw {
    /** The scores at which an integrand that holds this law's tail changes its character. */
    static double[] landmarkScores() {
        return new double[] {-8.3, -3, 0, 3, 8.3};
    }

    /** Returns P(X &gt; x) if {@code upper}, and otherwise P(X &le; x), to full relative precision. */
    double tail(double x, boolean upper);

    /** Returns the quantile at a normal score. */
    double atScore(double score);

    /** Returns {@link #tail} for use inside an integral, where a table may stand in for it. */
    default double quickTail(double x, boolean upper) {
        return tail(x, upper);
    }

    /** Returns the quantiles at the {@link #landmarkScores}. */
    default double[] landmarks() {
        return Arrays.stream(landmarkScores()).map(this::atScore).toArray();
    }

    static FactorLaw of(LatentFactorDistribution family, ConditionalLaw law, OptionalDouble held) {
        double own = law.own();
        double global = law.global();
        if (law.form() == ConditionalLaw.Form.FLOORED) {
            if (held.isEmpty()) {
                return new Powered(family, own + global, Double.NEGATIVE_INFINITY);
            }
            double floor = ConditionalLaw.power(family, global, held.getAsDouble());
            return own == 0 ? new Scaled(family, floor, 0) : new Powered(family, own, floor);
        }
        if (held.isPresent()) {
            return new Scaled(family, global * held.getAsDouble(), own);
        }
        return own == 0 || global == 0 || family.isSumStable()
                ? new Scaled(family, 0, Math.hypot(own, global))
                : new Convolved(family, Math.max(own, global), Math.min(own, global));
    }

    /** X = shift + weight * P. */
    record Scaled(Distribution factor, double shift, double weight) implements FactorLaw {
        @Override
        public double tail(double x, boolean upper) {
            if (weight == 0) {
                return (shift > x) == upper ? 1 : 0;
            }
            return upper ? factor.survival((x - shift) / weight) : factor.cdf((x - shift) / weight);
        }

        @Override
        public double atScore(double score) {
            return weight == 0 ? shift : shift + weight * NormalScores.value(factor, score);
        }
    }

    /** X is the larger of a floor and a variable with law F^power. */
    record Powered(Distribution factor, double power, double floor) implements FactorLaw {
        @Override
        public double tail(double x, boolean upper) {
            double logCdf = x < floor ? Double.NEGATIVE_INFINITY : power * factor.logCdf(x);
            if (!upper) {
                return Math.exp(logCdf);
            }
            return logCdf > -1e-17 * power ? power * factor.survival(x) : -Math.expm1(logCdf);
        }

        @Override
        public double atScore(double score) {
            return Math.max(floor, NormalScores.atLogCdf(factor, NormalScores.logCdf(score) / power));
        }
    }

    /** X = major * P + minor * P', by integration over P'. */
    final class Convolved implements FactorLaw {
        private static final double[] BREAKS = {-26, -18, -12, -8, -4, 0, 4, 8, 12, 18, 26};
        private static final double KNOT_SPACING = 0.1;

        /** The table ends here, in the factor's score of x / (major + minor). */
        private static final double TABLE_END = 12;

        private static final int MIDDLE_KNOT = (int) (TABLE_END / KNOT_SPACING) + Numerics.STENCIL;

        private final Distribution factor;
        private final double major;
        private final double minor;
        private final double[] factorLandmarks;
        /** The bits of the score of X at each knot, filled on demand. Threads that race write the same value. */
        private final AtomicLongArray knots = new AtomicLongArray(2 * MIDDLE_KNOT + 1);

        private final Map<Double, Double> quantiles = new ConcurrentHashMap<>();

        Convolved(Distribution factor, double major, double minor) {
            this.factor = factor;
            this.major = major;
            this.minor = minor;
            this.factorLandmarks = new Scaled(factor, 0, 1).landmarks();
        }

        @Override
        public double tail(double x, boolean upper) {
            if (Double.isInfinite(x)) {
                return (x < 0) == upper ? 1 : 0;
            }
            FactorLaw first = new Scaled(factor, 0, major);
            double[] turns = Arrays.stream(factorLandmarks)
                    .map(p -> NormalScores.of(factor, (x - major * p) / minor))
                    .toArray();
            double integral = Numerics.integrate(
                    s -> NormalScores.density(s) * first.tail(x - minor * NormalScores.value(factor, s), upper),
                    -NormalScores.LIMIT,
                    NormalScores.LIMIT,
                    BREAKS,
                    turns);
            return Math.min(1, integral);
        }

        @Override
        public double atScore(double score) {
            return valueAt(Numerics.root(u -> scoreAt(u) - score, score, 1));
        }

        @Override
        public double[] landmarks() {
            return Arrays.stream(landmarkScores())
                    .map(score -> quantiles.computeIfAbsent(score, this::atScore))
                    .toArray();
        }

        /** Interpolates the score of X, which is nearly linear in the factor's score of x / (major + minor). */
        @Override
        public double quickTail(double x, boolean upper) {
            double u = NormalScores.of(factor, x / (major + minor));
            if (Math.abs(u) > TABLE_END) {
                return (u < 0) == upper ? 1 : 0;
            }
            int cell = (int) Math.floor(u / KNOT_SPACING);
            double[] weights = Numerics.lagrange(u / KNOT_SPACING - cell);
            double score = 0;
            for (int m = 0; m < weights.length; m++) {
                score += weights[m] * knot(cell - Numerics.BELOW + m);
            }
            return NormalScores.cdf(upper ? -score : score);
        }

        private double knot(int k) {
            long bits = knots.get(MIDDLE_KNOT + k);
            if (bits == 0) {
                bits = Double.doubleToLongBits(scoreAt(k * KNOT_SPACING));
                knots.set(MIDDLE_KNOT + k, bits);
            }
            return Double.longBitsToDouble(bits);
        }

        private double valueAt(double u) {
            return (major + minor)
                    * NormalScores.value(factor, Math.max(-NormalScores.LIMIT, Math.min(NormalScores.LIMIT, u)));
        }

        private double scoreAt(double u) {
            return u < 0
                    ? NormalScores.ofProbability(tail(valueAt(u), false))
                    : -NormalScores.ofProbability(tail(valueAt(u), true));
        }
    }
}

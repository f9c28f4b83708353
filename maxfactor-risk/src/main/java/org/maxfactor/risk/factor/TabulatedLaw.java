package org.maxfactor.risk.factor;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLongArray;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.Distribution;
import org.maxfactor.risk.numeric.NormalScores;
import org.maxfactor.risk.numeric.Numerics;

/**
 * The law of an X that has no closed form: an integral over one of its factors. For use inside other integrals, its
 * normal score is tabulated on demand along the diagonal, on which both factors have one value.
 */
public abstract class TabulatedLaw implements FactorLaw {
    private static final double[] BREAKS = {-26, -18, -12, -8, -4, 0, 4, 8, 12, 18, 26};
    private static final double KNOT_SPACING = 0.1;

    /** The table ends at this score on the diagonal. */
    private static final double TABLE_END = 12;

    private static final int MIDDLE_KNOT = (int) (TABLE_END / KNOT_SPACING) + Numerics.STENCIL;

    final Distribution factor;
    private final double[] factorLandmarks;

    /** The bits of the score of X at each knot, filled on demand. Threads that race write the same value. */
    private final AtomicLongArray knots = new AtomicLongArray(2 * MIDDLE_KNOT + 1);

    private final Map<Double, Double> quantiles = new ConcurrentHashMap<>();

    TabulatedLaw(Distribution factor) {
        this.factor = factor;
        factorLandmarks = new Scaled(factor, 0, 1).landmarks();
    }

    /** Returns X when both factors have this value. */
    abstract double onDiagonal(double value);

    /** Undoes {@link #onDiagonal}. */
    abstract double fromDiagonal(double x);

    /** Returns the law of X given the factor that is integrated over. */
    abstract FactorLaw given(double outer);

    /** Returns the value of that factor at which X is x, if the other factor has the value {@code inner}. */
    abstract double outerAt(double x, double inner);

    /** Returns the same as {@link #given} to about three digits, in a form that is quick to ask again and again. */
    public FactorLaw roughlyGiven(double outer) {
        return given(outer);
    }

    @Override
    public double tail(double x, boolean upper) {
        if (Double.isInfinite(x)) {
            return (x < 0) == upper ? 1 : 0;
        }
        double[] turns = Arrays.stream(factorLandmarks)
                .map(p -> NormalScores.of(factor, outerAt(x, p)))
                .toArray();
        double integral = Numerics.integrate(
                s -> NormalScores.density(s)
                        * given(NormalScores.value(factor, s)).tail(x, upper),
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
        return Arrays.stream(FactorLaw.landmarkScores())
                .map(score -> quantiles.computeIfAbsent(score, this::atScore))
                .toArray();
    }

    /** Interpolates the score of X, which is nearly linear in the score on the diagonal. */
    @Override
    public double quickTail(double x, boolean upper) {
        double u = NormalScores.of(factor, fromDiagonal(x));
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
        return onDiagonal(NormalScores.value(factor, Math.max(-NormalScores.LIMIT, Math.min(NormalScores.LIMIT, u))));
    }

    private double scoreAt(double u) {
        return u < 0
                ? NormalScores.ofProbability(tail(valueAt(u), false))
                : -NormalScores.ofProbability(tail(valueAt(u), true));
    }

    /** X = major * P + minor * P', by integration over P'. */
    static final class Sum extends TabulatedLaw {
        private final double major;
        private final double minor;

        Sum(Distribution factor, double major, double minor) {
            super(factor);
            this.major = major;
            this.minor = minor;
        }

        @Override
        double onDiagonal(double value) {
            return (major + minor) * value;
        }

        @Override
        double fromDiagonal(double x) {
            return x / (major + minor);
        }

        @Override
        FactorLaw given(double outer) {
            return new Scaled(factor, minor * outer, major);
        }

        @Override
        double outerAt(double x, double inner) {
            return (x - major * inner) / minor;
        }
    }

    /** X is a general function, by integration over the global factor. */
    static final class General extends TabulatedLaw {
        private final ConditionalLaw law;
        private final MonotoneInverse inverse;

        General(Distribution factor, ConditionalLaw law) {
            super(factor);
            this.law = law;
            inverse = MonotoneInverse.over(factor);
        }

        @Override
        double onDiagonal(double value) {
            return law.combine(factor, value, value);
        }

        @Override
        double fromDiagonal(double x) {
            return inverse.of(this::onDiagonal, x);
        }

        @Override
        FactorLaw given(double outer) {
            return new HeldLaw(factor, law, outer, inverse);
        }

        @Override
        double outerAt(double x, double inner) {
            return inverse.of(z -> law.combine(factor, inner, z), x);
        }

        @Override
        public FactorLaw roughlyGiven(double outer) {
            return new HeldLaw.Sampled(given(outer));
        }
    }
}

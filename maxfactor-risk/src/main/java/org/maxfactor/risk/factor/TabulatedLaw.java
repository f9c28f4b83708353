package org.maxfactor.risk.factor;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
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
    static final double KNOT_SPACING = 0.1;

    private static final double OFF_CENTRE = 0.99;

    final Distribution factor;
    private final double[] factorLandmarks;

    private final ScoreTable table;

    private final Map<Double, Double> quantiles = new ConcurrentHashMap<>();

    TabulatedLaw(Distribution factor) {
        this(factor, new Scaled(factor, 0, 1), 1);
    }

    /** Takes the law of the factor that is not integrated over, and about the width of its normal score. */
    TabulatedLaw(Distribution factor, FactorLaw inner, double width) {
        this.factor = factor;
        factorLandmarks = inner.landmarks();
        table = new ScoreTable(this::scoreAt, KNOT_SPACING * width);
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
        return table.tail(NormalScores.of(factor, fromDiagonal(x)), upper);
    }

    private double valueAt(double u) {
        return onDiagonal(NormalScores.value(factor, Math.max(-NormalScores.LIMIT, Math.min(NormalScores.LIMIT, u))));
    }

    private double scoreAt(double u) {
        double near = tail(valueAt(u), u >= 0);
        // A law that is off centre has its smaller tail on the other side.
        boolean upper = (u >= 0) == (near < OFF_CENTRE);
        return (upper ? -1 : 1) * NormalScores.ofProbability(near < OFF_CENTRE ? near : tail(valueAt(u), upper));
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

    /** X combines the own factor with a parent that has any law, by integration over the own factor. */
    static final class Nested extends TabulatedLaw {
        private final ConditionalLaw law;
        private final FactorLaw parent;
        private final DoubleUnaryOperator parentOnDiagonal;
        private final boolean isSum;
        private final MonotoneInverse inverse;
        private final MonotoneInverse ofParent;

        Nested(
                Distribution factor,
                ConditionalLaw law,
                FactorLaw parent,
                DoubleUnaryOperator parentOnDiagonal,
                double width) {
            super(factor, parent, width);
            this.law = law;
            this.parent = parent;
            this.parentOnDiagonal = parentOnDiagonal;
            isSum = law.form() == ConditionalLaw.Form.SHIFTED;
            inverse = MonotoneInverse.over(factor);
            ofParent = new MonotoneInverse(
                    parentOnDiagonal.applyAsDouble(inverse.low()), parentOnDiagonal.applyAsDouble(inverse.high()));
        }

        @Override
        double onDiagonal(double value) {
            return law.combine(factor, value, parentOnDiagonal.applyAsDouble(value));
        }

        @Override
        double fromDiagonal(double x) {
            return isSum ? (x - onDiagonal(0)) / (onDiagonal(1) - onDiagonal(0)) : inverse.of(this::onDiagonal, x);
        }

        /** Above a held factor a general X may have a floor, or an atom, across which no table interpolates. */
        @Override
        public double quickTail(double x, boolean upper) {
            return parent instanceof HeldLaw ? tail(x, upper) : super.quickTail(x, upper);
        }

        @Override
        FactorLaw given(double own) {
            return new FactorLaw() {
                @Override
                public double tail(double x, boolean upper) {
                    return parent.quickTail(
                            isSum
                                    ? (x - law.own() * own) / law.global()
                                    : ofParent.of(y -> law.combine(factor, own, y), x),
                            upper);
                }

                @Override
                public double atScore(double score) {
                    return law.combine(factor, own, parent.atScore(score));
                }
            };
        }

        @Override
        double outerAt(double x, double inner) {
            return isSum
                    ? (x - law.global() * inner) / law.own()
                    : inverse.of(own -> law.combine(factor, own, inner), x);
        }
    }
}

package org.maxfactor.risk.factor;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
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
        if (law.form() == ConditionalLaw.Form.GENERAL && own > 0 && global > 0) {
            return held.isPresent()
                    ? new HeldLaw(family, law, held.getAsDouble(), MonotoneInverse.over(family))
                    : new TabulatedLaw.General(family, law);
        }
        if (held.isPresent()) {
            return new Scaled(family, global * held.getAsDouble(), own);
        }
        return own == 0 || global == 0 || family.isSumStable()
                ? new Scaled(family, 0, Math.hypot(own, global))
                : new TabulatedLaw.Sum(family, Math.max(own, global), Math.min(own, global));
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

    /** X is a floored law's, whose parent has any continuous law. */
    record Floored(Distribution factor, ConditionalLaw law, FactorLaw parent) implements FactorLaw {
        @Override
        public double tail(double x, boolean upper) {
            return combined(x, upper, parent.tail(ConditionalLaw.power(factor, 1 / law.global(), x), upper));
        }

        @Override
        public double quickTail(double x, boolean upper) {
            return combined(x, upper, parent.quickTail(ConditionalLaw.power(factor, 1 / law.global(), x), upper));
        }

        @Override
        public double atScore(double score) {
            DoubleUnaryOperator value =
                    u -> NormalScores.value(factor, Math.max(-NormalScores.LIMIT, Math.min(NormalScores.LIMIT, u)));
            double side = score > 0 ? -1 : 1;
            return value.applyAsDouble(Numerics.root(
                    u -> side * NormalScores.ofProbability(tail(value.applyAsDouble(u), score > 0)) - score, score, 1));
        }

        private double combined(double x, boolean upper, double ofParent) {
            Powered own = new Powered(factor, law.own(), Double.NEGATIVE_INFINITY);
            return (upper ? own.tail(x, true) : 0) + own.tail(x, false) * ofParent;
        }
    }
}

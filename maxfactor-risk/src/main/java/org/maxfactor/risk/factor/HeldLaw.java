package org.maxfactor.risk.factor;

import java.util.Arrays;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.Distribution;
import org.maxfactor.risk.numeric.NormalScores;
import org.maxfactor.risk.numeric.Numerics;

/** The law of a general X with the global factor held. It has an atom wherever X is flat in the own factor. */
record HeldLaw(Distribution factor, ConditionalLaw law, double global, MonotoneInverse inverse) implements FactorLaw {
    @Override
    public double tail(double x, boolean upper) {
        double own = inverse.of(p -> law.combine(factor, p, global), x);
        return upper ? factor.survival(own) : factor.cdf(own);
    }

    @Override
    public double atScore(double score) {
        return law.combine(factor, NormalScores.value(factor, score), global);
    }

    /** A law whose normal score is linear between its quantiles at equally spaced scores. */
    static final class Sampled implements FactorLaw {
        private static final double STEP = 0.25;
        private static final double REACH = 7;

        private final FactorLaw exact;
        private final double[] values = new double[(int) (2 * REACH / STEP) + 1];

        Sampled(FactorLaw exact) {
            this.exact = exact;
            Arrays.setAll(values, k -> exact.atScore(k * STEP - REACH));
        }

        @Override
        public double tail(double x, boolean upper) {
            int above = Numerics.firstWhere(values.length, k -> values[k] > x);
            if (above == 0 || above == values.length) {
                return (above == 0) == upper ? 1 : 0;
            }
            double score = STEP * (above - (values[above] - x) / (values[above] - values[above - 1])) - REACH;
            return NormalScores.cdf(upper ? -score : score);
        }

        @Override
        public double atScore(double score) {
            return exact.atScore(score);
        }
    }
}

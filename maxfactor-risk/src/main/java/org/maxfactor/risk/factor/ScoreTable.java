package org.maxfactor.risk.factor;

import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.DoubleUnaryOperator;
import org.maxfactor.risk.numeric.NormalScores;
import org.maxfactor.risk.numeric.Numerics;

/** The normal score of a law, as a smooth function of some coordinate. It is tabulated on demand, and interpolated. */
final class ScoreTable {
    /** The table ends at this coordinate. */
    private static final double END = 12;

    private final DoubleUnaryOperator score;
    private final double spacing;
    private final int middle;

    /** The bits of the score at each knot. Threads that race write the same value. */
    private final AtomicLongArray knots;

    ScoreTable(DoubleUnaryOperator score, double spacing) {
        this.score = score;
        this.spacing = spacing;
        middle = (int) (END / spacing) + Numerics.STENCIL;
        knots = new AtomicLongArray(2 * middle + 1);
    }

    /** Returns the probability above a coordinate if {@code upper}, and otherwise that up to it. */
    double tail(double u, boolean upper) {
        if (Math.abs(u) > END) {
            return (u < 0) == upper ? 1 : 0;
        }
        int cell = (int) Math.floor(u / spacing);
        double[] weights = Numerics.lagrange(u / spacing - cell);
        double sum = 0;
        for (int m = 0; m < weights.length; m++) {
            sum += weights[m] * knot(cell - Numerics.BELOW + m);
        }
        return NormalScores.cdf(upper ? -sum : sum);
    }

    private double knot(int k) {
        long bits = knots.get(middle + k);
        if (bits == 0) {
            bits = Double.doubleToLongBits(score.applyAsDouble(k * spacing));
            knots.set(middle + k, bits);
        }
        return Double.longBitsToDouble(bits);
    }
}

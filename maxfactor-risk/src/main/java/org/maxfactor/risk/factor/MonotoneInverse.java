package org.maxfactor.risk.factor;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;
import org.maxfactor.api.Distribution;
import org.maxfactor.risk.numeric.NormalScores;
import org.maxfactor.risk.numeric.Numerics;

/**
 * Inverts functions of a factor that never fall. It works in the inverse hyperbolic sine, since a heavy tail spans
 * hundreds of orders of magnitude.
 *
 * @param low the lowest value of the factor that counts
 * @param high the highest
 */
record MonotoneInverse(double low, double high) {
    /** Beyond this score a factor has a probability of 1e-149. */
    private static final double REACH = 26;

    /** A function that does not rise over this step is flat. */
    private static final double FLAT = 1e-9;

    static MonotoneInverse over(Distribution factor) {
        return new MonotoneInverse(NormalScores.value(factor, -REACH), NormalScores.value(factor, REACH));
    }

    /** Returns the largest value at which a function is at most x; an infinite one if that lies outside the range. */
    double of(DoubleUnaryOperator function, double x) {
        if (function.applyAsDouble(low) > x) {
            return Double.NEGATIVE_INFINITY;
        }
        if (function.applyAsDouble(high) <= x) {
            return Double.POSITIVE_INFINITY;
        }
        double from = FastMath.asinh(low);
        double to = FastMath.asinh(high);
        double start = Math.max(from, Math.min(to, FastMath.asinh(x)));
        // The function may equal x over a stretch, whose upper end is wanted. So it never counts as a root.
        return Math.sinh(Numerics.root(
                t -> {
                    double excess = t < from ? -1 : t > to ? 1 : function.applyAsDouble(Math.sinh(t)) - x;
                    return excess == 0 && function.applyAsDouble(Math.sinh(Math.min(to, t + FLAT))) <= x
                            ? -1
                            : Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, excess));
                },
                start,
                1));
    }
}

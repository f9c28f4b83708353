package org.maxfactor.adapter;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.maxfactor.api.InputException;

/** Roots of rising functions, to the last digits. */
final class Roots {
    /** Enough for plain bisection across the whole range of doubles, several times over. */
    private static final int MOST_EVALUATIONS = 20_000;

    private Roots() {}

    /** Returns the root between two points, or the nearer of them if rounding has left none between. */
    static double ofRising(DoubleUnaryOperator function, double low, double high) {
        if (!(function.applyAsDouble(low) < 0)) {
            return low;
        }
        if (!(function.applyAsDouble(high) > 0)) {
            return high;
        }
        return new BrentSolver(0x1p-53, Math.max(Double.MIN_VALUE, 0x1p-60 * (high - low)), 0)
                .solve(MOST_EVALUATIONS, function::applyAsDouble, low, high);
    }

    /** Returns the point at which a distribution function of unknown location and scale has a value. */
    static double quantile(String name, DoubleUnaryOperator cdf, double level) {
        double low = -1;
        double high = 1;
        while (cdf.applyAsDouble(low) > level && low > -Double.MAX_VALUE / 4) {
            low *= 2;
        }
        while (cdf.applyAsDouble(high) < level && high < Double.MAX_VALUE / 4) {
            high *= 2;
        }
        if (!(cdf.applyAsDouble(low) <= level && cdf.applyAsDouble(high) >= level)) {
            throw new InputException("The distribution function of " + name + " should rise from 0 to 1, but is "
                    + cdf.applyAsDouble(low) + " at " + low + " and " + cdf.applyAsDouble(high) + " at " + high + ".");
        }
        return ofRising(x -> cdf.applyAsDouble(x) - level, low, high);
    }
}

package org.maxfactor.api.internal;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * A point at which the slope of a monotone function jumps, as that of a minimum does.
 *
 * @param at where it lies
 * @param flatBelow whether the function is constant from the lower end of the range to it
 * @param flatAbove the same towards the upper end
 */
public record Corner(double at, boolean flatBelow, boolean flatAbove) {
    /** The relative step of a slope, which leaves it ten digits. */
    private static final double STEP = 1e-6;

    /** A jump by less than this part of the slopes at the ends is no corner. */
    private static final double LEAST_JUMP = 1e-3;

    private static final int MOST_STEPS = 60;

    private record Tangent(double at, double value, double slope) {
        /** Takes the slope on one side: towards -1 or 1. */
        static Tangent of(DoubleUnaryOperator function, double at, int side) {
            double value = function.applyAsDouble(at);
            double next = at + side * step(at);
            return new Tangent(at, value, (function.applyAsDouble(next) - value) / (next - at));
        }

        double crossing(Tangent other) {
            return at + (other.value - value - other.slope * (other.at - at)) / (slope - other.slope);
        }
    }

    /**
     * Looks for one corner in a range. The tangents on its two sides cross near it, and exactly at it if the sides are
     * straight. So the bracket closes in on their crossing, or every third time on its middle.
     */
    public static Optional<Corner> find(DoubleUnaryOperator function, double low, double high) {
        Tangent first = Tangent.of(function, low, 1);
        Tangent last = Tangent.of(function, high, -1);
        double least = LEAST_JUMP * (Math.abs(first.slope) + Math.abs(last.slope));
        Tangent left = first;
        Tangent right = last;
        for (int i = 1; i <= MOST_STEPS && Math.abs(right.slope - left.slope) > least; i++) {
            double middle = left.crossing(right);
            if (!(middle > left.at && middle < right.at) || i % 3 == 0) {
                middle = middle(left.at, right.at);
            }
            double gap = step(middle);
            Tangent before = Tangent.of(function, Math.max(low + gap, middle - gap), -1);
            Tangent after = Tangent.of(function, Math.min(high - gap, middle + gap), 1);
            if (Math.abs(after.slope - before.slope) > least) {
                return Optional.of(new Corner(
                        Math.max(before.at, Math.min(after.at, before.crossing(after))),
                        before.value == first.value,
                        after.value == last.value));
            }
            if (Math.abs(before.slope - left.slope) > Math.abs(right.slope - after.slope)) {
                right = before;
            } else {
                left = after;
            }
        }
        return Optional.empty();
    }

    private static double step(double at) {
        return STEP * (1 + Math.abs(at));
    }

    /** Halves a range in proportion where its ends are huge, as under a heavy tail. */
    private static double middle(double low, double high) {
        DoubleUnaryOperator squeeze = x -> Math.copySign(Math.log1p(Math.abs(x)), x);
        double middle = (squeeze.applyAsDouble(low) + squeeze.applyAsDouble(high)) / 2;
        return Math.copySign(Math.expm1(Math.abs(middle)), middle);
    }
}

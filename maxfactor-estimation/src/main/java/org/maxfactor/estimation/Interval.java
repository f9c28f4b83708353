package org.maxfactor.estimation;

import java.util.Arrays;
import org.maxfactor.api.InputException;

/**
 * An interval, with both ends included. Both are NaN if it could not be computed.
 *
 * @param lower the lower end
 * @param upper the upper end
 */
public record Interval(double lower, double upper) {
    /** Stands for an interval that was not computed. */
    public static final Interval NONE = new Interval(Double.NaN, Double.NaN);

    /**
     * Returns the percentile interval of a bootstrap sample: its order statistics of rank (n + 1)(1 - level) / 2,
     * rounded down but at least 1, from either end. Values that are NaN are left out.
     */
    public static Interval central(double[] sample, double level) {
        InputException.requireLevel("The level", level);
        double[] sorted =
                Arrays.stream(sample).filter(x -> !Double.isNaN(x)).sorted().toArray();
        if (sorted.length == 0) {
            return NONE;
        }
        int rank = Math.max(1, (int) ((sorted.length + 1) * (1 - level) / 2 + 1e-9));
        return new Interval(sorted[rank - 1], sorted[sorted.length - rank]);
    }

    /** Returns whether a value lies in the interval. */
    public boolean contains(double value) {
        return lower <= value && value <= upper;
    }
}

package org.maxfactor.analysis;

import java.util.stream.IntStream;

/**
 * The weighted mean of a figure over a study's tables.
 *
 * @param error its standard error, as that of a ratio of two means
 * @param missing how many tables had no such figure
 */
record WeightedMean(double value, double error, int missing) {
    /** Leaves out the values that are NaN. */
    static WeightedMean of(double[] values, double[] weights) {
        int[] used = IntStream.range(0, values.length)
                .filter(i -> !Double.isNaN(values[i]))
                .toArray();
        double total = IntStream.of(used).mapToDouble(i -> weights[i]).sum();
        double mean =
                IntStream.of(used).mapToDouble(i -> weights[i] * values[i]).sum() / total;
        double squares = IntStream.of(used)
                .mapToDouble(i -> Math.pow(weights[i] * (values[i] - mean), 2))
                .sum();
        double error = used.length < 2 ? Double.NaN : Math.sqrt(squares * used.length / (used.length - 1)) / total;
        return new WeightedMean(mean, error, values.length - used.length);
    }
}

package org.maxfactor.estimation.bayes.sampling;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Pareto-smoothed importance weights (Vehtari, Simpson, Gelman, Yao and Gabry, 2024). The largest weights are replaced
 * by the quantiles of a generalised Pareto law that is fitted to them. Its shape k says how heavy their tail is: their
 * variance is finite below 0.5, and above 0.7 no practical number of draws gives a reliable mean.
 */
final class ParetoSmoothing {
    /** The paper's weak prior on k: as many observations, at this value. */
    private static final int PRIOR_COUNT = 10;

    private static final double PRIOR_SHAPE = 0.5;

    /** The smoothed weights, which sum to 1. */
    final double[] weights;

    /** The shape k; infinite if too few draws have any weight to tell. */
    final double shape;

    ParetoSmoothing(double[] logWeights) {
        double[] raw = LogSums.normalised(logWeights);
        int count = raw.length;
        int tail = (int) Math.min(count / 5.0, 3 * Math.sqrt(count));
        int[] order = IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(n -> raw[n]))
                .mapToInt(n -> n)
                .skip(count - tail - 1L)
                .toArray();
        double threshold = raw[order[0]];
        double largest = raw[order[tail]];
        double[] excesses = Arrays.stream(order)
                .skip(1)
                .mapToDouble(n -> raw[n] - threshold)
                .toArray();
        if (excesses[tail / 4] > 0) {
            double rate = rate(excesses);
            double fitted = shapeAt(rate, excesses);
            shape = (tail * fitted + PRIOR_COUNT * PRIOR_SHAPE) / (tail + PRIOR_COUNT);
            for (int i = 0; i < tail; i++) {
                double quantile = -fitted / rate * Math.expm1(-shape * Math.log1p(-(i + 0.5) / tail)) / shape;
                if (Double.isFinite(quantile)) {
                    raw[order[i + 1]] = Math.min(largest, threshold + quantile);
                }
            }
        } else {
            shape = threshold > 0 ? 0 : Double.POSITIVE_INFINITY;
        }
        double total = Arrays.stream(raw).sum();
        weights = Arrays.stream(raw).map(w -> total > 0 ? w / total : 0).toArray();
    }

    /** Returns Zhang and Stephens's (2009) estimate of -k / sigma: a mean over a grid, by the profile likelihood. */
    private static double rate(double[] sorted) {
        int count = sorted.length;
        double[] grid = new double[30 + (int) Math.sqrt(count)];
        double[] logLikelihoods = new double[grid.length];
        for (int g = 0; g < grid.length; g++) {
            grid[g] = 1 / sorted[count - 1] + (1 - Math.sqrt(grid.length / (g + 0.5))) / (3 * sorted[count / 4]);
            double shape = shapeAt(grid[g], sorted);
            double value = count * (Math.log(-grid[g] / shape) - shape - 1);
            logLikelihoods[g] = Double.isNaN(value) ? Double.NEGATIVE_INFINITY : value;
        }
        double[] weights = LogSums.normalised(logLikelihoods);
        return IntStream.range(0, grid.length)
                .mapToDouble(g -> weights[g] * grid[g])
                .sum();
    }

    private static double shapeAt(double rate, double[] excesses) {
        double sum = 0;
        for (double excess : excesses) {
            sum += Math.log1p(-rate * excess);
        }
        return sum / excesses.length;
    }
}

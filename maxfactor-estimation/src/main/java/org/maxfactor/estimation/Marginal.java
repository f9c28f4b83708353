package org.maxfactor.estimation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.maxfactor.api.InputException;

/**
 * The posterior of one figure, from its value in each weighted draw. Immutable.
 *
 * <p>An error is a Monte Carlo standard error that takes the draws as independent. Importance draws are spread more
 * evenly than that, so with few parameters the true error is smaller.
 */
public final class Marginal {
    private final double[] values;
    private final double[] weights;

    /** Each draw stands in the middle of its own weight: this is the distribution function there. */
    private final double[] levels;

    /**
     * Takes a figure's values and their weights, which are positive and need not sum to 1.
     *
     * @throws InputException if there are none, or their numbers differ
     */
    public Marginal(double[] values, double[] weights) {
        if (values.length == 0 || values.length != weights.length) {
            throw new InputException("A marginal needs at least one value, and one weight for each.");
        }
        int[] order = IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(n -> values[n]))
                .mapToInt(n -> n)
                .toArray();
        double total = Arrays.stream(weights).sum();
        this.values = new double[order.length];
        this.weights = new double[order.length];
        levels = new double[order.length];
        double below = 0;
        for (int n = 0; n < order.length; n++) {
            this.values[n] = values[order[n]];
            this.weights[n] = weights[order[n]] / total;
            InputException.requireWithin("A draw's weight", this.weights[n], Double.MIN_VALUE, 1);
            levels[n] = below + this.weights[n] / 2;
            below += this.weights[n];
        }
    }

    /** Returns the mixture of marginals in these proportions. */
    static Marginal mixed(List<Marginal> parts, List<Double> shares) {
        return new Marginal(
                parts.stream()
                        .flatMapToDouble(part -> Arrays.stream(part.values))
                        .toArray(),
                IntStream.range(0, parts.size())
                        .boxed()
                        .flatMapToDouble(
                                p -> Arrays.stream(parts.get(p).weights).map(w -> w * shares.get(p)))
                        .toArray());
    }

    /** Returns whether every draw has the same value, as a parameter that is held has. */
    public boolean isConstant() {
        return values[0] == values[values.length - 1];
    }

    /** Returns the mean. */
    public double mean() {
        return isConstant()
                ? values[0]
                : IntStream.range(0, values.length)
                        .mapToDouble(n -> weights[n] * values[n])
                        .sum();
    }

    /** Returns the error of the mean. */
    public double meanError() {
        double mean = mean();
        return Math.sqrt(IntStream.range(0, values.length)
                .mapToDouble(n -> Math.pow(weights[n] * (values[n] - mean), 2))
                .sum());
    }

    /** Returns the median. */
    public double median() {
        return quantile(0.5);
    }

    /** Returns the central interval at a level such as 0.9. Its ends are the quantiles at (1 - level) / 2 and 1 less that. */
    public Interval interval(double level) {
        InputException.requireLevel("The level", level);
        return new Interval(interpolate((1 - level) / 2), interpolate((1 + level) / 2));
    }

    /** Returns the quantile at a level, interpolated between the draws. */
    public double quantile(double level) {
        return interpolate(InputException.requireLevel("The level", level));
    }

    /** Returns the error of a quantile: half the way between the quantiles one error of the level to either side. */
    public double quantileError(double level) {
        double quantile = quantile(level);
        double error = Math.sqrt(IntStream.range(0, values.length)
                .mapToDouble(n -> Math.pow(weights[n] * ((values[n] <= quantile ? 1 : 0) - level), 2))
                .sum());
        return (interpolate(level + error) - interpolate(level - error)) / 2;
    }

    /** Returns the probability that the figure is at most this value. */
    public double cdf(double value) {
        int found = Arrays.binarySearch(values, value);
        int last = found >= 0 ? found : -found - 2;
        while (last + 1 < values.length && values[last + 1] <= value) {
            last++;
        }
        return last < 0 ? 0 : Math.min(1, levels[last] + weights[last] / 2);
    }

    private double interpolate(double level) {
        int found = Arrays.binarySearch(levels, level);
        int above = found >= 0 ? found : -found - 1;
        if (above == 0 || above == levels.length) {
            return values[Math.min(above, levels.length - 1)];
        }
        double way = levels[above] - levels[above - 1];
        return values[above - 1]
                + (way > 0 ? (level - levels[above - 1]) / way : 1) * (values[above] - values[above - 1]);
    }
}

package org.maxfactor.estimation.quadrature;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A posterior law on the line, as the nodes of a dense rule, each spread evenly over the stretch it stands for. */
public class DiscretePosterior {
    /** Lighter nodes move no figure, and are most of the nodes of a nested rule. */
    private static final double LEAST_MASS = 1e-13;

    /** Enough to narrow any bracket to rounding. */
    private static final int HALVINGS = 60;

    /** Room for the nodes of a usual rule. */
    private static final int CAPACITY = 64;

    private double[] values;
    private int size;

    public DiscretePosterior() {
        this(CAPACITY);
    }

    /** Begins with room for so many nodes, and at least one. */
    protected DiscretePosterior(int capacity) {
        values = new double[3 * capacity];
    }

    public final void add(double position, double width, double mass) {
        if (mass > LEAST_MASS) {
            if (size == values.length) {
                values = Arrays.copyOf(values, 2 * size);
            }
            values[size++] = position;
            values[size++] = width;
            values[size++] = mass;
        }
    }

    /** Returns the mean of a function. */
    public double mean(DoubleUnaryOperator function) {
        double sum = 0;
        double total = 0;
        for (int i = 0; i < size; i += 3) {
            sum += values[i + 2] * function.applyAsDouble(values[i]);
            total += values[i + 2];
        }
        return sum / total;
    }

    /** Returns a draw for each of these uniform numbers. The nodes are in no order, so these are not quantiles. */
    public double[] draws(double[] uniforms) {
        double[] below = new double[size / 3 + 1];
        for (int node = 0; 3 * node < size; node++) {
            below[node + 1] = below[node] + values[3 * node + 2];
        }
        double[] draws = new double[uniforms.length];
        for (int k = 0; k < draws.length; k++) {
            double wanted = uniforms[k] * below[size / 3];
            int found = Arrays.binarySearch(below, wanted);
            int node = Math.min(size / 3 - 1, found >= 0 ? found : -found - 2);
            draws[k] = values[3 * node] + values[3 * node + 1] * ((wanted - below[node]) / values[3 * node + 2] - 0.5);
        }
        return draws;
    }

    /** Returns a quantile, by bisection over ever fewer nodes. */
    public double quantile(double level) {
        double[] open = Arrays.copyOf(values, size);
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        double wanted = 0;
        for (int i = 0; i < size; i += 3) {
            low = Math.min(low, open[i] - open[i + 1]);
            high = Math.max(high, open[i] + open[i + 1]);
            wanted += level * open[i + 2];
        }
        int remaining = size;
        for (int halving = 0; halving < HALVINGS && high > low; halving++) {
            double middle = (low + high) / 2;
            double below = 0;
            int kept = 0;
            for (int i = 0; i < remaining; i += 3) {
                double start = open[i] - open[i + 1] / 2;
                double end = open[i] + open[i + 1] / 2;
                if (end < low) {
                    wanted -= open[i + 2];
                } else if (start <= high) {
                    below += open[i + 2] * (end <= middle ? 1 : start >= middle ? 0 : (middle - start) / (end - start));
                    System.arraycopy(open, i, open, kept, 3);
                    kept += 3;
                }
            }
            remaining = kept;
            if (below < wanted) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return (low + high) / 2;
    }
}

package org.maxfactor.risk.factor;

import java.util.Arrays;
import org.maxfactor.risk.numeric.Vectors;

/**
 * One category's conditional expectation as a linear map: from a function's values at the nodes of the combined factor
 * X to its mean at each node i of the global factor.
 *
 * <pre>mean[i] = sum over m of bands[i][m] value[starts[i] + m] + sum over j &gt; i + PAD of tail[j] value[j]</pre>
 *
 * The values are vectors, so that one pass serves many frequencies. An empty vector stands for zeros.
 */
public final class ConditionalExpectation {
    /** How many nodes a floored law has below the first node of the global factor. */
    static final int PAD = 4;

    public final double[] nodes;
    private final int[] starts;
    private final double[][] bands;
    private final double[] tail;

    ConditionalExpectation(double[] nodes, int[] starts, double[][] bands, double[] tail) {
        this.nodes = nodes;
        this.starts = starts;
        this.bands = bands;
        this.tail = tail;
    }

    /** Returns the map that multiplies a function by these values before it takes the means. */
    public ConditionalExpectation weighted(double[] values) {
        double[][] products = new double[bands.length][];
        for (int i = 0; i < bands.length; i++) {
            double[] band = bands[i];
            int start = starts[i];
            if (i > 0 && band == bands[i - 1] && start == starts[i - 1]) {
                products[i] = products[i - 1];
            } else {
                products[i] = new double[band.length];
                Arrays.setAll(products[i], m -> band[m] * values[start + m]);
            }
        }
        double[] weightedTail = new double[tail.length];
        Arrays.setAll(weightedTail, j -> tail[j] * values[j]);
        return new ConditionalExpectation(nodes, starts, products, weightedTail);
    }

    /** Returns the map to one node of the global factor alone. Weights at its ends that sum to less than a trifle move inwards. */
    public ConditionalExpectation at(int i, double trifle) {
        double[] row = new double[nodes.length];
        System.arraycopy(bands[i], 0, row, starts[i], bands[i].length);
        for (int j = i + PAD + 1; j < tail.length; j++) {
            row[j] += tail[j];
        }
        int from = 0;
        int to = row.length - 1;
        for (; from < to && Math.abs(row[from]) <= trifle; from++) {
            row[from + 1] += row[from];
        }
        for (; from < to && Math.abs(row[to]) <= trifle; to--) {
            row[to - 1] += row[to];
        }
        return new ConditionalExpectation(
                nodes, new int[] {from}, new double[][] {Arrays.copyOfRange(row, from, to + 1)}, Vectors.ZEROS);
    }

    /** Returns which nodes the means at the wanted nodes of the global factor depend on. */
    public boolean[] needs(boolean[] wanted) {
        boolean[] needed = new boolean[nodes.length];
        for (int i = 0; i < bands.length; i++) {
            if (wanted[i] && tail.length > 0) {
                Arrays.fill(needed, starts[i], needed.length, true);
                break;
            }
            if (wanted[i]) {
                Arrays.fill(needed, starts[i], starts[i] + bands[i].length, true);
            }
        }
        return needed;
    }

    /** Returns the conditional means at the wanted nodes. They may share storage, so they must not be changed. */
    public double[][] apply(double[][] values, boolean[] wanted) {
        double[][] means = Vectors.zeros(bands.length);
        double[] above = Vectors.ZEROS;
        int next = tail.length - 1;
        for (int i = bands.length - 1; i >= 0; i--) {
            if (!wanted[i]) {
                continue;
            }
            for (; next > i + PAD; next--) {
                above = Vectors.add(above, tail[next], values[next]);
            }
            double[] band = bands[i];
            if (tail.length == 0 && band.length == 1 && band[0] == 1) {
                means[i] = values[starts[i]];
            } else if (i + 1 < bands.length && wanted[i + 1] && band == bands[i + 1]) {
                means[i] = means[i + 1];
            } else {
                means[i] = above.clone();
                for (int m = 0; m < band.length; m++) {
                    means[i] = Vectors.add(means[i], band[m], values[starts[i] + m]);
                }
            }
        }
        return means;
    }

    /** Returns the conditional means of one function. */
    public double[] apply(double[] values) {
        return scalars(apply(vectors(values), Vectors.all(bands.length)));
    }

    /** The transposed map: returns the weight of each node of X in a weighted sum of the conditional means. */
    public double[][] transpose(double[][] weights) {
        double[][] result = Vectors.zeros(nodes.length);
        for (int i = 0; i < bands.length; i++) {
            for (int m = 0; m < bands[i].length; m++) {
                result[starts[i] + m] = Vectors.add(result[starts[i] + m], bands[i][m], weights[i]);
            }
        }
        double[] below = Vectors.ZEROS;
        for (int j = PAD + 1; j < tail.length; j++) {
            if (j - PAD - 1 < bands.length) {
                below = Vectors.add(below, 1, weights[j - PAD - 1]);
            }
            result[j] = Vectors.add(result[j], tail[j], below);
        }
        return result;
    }

    /** The transposed map for one set of weights. */
    public double[] transpose(double[] weights) {
        return scalars(transpose(vectors(weights)));
    }

    private static double[][] vectors(double[] scalars) {
        return Arrays.stream(scalars).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
    }

    private static double[] scalars(double[][] vectors) {
        return Arrays.stream(vectors).mapToDouble(v -> v.length == 0 ? 0 : v[0]).toArray();
    }
}

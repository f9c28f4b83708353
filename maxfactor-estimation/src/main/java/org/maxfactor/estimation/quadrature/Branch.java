package org.maxfactor.estimation.quadrature;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A group within a period's integral. To the global factor it is one more category, whose h is the product G of its
 * members' means, and whose location and scale are 0 and 1. To its members it is the global factor.
 *
 * <p>So the same two rules serve both levels, and this class only joins their derivatives. With s the members' scores
 * at a value of the group's factor, and m their mean given the global one, the group adds to the Hessian the mean of
 * the derivative of s, and the covariance of s less that of m. That of m is added with the other categories'.
 */
public abstract class Branch {
    /** The members' integral, whose nodes are values of the group's factor. */
    protected final PeriodIntegral members;

    /** At each outer node with mass, the mean of the members' scores. */
    protected double[][] given = new double[0][];

    /** The posterior mean of the derivative of those by the group's share. */
    protected final double[] byShare;

    protected final double[] scores;

    /** The positions of the members' parameters among the period's, and that of the group's share. */
    final int[] indices;

    final int shareIndex;

    private final double[] parameters;
    private final double[] means;
    private final double[][] hessian;
    private final OuterProducts products;

    /** Takes the g-th group of a block. */
    protected Branch(PeriodIntegral members, CellBlock block, int g) {
        this.members = members;
        int[] own = block.groups()[g];
        int categories = block.columns().length;
        indices = IntStream.range(0, 3 * own.length)
                .map(i -> i / own.length * categories + own[i % own.length])
                .toArray();
        shareIndex = 3 * categories + g;
        parameters = new double[indices.length];
        byShare = new double[indices.length];
        scores = new double[indices.length];
        means = new double[indices.length];
        hessian = new double[indices.length][];
        Arrays.setAll(hessian, i -> new double[i + 1]);
        products = new OuterProducts(indices.length);
    }

    /** Sets {@link #given} and {@link #byShare}, and gives the members' nodes their notes and their posterior masses. */
    protected abstract void annotate(Nodes outer);

    /** Gives the members' nodes positive masses and true widths, from which their posteriors can be read. */
    protected abstract void spread(Nodes outer);

    /** Sets up the members, and returns the log of their peaks. */
    final double prepare(int period, double[] all) {
        Arrays.setAll(parameters, i -> all[indices[i]]);
        return members.prepare(period, parameters);
    }

    /** Adds the derivatives by the members' parameters, and writes their mean scores among the period's. */
    final void differentiate(Nodes outer, double[] gradient, double[][] sums, double[] allMeans) {
        given = new double[outer.count][indices.length];
        Arrays.fill(byShare, 0);
        annotate(outer);
        Arrays.fill(means, 0);
        Arrays.stream(hessian).forEach(row -> Arrays.fill(row, 0));
        members.addMeans(means, hessian);
        for (int node = 0; node < members.nodes.count; node++) {
            if (members.nodes.mass[node] != 0) {
                members.deviate(node, products.next());
                products.add(members.nodes.mass[node], hessian);
            }
        }
        for (int node = 0; node < outer.count; node++) {
            if (outer.mass[node] > 0) {
                double[] deviation = products.next();
                for (int i = 0; i < deviation.length; i++) {
                    deviation[i] = given[node][i] - means[i];
                }
                products.add(-outer.mass[node], hessian);
            }
        }
        products.flush(hessian);
        for (int i = 0; i < indices.length; i++) {
            allMeans[indices[i]] = means[i];
            gradient[indices[i]] += means[i];
            sums[shareIndex][indices[i]] += byShare[i];
            for (int j = 0; j <= i; j++) {
                sums[indices[i]][indices[j]] += hessian[i][j];
            }
        }
    }

    final void deviate(int node, double[] deviation) {
        for (int i = 0; i < indices.length; i++) {
            deviation[indices[i]] = given[node][i] - means[i];
        }
    }

    protected static void addMultiple(double factor, double[] from, double[] to) {
        for (int i = 0; i < from.length; i++) {
            to[i] += factor * from[i];
        }
    }
}

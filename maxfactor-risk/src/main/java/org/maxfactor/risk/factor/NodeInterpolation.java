package org.maxfactor.risk.factor;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.maxfactor.risk.numeric.Numerics;
import org.maxfactor.risk.numeric.Vectors;

/** Local polynomial interpolation between the nodes of X, read backwards: a point hands its weight to the nodes around it. */
final class NodeInterpolation {
    /** How many nodes a stencil needs beyond each end of the range. */
    static final int PAD = Numerics.STENCIL / 2;

    static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(4);

    /** The widest panel of that rule, in scores of the own factor. */
    static final double PANEL = 0.5;

    /** A circle in the scores of two factors must be so much wider than one factor's range to leave out as little. */
    private static final double MARGIN = 0.6;

    /** However far out the global factor is, the own one keeps this range of scores. */
    private static final double LEAST_REACH = 3;

    private final double[] nodes;
    private final double[] abscissas;

    /** By cell, the reciprocal denominators of the Lagrange polynomials. */
    private final double[][] denominators;

    /** Takes the nodes of X, and their places on the scale on which functions of X are nearly polynomials. */
    NodeInterpolation(double[] nodes, double[] abscissas) {
        this.nodes = nodes;
        this.abscissas = abscissas;
        denominators = Vectors.zeros(nodes.length);
    }

    /** Returns the own factor's score beyond which the joint mass is left out. */
    static double reach(FactorAxis axis, double globalScore) {
        double radius = axis.top() + MARGIN;
        return Math.sqrt(Math.max(LEAST_REACH * LEAST_REACH, radius * radius - Math.pow(axis.rarity(globalScore), 2)));
    }

    /** Returns the map with these rows of weights, each cut to its band and scaled to 1. */
    ConditionalExpectation expectation(int count, IntFunction<double[]> rows) {
        int[] starts = new int[count];
        double[][] bands = new double[count][];
        for (int i = 0; i < count; i++) {
            double[] row = rows.apply(i);
            int from = 0;
            int to = row.length;
            while (row[from] == 0) {
                from++;
            }
            while (row[to - 1] == 0) {
                to--;
            }
            double total = Arrays.stream(row, from, to).sum();
            starts[i] = from;
            bands[i] =
                    Arrays.stream(row, from, to).map(weight -> weight / total).toArray();
        }
        return new ConditionalExpectation(nodes, starts, bands, Vectors.ZEROS);
    }

    /** Hands the weight of a point to the nodes around its cell. */
    void deposit(double[] row, int cell, double abscissa, double weight) {
        double inside = Math.max(abscissas[cell], Math.min(abscissas[cell + 1], abscissa));
        int start = cell - Numerics.BELOW;
        if (denominators[cell].length == 0) {
            denominators[cell] = new double[Numerics.STENCIL];
            Arrays.setAll(denominators[cell], m -> 1 / distances(start, m, abscissas[start + m]));
        }
        for (int m = 0; m < Numerics.STENCIL; m++) {
            row[start + m] += weight * denominators[cell][m] * distances(start, m, inside);
        }
    }

    /** Returns the last node that is not above x, as far as it has a whole stencil. */
    int cellOf(double x) {
        int found = Arrays.binarySearch(nodes, x);
        return Math.max(Numerics.BELOW, Math.min(nodes.length - PAD - 1, found >= 0 ? found : -found - 2));
    }

    private double distances(int start, int skipped, double abscissa) {
        double product = 1;
        for (int n = 0; n < Numerics.STENCIL; n++) {
            product *= n == skipped ? 1 : abscissa - abscissas[start + n];
        }
        return product;
    }
}

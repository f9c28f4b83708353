package org.maxfactor.risk.factor;

import java.util.Arrays;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.maxfactor.api.Distribution;
import org.maxfactor.risk.numeric.NormalScores;
import org.maxfactor.risk.numeric.Numerics;
import org.maxfactor.risk.numeric.Vectors;

/**
 * The quadrature of X = own * P + global * z for every z at once, on nodes of X that all z share.
 *
 * <p>Where the nodes resolve the density of the own factor, its values are the weights. Where it is too narrow for them,
 * or has a corner, the integrand is interpolated between the nodes, and the interpolant is integrated over P.
 */
final class SumQuadrature {
    private static final int PAD = Numerics.STENCIL / 2;
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(4);

    /** The widest panel of that rule, in scores of the own factor. */
    private static final double PANEL = 0.5;

    /** A circle in the scores of two factors must be so much wider than one factor's range to leave out as little. */
    private static final double MARGIN = 0.6;

    /** The radius, in the scores of both factors, beyond which their joint mass is left out. */
    private final double radius;

    private final Distribution factor;
    private final double own;
    private final double global;
    private final double[] scores;
    private final double[] nodes;

    /** The trapezoidal rule's widths in P. */
    private final double[] widths;

    /** By cell, the reciprocal denominators of the Lagrange polynomials. */
    private final double[][] denominators;

    private SumQuadrature(Distribution factor, double own, double global, FactorAxis axis) {
        this.factor = factor;
        radius = axis.top() + MARGIN;
        this.own = own;
        this.global = global;
        scores = axis.scores(PAD);
        nodes = Arrays.stream(scores)
                .map(s -> (own + global) * NormalScores.value(factor, s))
                .toArray();
        widths = axis.widths(PAD);
        for (int j = 0; j < nodes.length; j++) {
            double density = Math.exp(factor.logDensity(nodes[j] / (own + global)));
            widths[j] *= (own + global) / own * NormalScores.density(scores[j]) / density;
        }
        denominators = Vectors.zeros(nodes.length);
    }

    static ConditionalExpectation expectation(
            Distribution factor, double own, double global, double[] outer, FactorAxis inner) {
        SumQuadrature shared = new SumQuadrature(factor, own, global, inner);
        int[] starts = new int[outer.length];
        double[][] bands = new double[outer.length][];
        for (int i = 0; i < outer.length; i++) {
            double[] row = shared.row(outer[i]);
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
        return new ConditionalExpectation(shared.nodes, starts, bands, Vectors.ZEROS);
    }

    private double[] row(double globalScore) {
        double shift = global * NormalScores.value(factor, globalScore);
        double reach = Math.sqrt(Math.max(9, radius * radius - globalScore * globalScore));
        int first = cellOf(shift + own * NormalScores.value(factor, -reach));
        int last = cellOf(shift + own * NormalScores.value(factor, reach));
        double[] row = new double[nodes.length];
        double total = 0;
        for (int j = first; j <= last + 1; j++) {
            row[j] = widths[j] * Math.exp(factor.logDensity((nodes[j] - shift) / own));
            total += row[j];
        }
        if (Math.abs(total - 1) < 1e-11 + 2 * NormalScores.cdf(-reach)) {
            return row;
        }
        Arrays.fill(row, 0);
        double from = -reach;
        for (int cell = first; cell <= last; cell++) {
            double edge = cell == last ? reach : NormalScores.of(factor, (nodes[cell + 1] - shift) / own);
            double to = Math.max(from, Math.min(reach, edge));
            int panels = (int) Math.ceil((to - from) / PANEL);
            for (int panel = 0; panel < panels; panel++) {
                double half = (to - from) / panels / 2;
                for (int n = 0; n < RULE.getNumberOfPoints(); n++) {
                    double score = from + half * (2 * panel + 1 + RULE.getPoint(n));
                    double x = shift + own * NormalScores.value(factor, score);
                    deposit(row, cell, x, half * RULE.getWeight(n) * NormalScores.density(score));
                }
            }
            from = to;
        }
        return row;
    }

    /** Hands the weight of a point to the nodes around its cell. */
    private void deposit(double[] row, int cell, double x, double weight) {
        double score = Math.max(scores[cell], Math.min(scores[cell + 1], NormalScores.of(factor, x / (own + global))));
        int start = cell - Numerics.BELOW;
        if (denominators[cell].length == 0) {
            denominators[cell] = new double[Numerics.STENCIL];
            Arrays.setAll(denominators[cell], m -> 1 / distances(start, m, scores[start + m]));
        }
        for (int m = 0; m < Numerics.STENCIL; m++) {
            row[start + m] += weight * denominators[cell][m] * distances(start, m, score);
        }
    }

    private double distances(int start, int skipped, double score) {
        double product = 1;
        for (int n = 0; n < Numerics.STENCIL; n++) {
            product *= n == skipped ? 1 : score - scores[start + n];
        }
        return product;
    }

    /** Returns the last node that is not above x, as far as it has a whole stencil. */
    private int cellOf(double x) {
        int found = Arrays.binarySearch(nodes, x);
        return Math.max(Numerics.BELOW, Math.min(nodes.length - PAD - 1, found >= 0 ? found : -found - 2));
    }
}

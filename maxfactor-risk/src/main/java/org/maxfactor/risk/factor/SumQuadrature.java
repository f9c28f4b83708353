package org.maxfactor.risk.factor;

import static org.maxfactor.risk.factor.NodeInterpolation.PAD;
import static org.maxfactor.risk.factor.NodeInterpolation.PANEL;
import static org.maxfactor.risk.factor.NodeInterpolation.RULE;

import java.util.Arrays;
import org.maxfactor.api.Distribution;
import org.maxfactor.risk.numeric.NormalScores;

/**
 * The quadrature of X = own * P + global * z for every z at once, on nodes of X that all z share.
 *
 * <p>Where the nodes resolve the density of the own factor, its values are the weights. Where it is too narrow for them,
 * or has a corner, the integrand is interpolated between the nodes, and the interpolant is integrated over P.
 */
final class SumQuadrature {
    private final FactorAxis axis;

    private final Distribution factor;
    private final double own;
    private final double global;

    /** X over the factors' value, where they all have the same. */
    private final double stretch;

    private final double[] nodes;

    /** The trapezoidal rule's widths in P. */
    private final double[] widths;

    private final NodeInterpolation between;

    private SumQuadrature(Distribution factor, double own, double global, double stretch, FactorAxis axis) {
        this.factor = factor;
        this.stretch = stretch;
        this.axis = axis;
        this.own = own;
        this.global = global;
        double[] scores = axis.scores(PAD);
        nodes = Arrays.stream(scores)
                .map(s -> stretch * NormalScores.value(factor, s))
                .toArray();
        widths = axis.widths(PAD);
        for (int j = 0; j < nodes.length; j++) {
            double density = Math.exp(factor.logDensity(nodes[j] / stretch));
            widths[j] *= stretch / own * NormalScores.density(scores[j]) / density;
        }
        between = new NodeInterpolation(nodes, scores);
    }

    static ConditionalExpectation expectation(
            Distribution factor, double own, double global, double stretch, Parents parents, FactorAxis inner) {
        SumQuadrature shared = new SumQuadrature(factor, own, global, stretch, inner);
        return shared.between.expectation(parents.count(), i -> shared.row(parents.values()[i], parents.scores()[i]));
    }

    private double[] row(double parent, double globalScore) {
        double shift = global * parent;
        double reach = NodeInterpolation.reach(axis, globalScore);
        int first = between.cellOf(shift + own * NormalScores.value(factor, -reach));
        int last = between.cellOf(shift + own * NormalScores.value(factor, reach));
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
                    between.deposit(
                            row,
                            cell,
                            NormalScores.of(factor, x / stretch),
                            half * RULE.getWeight(n) * NormalScores.density(score));
                }
            }
            from = to;
        }
        return row;
    }
}

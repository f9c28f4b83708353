package org.maxfactor.risk.factor;

import static org.maxfactor.risk.factor.NodeInterpolation.PAD;
import static org.maxfactor.risk.factor.NodeInterpolation.PANEL;
import static org.maxfactor.risk.factor.NodeInterpolation.RULE;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.InputException;
import org.maxfactor.api.internal.Corner;
import org.maxfactor.risk.numeric.NormalScores;

/**
 * The quadrature of a general X for every z at once, on nodes of X that all z share. They lie on the diagonal, which
 * spans all that X can be. The integrand is interpolated between them, and the interpolant is integrated over the own
 * factor, on panels that end at any corner and reach over at most two cells.
 */
final class GeneralQuadrature {
    /** No panel is halved below this width in the score. */
    private static final double NARROWEST = 1e-9;

    private final Distribution factor;
    private final ConditionalLaw law;
    private final FactorAxis axis;
    private final int size;
    private final NodeInterpolation between;

    GeneralQuadrature(Distribution factor, ConditionalLaw law, DoubleUnaryOperator parentOnDiagonal, FactorAxis axis) {
        this.factor = factor;
        this.law = law;
        this.axis = axis;
        double[] nodes = Arrays.stream(axis.scores(PAD))
                .map(s -> NormalScores.value(factor, s))
                .map(p -> law.combine(factor, p, parentOnDiagonal.applyAsDouble(p)))
                .toArray();
        for (int j = 1; j < nodes.length; j++) {
            if (!(nodes[j] > nodes[j - 1] && Double.isFinite(nodes[j] - nodes[j - 1]))) {
                throw new InputException("No loss can be computed under the aggregator "
                        + law.general().orElseThrow().name()
                        + ": with both factors equal it must be finite and rise with them, but at the share "
                        + law.own() + " it goes from " + nodes[j - 1] + " to " + nodes[j] + ".");
            }
        }
        size = nodes.length;
        between = new NodeInterpolation(
                nodes, Arrays.stream(nodes).map(FastMath::asinh).toArray());
    }

    /** Returns the quadrature at these nodes of the parent. */
    ConditionalExpectation at(Parents parents) {
        return between.expectation(
                parents.count(), i -> row(parents.values()[i], NodeInterpolation.reach(axis, parents.scores()[i])));
    }

    /** Returns the same row so many times, for a global factor that is held. */
    ConditionalExpectation held(int count, double global) {
        double[] row = row(global, NodeInterpolation.reach(axis, 0));
        return between.expectation(count, i -> row);
    }

    private double[] row(double global, double reach) {
        DoubleUnaryOperator combined = own -> law.combine(factor, own, global);
        double corner = Corner.find(combined, NormalScores.value(factor, -reach), NormalScores.value(factor, reach))
                .map(found -> NormalScores.of(factor, found.at()))
                .orElse(0.0);
        DoubleUnaryOperator atScore = score -> combined.applyAsDouble(NormalScores.value(factor, score));
        double[] row = new double[size];
        int middle = between.cellOf(atScore.applyAsDouble(corner));
        add(row, atScore, -reach, between.cellOf(atScore.applyAsDouble(-reach)), corner, middle);
        add(row, atScore, corner, middle, reach, between.cellOf(atScore.applyAsDouble(reach)));
        return row;
    }

    private void add(double[] row, DoubleUnaryOperator atScore, double from, int first, double to, int last) {
        double half = (to - from) / 2;
        if (2 * half > PANEL || (last - first > 1 && half > NARROWEST)) {
            int middle = between.cellOf(atScore.applyAsDouble(from + half));
            add(row, atScore, from, first, from + half, middle);
            add(row, atScore, from + half, middle, to, last);
            return;
        }
        for (int n = 0; n < RULE.getNumberOfPoints(); n++) {
            double score = from + half * (1 + RULE.getPoint(n));
            double x = atScore.applyAsDouble(score);
            between.deposit(
                    row, between.cellOf(x), FastMath.asinh(x), half * RULE.getWeight(n) * NormalScores.density(score));
        }
    }
}

package org.maxfactor.estimation.quadrature.general;

import static org.maxfactor.estimation.quadrature.general.GeneralCell.FACTOR;
import static org.maxfactor.estimation.quadrature.general.GeneralCell.SECOND;
import static org.maxfactor.estimation.quadrature.general.GeneralCell.SLOPE;
import static org.maxfactor.estimation.quadrature.general.GeneralCell.X;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Aggregator;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.estimation.quadrature.ModelFunctions;
import org.maxfactor.estimation.quadrature.StandardLaw;

/**
 * The derivatives of log K, from the nodes of a {@link GeneralCell}. Those of X are differences.
 *
 * <p>A corner moves with the share, and a node that it passed would spoil its differences. So all the nodes move along
 * with it, at its speed V in the own factor's score. That is only a change of variables, and adds the derivatives of the
 * nodes' log weights, -u V and -V^2, to those of log h.
 */
final class CellDerivatives {
    /**
     * The step in the coordinate, as a part of its distance from a bound, where X may have a logarithm; and the most of
     * that distance that counts, as a part of the range.
     */
    private static final double STEP = 1e-3;

    private static final double FAR = 0.1;

    /** Rounding would swamp a second difference over less than this part of the range. */
    private static final double LEAST_STEP = 1.5e-6;

    /** The first two derivatives by the global factor. The second leaves out that of X, and only guides a climb. */
    double byGlobal;

    double byGlobalGlobal;

    private final ModelFunctions functions;
    private final GeneralCell cell;
    private final double[] scores = new double[3];

    /**
     * The laws on either side of a coordinate.
     */
    record Stencil(ConditionalLaw below, ConditionalLaw above, double step) {
        /** Returns the stencil at a coordinate inside the range. */
        static Stencil at(Aggregator aggregator, double coordinate, double lower, double upper) {
            double distance = Math.min(coordinate - lower, upper - coordinate);
            double step = Math.max(LEAST_STEP * (upper - lower), STEP * Math.min(FAR * (upper - lower), distance));
            return new Stencil(aggregator.law(coordinate - step), aggregator.law(coordinate + step), step);
        }
    }

    CellDerivatives(ModelFunctions functions, GeneralCell cell) {
        this.functions = functions;
        this.cell = cell;
    }

    /** Returns the posterior mean of the slope of log h, which is the derivative by the location. */
    double byLocation() {
        double mean = 0;
        for (int node = 0; node < cell.nodes.count; node++) {
            mean += cell.nodes.mass[node] > 0 ? cell.nodes.mass[node] * cell.note(node, SLOPE) : 0;
        }
        return mean;
    }

    void byGlobal(Term term, double global) {
        double step = GeneralCell.STEP * (1 + Math.abs(global));
        byGlobal = 0;
        byGlobalGlobal = 0;
        for (int node = 0; node < cell.nodes.count; node++) {
            double mass = cell.nodes.mass[node];
            if (mass > 0) {
                double rate = term.scale()
                        * (cell.combined(term.law(), cell.note(node, FACTOR), global + step) - cell.note(node, X))
                        / step;
                double score = rate * cell.note(node, SLOPE);
                byGlobal += mass * score;
                byGlobalGlobal += mass * (score * score + rate * rate * cell.note(node, SECOND));
            }
        }
        byGlobalGlobal -= byGlobal * byGlobal;
    }

    /** Writes an outer node's {@linkplain PeriodIntegral#NOTES notes}. Without a stencil, those of the share are 0. */
    void byParameters(Term term, double global, @Nullable Stencil stencil, double[] notes) {

        Arrays.fill(notes, 0);
        double speed = stencil == null || Double.isNaN(cell.corner) ? 0 : speed(stencil, global);
        for (int node = 0; node < cell.nodes.count; node++) {
            if (cell.nodes.mass[node] > 0) {
                add(term, global, stencil, speed, node, notes);
            }
        }
        for (int i = 0, at = scores.length; i < scores.length; i++) {
            for (int j = 0; j <= i; j++) {
                notes[at++] -= notes[i] * notes[j];
            }
        }
    }

    private double speed(Stencil stencil, double global) {
        return functions
                .corner(stencil.above, global)
                .map(moved -> (cell.score(moved.at()) - cell.corner) / stencil.step)
                .orElse(0.0);
    }

    private void add(Term term, double global, @Nullable Stencil stencil, double speed, int node, double[] notes) {
        double x = cell.note(node, X);
        double rate = 0;
        double bend = 0;
        if (stencil != null) {
            double move = speed * stencil.step;
            double own = cell.note(node, FACTOR) + cell.note(node, FACTOR + 2) * move * move / 2;
            double shift = cell.note(node, FACTOR + 1) * move;
            double above = cell.combined(stencil.above, own + shift, global);
            double below = cell.combined(stencil.below, own - shift, global);
            rate = (above - below) / (2 * stencil.step);
            bend = (above - 2 * x + below) / (stencil.step * stencil.step);
        }
        double u = cell.nodes.position[node];
        double weightSlope = -u;
        double weightBend = -1;
        if (node == cell.atom) {
            int side = u < cell.corner ? 1 : -1;
            weightSlope = side
                    * Math.exp(StandardLaw.BELL.logDensity(cell.corner) - StandardLaw.BELL.logCdf(side * cell.corner));
            weightBend = -weightSlope * (weightSlope + cell.corner);
        }
        double mass = cell.nodes.mass[node];
        double slope = cell.note(node, SLOPE);
        double second = cell.note(node, SECOND);
        double byShare = term.scale() * rate;
        scores[0] = slope;
        scores[1] = slope * x;
        scores[2] = slope * byShare + weightSlope * speed;
        for (int i = 0; i < scores.length; i++) {
            notes[i] += mass * scores[i];
        }
        notes[3] += mass * (scores[0] * scores[0] + second);
        notes[4] += mass * (scores[1] * scores[0] + second * x);
        notes[5] += mass * (scores[1] * scores[1] + second * x * x);
        notes[6] += mass * (scores[2] * scores[0] + second * byShare);
        notes[7] += mass * (scores[2] * scores[1] + second * byShare * x + slope * rate);
        notes[8] += mass
                * (scores[2] * scores[2]
                        + second * byShare * byShare
                        + slope * term.scale() * bend
                        + weightBend * speed * speed);
    }
}

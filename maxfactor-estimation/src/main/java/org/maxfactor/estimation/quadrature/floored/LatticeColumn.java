package org.maxfactor.estimation.quadrature.floored;

import java.util.Arrays;
import org.maxfactor.estimation.quadrature.Cell;
import org.maxfactor.estimation.quadrature.FastExp;
import org.maxfactor.estimation.quadrature.Jet;
import org.maxfactor.estimation.quadrature.ModelFunctions;

/** One category's link at the floors that a lattice of the global factor sets. All periods with its parameters share it. */
final class LatticeColumn {
    /** A node's derivatives: two of each logarithm of the link, and then the factor with its two. */
    static final int EVENT = 0;

    static final int NO_EVENT = 2;
    static final int FACTOR = 4;
    static final int STRIDE = 7;

    /** The nodes are filled so many at a time, in arrays that begin with room for so many. */
    private static final int BATCH = 8;

    private static final int FIRST_SIZE = 64;

    double[] derivatives = {};

    /** The two logarithms, and E. They stand apart since a cell reads them at many more nodes. */
    double[] logEvents = {};

    double[] logNoEvents = {};
    double[] es = {};

    /** The nodes below this one are filled. */
    int filled;

    /** The coordinate at node 0, and the step. */
    double lowest = Double.NaN;

    final double step;
    private double location;
    private double scale;
    private final ModelFunctions functions;
    private final Jet first = new Jet();
    private final Jet second = new Jet();

    LatticeColumn(ModelFunctions functions, double step) {
        this.functions = functions;
        this.step = step;
    }

    /** Forgets the nodes, unless these parameters are theirs. */
    void use(double location, double scale, double lowest) {
        if (location != this.location || scale != this.scale || lowest != this.lowest) {
            this.location = location;
            this.scale = scale;
            this.lowest = lowest;
            filled = 0;
        }
    }

    /** Fills some more nodes, with the link of any of the category's cells. */
    void extend(Cell cell) {
        if (es.length < filled + BATCH) {
            int size = filled + filled / 2 + FIRST_SIZE;
            derivatives = Arrays.copyOf(derivatives, STRIDE * size);
            logEvents = Arrays.copyOf(logEvents, size);
            logNoEvents = Arrays.copyOf(logNoEvents, size);
            es = Arrays.copyOf(es, size);
        }
        for (int end = filled + BATCH; filled < end; filled++) {
            double u = lowest + filled * step;
            es[filled] = FastExp.of(-u);
            functions.factor(u, first);
            derivatives[STRIDE * filled + FACTOR] = first.value;
            put(FACTOR + 1, first);
            cell.evaluateLink(location + scale * first.value, first, second);
            logEvents[filled] = first.value;
            logNoEvents[filled] = second.value;
            put(EVENT, first);
            put(NO_EVENT, second);
        }
    }

    /** Returns whether the link reaches 0 or 1 at or below a node, so that h need not be smooth. */
    boolean hasEdge(Cell cell, int node) {
        return functions.edges.length > 0
                && cell.hasEdge(
                        location + scale * derivatives[FACTOR], location + scale * derivatives[STRIDE * node + FACTOR]);
    }

    private void put(int place, Jet jet) {
        derivatives[STRIDE * filled + place] = jet.slope;
        derivatives[STRIDE * filled + place + 1] = jet.second;
    }
}

package org.maxfactor.estimation.quadrature.floored;

import org.jspecify.annotations.Nullable;
import org.maxfactor.estimation.quadrature.Accuracy;
import org.maxfactor.estimation.quadrature.GaussLegendre;

/**
 * The integral of E exp(-w E) h above a floor, which is lowered step by step, so that one pass serves every outer node.
 *
 *
 */
final class TailIntegral extends TailMoments {

    /** A panel that needs more nodes is cheaper in two parts. */
    private static final int MAX_ORDER = 16;

    /** Below this a logarithm has too few digits left for its differences to steer the rule. */
    private static final double BEYOND_ROUNDING = -1e13;

    /** The first step upward, in the coordinate: about the width of the factor's law. */
    private static final double FIRST_STRIDE = 3;

    /** The relative width at which rounding, not the integrand, tells a panel's nodes apart. */
    private static final double NARROWEST = 1e-11;

    /** A peak whose curvature times the squared width exceeds this, so four deviations, gets a cut of its own. */
    private static final double SPIKE = 16;

    /** Hears of every node. */
    interface Listener {
        void node(Point point, double width);
    }

    private final FlooredCell cell;
    private final Accuracy accuracy;
    private final @Nullable Listener listener;
    private final double logOwn;
    private final Point node = new Point();
    private @Nullable Point lastFloor;

    /** A rule that has been evaluated on the very stretch that is being added. */
    private @Nullable Collocation known;

    TailIntegral(FlooredCell cell, Accuracy accuracy, @Nullable Listener listener) {
        this.cell = cell;
        this.accuracy = accuracy;
        this.listener = listener;
        logOwn = Math.log(cell.own);
    }

    /** Continues from an earlier state, of which only the mass is kept. */
    void resume(double level, double mass) {
        rescale(0);
        this.level = level;
        this.mass = mass;
    }

    /** Returns the floor that a value of the global factor sets: the present one, if it is that. */
    Point floor(double global) {
        return lastFloor != null && lastFloor.u == global + cell.offset ? lastFloor : cell.floor(global);
    }

    /** Moves to the next floor of a downward pass. */
    void lowerTo(Point floor) {
        if (lastFloor == null) {
            start(floor);
        } else {
            lower(floor, lastFloor);
        }
        lastFloor = floor;
    }

    /** Moves to the low end of a rule that began at the present floor, and takes its nodes if they are enough. */
    void lowerTo(Point floor, Collocation rule) {
        known = rule;
        lowerTo(floor);
        known = null;
    }

    /** Starts afresh with everything above a point. */
    void start(Point from) {
        resume(Double.NEGATIVE_INFINITY, 0);
        above(from, FIRST_STRIDE);
    }

    /** Adds the stretch from a lower point up to the present floor. */
    void lower(Point to, Point from) {
        if (to.u < from.u) {
            raiseLevel(to, from.u - to.u);
            between(to, from, true);
        }
    }

    /** Finds all the breaks before it integrates between any, so that it knows what is negligible. */
    private void above(Point from, double stride) {
        raiseLevel(from, 1);
        double logRest = (from.u >= cell.peak ? from.logH : 0) - from.u;
        if (logRest <= level - accuracy.depth() || from.u > 1e10) {
            return;
        }
        double step = Math.min(stride, reach(from, -cell.tailSlope(from), accuracy.depth() + 2));
        boolean jump = from.u < cell.peak && cell.peakCurvature > 1;
        Point next = cell.at(jump ? cell.peak : from.u + Math.max(step, Math.max(1e-9 * stride, 4 * Math.ulp(from.u))));
        above(next, 2 * stride);
        between(from, next, true);
    }

    /** A guided cut goes where the integrand should have died out; if it has not, the rest is halved instead. */
    private void between(Point low, Point high, boolean guided) {
        double width = high.u - low.u;
        double lowValue = low.logTailDensity();
        double highValue = high.logTailDensity();
        double curvature = cell.maxCurvature(low, high) + cell.own * low.e;
        double bend = Math.max(curvature * width, 2 * (cell.tailSlope(low) - cell.tailSlope(high)));
        double bound = Math.min(
                Math.max(lowValue, highValue) + bend * width / 8, cell.maxLogH(low, high) + maxLogPrior(low, high));
        if (Double.isNaN(bound)) {
            bound = cell.maxLogH(low, high) + maxLogPrior(low, high);
        }
        double depth = accuracy.depth() + Math.min(0, bound + GaussLegendre.roughLog(width) - level);
        if (!(depth > 0)) {
            return;
        }
        double steepness = Math.abs(highValue - lowValue) / width;
        int order =
                GaussLegendre.order(depth, width / 2, steepness, cell.strip(low, high), y -> 0.5 * curvature * y * y);
        if (known != null && order <= known.order()) {
            known.addTo(this);
            return;
        }
        known = null;
        double narrowest = NARROWEST * (1 + Math.abs(low.u));
        if (order <= MAX_ORDER || width < 4 * narrowest || bound < BEYOND_ROUNDING) {
            panel(low.u, width, Math.min(order, MAX_ORDER));
            return;
        }
        boolean lowIsHigher = lowValue > highValue;
        Point from = lowIsHigher ? low : high;
        double fall = lowIsHigher ? -cell.tailSlope(low) : cell.tailSlope(high);
        double step = guided ? Math.max(narrowest, Math.min(width / 2, reach(from, fall, depth + 2))) : width / 2;
        boolean spike = cell.peaksBetween(low, high) && cell.peakCurvature * width * width > SPIKE;
        Point middle = cell.at(spike ? cell.peak : lowIsHigher ? low.u + step : high.u - step);
        raiseLevel(middle, width);
        between(low, middle, lowIsHigher || step == width / 2);
        between(middle, high, !lowIsHigher || step == width / 2);
    }

    /** Returns how far from a point the integrand has dropped by {@code depth}, if it falls there at that rate. */
    private double reach(Point from, double fall, double depth) {
        double curvature = cell.tailCurvature(from);
        double reach = 2 * depth / (fall + Math.sqrt(fall * fall + 2 * curvature * depth));
        return reach > 0 ? reach : Double.POSITIVE_INFINITY;
    }

    private double maxLogPrior(Point low, Point high) {
        if (logOwn <= low.u) {
            return -low.u - cell.own * low.e;
        }
        return logOwn >= high.u ? -high.u - cell.own * high.e : -logOwn - 1;
    }

    /** Keeps the level near the log of the mass that is known to lie around the points seen so far. */
    private void raiseLevel(Point point, double room) {
        double value = point.logTailDensity();
        if (value > level + 1) {
            value -= GaussLegendre.roughLog(1 / room + Math.abs(cell.tailSlope(point)) + Math.sqrt(point.curvature));
            if (value > level + 1) {
                raiseLevelTo(value);
            }
        }
    }

    private void panel(double low, double width, int order) {
        GaussLegendre rule = GaussLegendre.of(order);
        int parts = order > 4 ? accuracy.split() : 1;
        double radius = width / (2 * parts);
        for (int part = 0; part < parts; part++) {
            for (int i = 0; i < order; i++) {
                cell.evaluate(low + radius * (2 * part + 1 + rule.nodes[i]), node);
                if (add(node, radius * rule.weights[i]) && listener != null) {
                    listener.node(node, radius * rule.weights[i]);
                }
            }
        }
    }
}

package org.maxfactor.estimation.quadrature.general;

import org.maxfactor.estimation.quadrature.Accuracy;
import org.maxfactor.estimation.quadrature.BellIntegrand;
import org.maxfactor.estimation.quadrature.GaussLegendre;
import org.maxfactor.estimation.quadrature.Nodes;

/**
 * Integrates one side of a corner: a bell that is cut off, which the trapezoidal rule does not suit. Gauss-Legendre panels
 * run from the mode to where the integrand has fallen by the depth.
 */
final class HalfLineRule {
    /** Half a bell that ends at a depth d takes about d / 2 nodes, and these besides. */
    private static final int SPARE_NODES = 2;

    /** The squared distance from the mode, in deviations, at which the climb stops. */
    private static final double NEAR_MODE = 0.2;

    /** A panel spans at most so many of the lengths over which a sparse count's knee turns. */
    private static final double KNEE_LENGTHS = 3;

    /** A panel ends once the integrand has fallen by this many depths: a steeper fall is a cliff, and is cut off first. */
    private static final double DEEPEST = 1.6;

    private static final int MOST_STEPS = 40;
    private static final int MOST_PARTS = 12;

    private final BellIntegrand integrand;
    private final Nodes nodes;
    private final Accuracy accuracy;
    private final int order;

    /** What the last probe found. */
    private double value;

    private double slope;
    private double curvature;
    private double steepness;

    HalfLineRule(BellIntegrand integrand, Nodes nodes, Accuracy accuracy) {
        this.integrand = integrand;
        this.nodes = nodes;
        this.accuracy = accuracy;
        order = (int) Math.ceil(accuracy.depth() / 2) + SPARE_NODES;
    }

    /**
     * Appends the nodes of one side.
     *
     * @param side -1 for the scores below the corner, and 1 for those above
     * @param implied the score at which the count alone would put the mode
     * @param precision the curvature of its log probability there
     * @param known the log of a mass that is there already, beside which a far smaller one does not count
     */
    void add(double corner, int side, double implied, double precision, double known) {
        double low = side < 0 ? Double.NEGATIVE_INFINITY : corner;
        double high = side < 0 ? corner : Double.POSITIVE_INFINITY;
        double mode = climb(Math.max(low, Math.min(high, implied * precision / (1 + precision))), low, high);
        double top = value;
        if (!(top > known - accuracy.depth())) {
            return;
        }
        double modeSlope = slope;
        double modeCurvature = curvature;
        double modeSteepness = steepness;
        double[] ends = new double[2];
        for (int direction = -1; direction <= 1; direction += 2) {
            steepness = modeSteepness;
            double end = end(mode, top, direction * modeSlope, modeCurvature, direction < 0 ? low : high);
            panel(mode, end, order, Math.max(modeSteepness, steepness));
            ends[(direction + 1) / 2] = end;
        }
        // Under a heavy tail h is flat far from its peak, so the factor's own mode may have a mass too.
        double prior = Math.max(low, Math.min(high, 0));
        if ((prior < ends[0] || prior > ends[1]) && -prior * prior / 2 > top - accuracy.depth()) {
            probe(prior);
            if (value > top - accuracy.depth()) {
                double reach = Math.sqrt(2 * accuracy.depth());
                panel(prior, prior < ends[0] ? ends[0] : ends[1], 2 * order, 0);
                panel(prior, prior < ends[0] ? Math.max(low, prior - reach) : Math.min(high, prior + reach), order, 0);
            }
        }
    }

    /** Newton's method inside a bracket. It leaves the last probe at the result. */
    private double climb(double start, double from, double to) {
        double low = from;
        double high = to;
        double u = start;
        double lastStep = Double.POSITIVE_INFINITY;
        for (int i = 0; ; i++) {
            probe(u);
            double step = slope / curvature;
            if (!(step * step * curvature > NEAR_MODE) || (step < 0 ? u == from : u == to) || i == MOST_STEPS) {
                return u;
            }
            low = step > 0 ? u : low;
            high = step < 0 ? u : high;
            // Down an exponential wall Newton creeps in equal steps.
            boolean creeps = step * lastStep > 0 && Math.abs(step) > Math.abs(lastStep) / 2;
            lastStep = step;
            double next = Math.max(from, Math.min(to, u + (creeps ? 3 * step : step)));
            u = (next > low && next < high) || (next == from && low == from) || (next == to && high == to)
                    ? next
                    : (low + high) / 2;
        }
    }

    /** Returns where, on the way to a limit, the integrand has fallen by the depth. */
    private double end(double mode, double top, double rise, double modeCurvature, double limit) {
        double depth = accuracy.depth();
        double room = Math.abs(limit - mode);
        double near = 0;
        double far = Double.POSITIVE_INFINITY;
        double distance =
                2 * depth * (1 + DEEPEST) / 2 / (Math.sqrt(rise * rise + modeCurvature * depth * (1 + DEEPEST)) - rise);
        for (int i = 0; i < MOST_STEPS && room > 0; i++) {
            distance = Math.min(room, distance);
            probe(mode + Math.copySign(distance, limit - mode));
            double fall = top - value;
            if (fall <= DEEPEST * depth && (fall >= depth || distance == room)) {
                break;
            }
            near = fall < depth ? distance : near;
            far = fall < depth ? far : distance;
            double wanted = distance * Math.sqrt((1 + DEEPEST) / 2 * depth / Math.max(depth / 4, fall));
            distance = i < 2 && wanted > near && wanted < far
                    ? wanted
                    : far < Double.POSITIVE_INFINITY ? (near + far) / 2 : 2 * distance;
        }
        return mode + Math.copySign(Math.min(room, distance), limit - mode);
    }

    private void panel(double from, double to, int count, double knee) {
        if (from != to) {
            int first = nodes.count;
            int parts = (int) Math.max(1, Math.min(MOST_PARTS, Math.ceil(Math.abs(to - from) * knee / KNEE_LENGTHS)));
            nodes.addPanel(
                    Math.min(from, to),
                    Math.max(from, to),
                    GaussLegendre.of(order),
                    parts * accuracy.split() * (count / order));
            for (int node = first; node < nodes.count; node++) {
                integrand.evaluate(nodes, node);
            }
        }
    }

    private void probe(double u) {
        int node = integrand.add(nodes, u, 0);
        nodes.count--;
        value = nodes.logValue[node];
        slope = nodes.slope[node];
        curvature = Math.max(1, -nodes.second[node]);
        steepness = nodes.steepness[node];
    }
}

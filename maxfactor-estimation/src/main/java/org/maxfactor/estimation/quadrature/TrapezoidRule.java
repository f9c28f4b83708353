package org.maxfactor.estimation.quadrature;

/**
 * Integrates a bell-shaped function with equally spaced nodes, walking out from its mode until nothing is left.
 *
 * <p>Where the log integrand has curvature c and lies d below its top, a step H errs by about exp(-d - 2 pi^2 / (c
 * H^2)). The second differences give c H^2 at every node for free, so the rule checks its own step, and shortens it for
 * a skew or a cliff. What it cannot resolve, a kink and a second mode go to {@link AdaptiveBisection}.
 */
public final class TrapezoidRule {

    /** The constant in the error of the header. */
    private static final double ALIASING = 2 * Math.PI * Math.PI;
    /** Above pi^2, since the steepness at a knee's centre overstates that of the whole knee. */
    private static final double KNEE = 14;

    /** An integrand that takes more nodes than this, or more shortenings of the step, is no bell. */
    private static final int MAX_NODES = 160;

    private static final int MAX_ATTEMPTS = 4;

    /** A coupled integrand may take so many times more nodes. */
    private static final int COUPLED_NODES = 6;

    /** Enough steps to halve any bracket down to rounding. */
    private static final int MAX_CLIMB = 100;

    /** Counts beyond the factor's support imply an infinite coordinate; the climb starts from here instead. */
    private static final double FARTHEST_MODE = 1e6;

    /** Steps stay this far below what the error allows, so that few walks are repeated: the first, and a later one. */
    private static final double FIRST_SAFETY = 0.9;

    private static final double LATER_SAFETY = 0.85;

    /** A step that is far too long overstates the roughness, so it is not shortened by more than this at once. */
    private static final double MOST_SHORTENING = 0.3;

    /** The bell alone has curvature 1. Less is a shoulder, which must not set the step. */
    private static final double LEAST_CURVATURE = 0.7;

    /** The squared distance from the mode, in deviations, at which the climb stops. */
    private static final double NEAR_MODE = 0.3;

    /** Newton's method is creeping if a step is more than this fraction of the last. */
    private static final double CREEPING = 0.6;

    /** A probe may stand on the flank of a second mode, so it counts this much below the depth. */
    private static final double HIDDEN_DEPTH = 8;

    private final BellIntegrand integrand;
    private final Nodes nodes;
    private final Accuracy accuracy;
    private Coupling coupling = Coupling.NONE;
    private double top;

    public TrapezoidRule(BellIntegrand integrand, Nodes nodes, Accuracy accuracy) {
        this.integrand = integrand;
        this.nodes = nodes;
        this.accuracy = accuracy;
    }

    /** Returns whether nodes a step apart integrate a bell with this curvature to the accuracy. */
    public static boolean resolves(double step, double curvature, Accuracy accuracy) {
        return step * step * curvature * accuracy.depth() <= ALIASING;
    }

    /** Makes the nodes of the next integrals serve a function that multiplies the integrand too. */
    public void couple(Coupling coupling) {
        this.coupling = coupling;
    }

    /**
     * Fills the nodes, and returns the log of the integral against the standard normal density.
     *
     * @param implied the coordinate, with its slope, of the factor at which the counts alone would put the mode. A second
     *     mode can only be near there, or near 0
     * @param precision the curvature of the counts' log probability there, by the factor
     */
    public double integrate(Jet implied, double precision) {
        double dataMode = Math.max(-FARTHEST_MODE, Math.min(FARTHEST_MODE, implied.value));
        double guess = implied.slope > 0 ? dataMode * precision / (precision + implied.slope * implied.slope) : 0;
        return integrate(guess, dataMode) - StandardLaw.LOG_ROOT_TWO_PI;
    }

    private double integrate(double guess, double dataMode) {
        if (!climb(guess) && !climb(dataMode) && !climbFromAfar()) {
            nodes.count = 0;
            return Double.NEGATIVE_INFINITY;
        }
        double mode = nodes.position[0];
        double step = FIRST_SAFETY
                * Math.sqrt(ALIASING / (accuracy.depth() * (curvature() + coupling.curvature())))
                / accuracy.split();
        for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
            nodes.count = 1;
            nodes.width[0] = step;
            top = nodes.logValue[0];
            if (!walk(mode, step)) {
                break;
            }
            int highest = nodes.count - 1;
            if (!walk(mode, -step)) {
                break;
            }
            double excess =
                    Math.max(excess(highest, coupling.curvature() * step * step), Math.pow(kneeExcess(step), 2));
            if (excess <= 1) {
                int lowest = nodes.count - 1;
                if (integrand.hasKink(nodes.position[lowest], nodes.position[highest])
                        || hidesMode(0, lowest, highest)
                        || hidesMode(dataMode, lowest, highest)) {
                    break;
                }
                return nodes.normalize();
            }
            step *= Math.max(MOST_SHORTENING, LATER_SAFETY / Math.sqrt(excess));
        }
        AdaptiveBisection bisection = new AdaptiveBisection(integrand, nodes, accuracy, coupling);
        for (double start : new double[] {mode, 0, dataMode}) {
            if (climb(start)) {
                bisection.addMode(nodes.position[0], nodes.logValue[0], 1 / Math.sqrt(curvature()));
            }
        }
        return bisection.integrate();
    }

    private double curvature() {
        return -nodes.second[0] > LEAST_CURVATURE ? -nodes.second[0] : LEAST_CURVATURE;
    }

    /** For a link that is exactly 0 or 1 over a range, looks for any point where the integrand is not 0. */
    private boolean climbFromAfar() {
        for (double u = 1; u < 100; u *= 2) {
            if (climb(u) || climb(-u)) {
                return true;
            }
        }
        return false;
    }

    /** Leaves node 0 within a fraction of a width of a mode, by Newton steps inside a bracket. */
    private boolean climb(double start) {
        double low = Double.NEGATIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        double u = start;
        double previous = start;
        double lastStep = Double.POSITIVE_INFINITY;
        double reach = 2;
        for (int i = 0; i < MAX_CLIMB; i++) {
            nodes.count = 0;
            integrand.add(nodes, u, 0);
            double step;
            if (nodes.logValue[0] == Double.NEGATIVE_INFINITY) {
                if (i == 0) {
                    return false;
                }
                step = (previous - u) / 2;
            } else {
                double curvature = curvature();
                step = nodes.slope[0] / curvature;
                if (!(step * step * curvature > NEAR_MODE) || high - low < 1e-13 * Math.abs(u)) {
                    return true;
                }
                previous = u;
            }
            if (step > 0) {
                low = u;
            } else {
                high = u;
            }
            // Down an exponential wall Newton creeps in equal steps, so halve the bracket or lengthen the stride.
            boolean creeps = Math.abs(step) > CREEPING * Math.abs(lastStep);
            if (high - low < Double.POSITIVE_INFINITY) {
                step = creeps || !(u + step > low && u + step < high) ? (low + high) / 2 - u : step;
            } else {
                double stride = creeps && i > 1 ? Math.max(Math.abs(step), 2 * Math.abs(lastStep)) : Math.abs(step);
                step = Math.copySign(Math.min(stride, reach), step);
                reach *= 3;
            }
            lastStep = step;
            u += step;
        }
        nodes.count = 0;
        integrand.add(nodes, previous, 0);
        return true;
    }

    /** Adds nodes on one side until the next would be negligible; false if there would be too many. */
    private boolean walk(double mode, double step) {
        double previous = nodes.logValue[0];
        double reach = accuracy.depth() + coupling.lift();
        double most = MAX_NODES * accuracy.split() * (coupling.lift() > 0 ? COUPLED_NODES : 1);
        for (int i = 1; nodes.count < most; i++) {
            int node = integrand.add(nodes, mode + i * step, Math.abs(step));
            double value = nodes.logValue[node];
            if (value > top) {
                top = value;
            }
            if (!(value >= previous) && !(value + (value - previous) > top - reach)) {
                return true;
            }
            previous = value;
        }
        return false;
    }

    /** Returns how many times too large the squared step is. Nodes 1 to {@code highest} lie above the mode. */
    private double excess(int highest, double coupled) {
        double[] values = nodes.logValue;
        double worst = roughness(values[highest + 1], values[0], values[1], coupled);
        for (int i = 1; i < nodes.count - 1; i++) {
            if (i != highest) {
                double roughness = roughness(values[i == highest + 1 ? 0 : i - 1], values[i], values[i + 1], coupled);
                if (roughness > worst) {
                    worst = roughness;
                }
            }
        }
        return worst * accuracy.split() * accuracy.split() / ALIASING;
    }

    /** Returns how many times too large the step is for the knee of a sparse count, which errs by exp(-pi^2 / (s H)). */
    private double kneeExcess(double step) {
        double worst = 0;
        for (int i = 0; i < nodes.count; i++) {
            double need = nodes.steepness[i] * room(nodes.logValue[i]);
            if (need > worst) {
                worst = need;
            }
        }
        return worst * step * accuracy.split() / KNEE;
    }

    private double roughness(double before, double value, double after, double coupled) {
        double room = room(value);
        return room > 0 ? (Math.abs(before - 2 * value + after) + coupled) * room : 0;
    }

    /** Returns the depth to which the integrand must be resolved where it has this log. */
    private double room(double value) {
        double drop = top - value - coupling.lift();
        return drop > 0 ? accuracy.depth() - drop : accuracy.depth();
    }

    /** Returns whether the integrand rises again at a point beyond the nodes. */
    private boolean hidesMode(double u, int lowest, int highest) {
        double negligible = top - accuracy.depth() - coupling.lift() - HIDDEN_DEPTH;
        if ((u >= nodes.position[lowest] && u <= nodes.position[highest]) || -0.5 * u * u < negligible) {
            return false;
        }
        int edge = u < nodes.position[lowest] ? lowest : highest;
        int probe = integrand.add(nodes, u, 0);
        nodes.count--;
        return nodes.logValue[probe] > negligible
                && (nodes.logValue[probe] > nodes.logValue[edge]
                        || nodes.slope[probe] * (u - nodes.position[edge]) > 0);
    }
}

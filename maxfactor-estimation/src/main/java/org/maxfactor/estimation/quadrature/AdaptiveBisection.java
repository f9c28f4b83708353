package org.maxfactor.estimation.quadrature;

import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * Integrates a function with cliffs, kinks or several modes, by halving panels until two rules agree on each.
 *
 * <p>The second rule is Lobatto's, whose nodes include the panel's ends, so that no cliff can hide beside one.
 */
final class AdaptiveBisection {
    private static final GaussLegendre GAUSS = GaussLegendre.of(7);
    private static final double[] LOBATTO_NODES = {
        -1, -0.8302238962785669, -0.4688487934707142, 0, 0.4688487934707142, 0.8302238962785669, 1
    };
    private static final double[] LOBATTO_WEIGHTS = {
        1.0 / 21, 0.2768260473615659, 0.4317453812098626, 256.0 / 525, 0.4317453812098626, 0.2768260473615659, 1.0 / 21
    };

    /** A panel of a billionth of the first holds nothing that matters, even at a kink. */
    private static final int MAX_HALVINGS = 30;

    /** Rounding noise in the integrand would otherwise be chased for ever; the check by a finer rule reports it. */
    private static final int MAX_NODES = 1500;

    /** The relative rounding error of a log value, below which two rules cannot agree. */
    private static final double ROUNDING = 1e-14;

    /** A panel resolves a coupling while its squared radius, times the curvature and the depth, stays below this. */
    private static final double WIDEST_COUPLED = 25;

    private final BellIntegrand integrand;
    private final Nodes nodes;
    private final Accuracy accuracy;
    private final Coupling coupling;
    private final NavigableSet<Double> breaks = new TreeSet<>();
    private double logMass = Double.NEGATIVE_INFINITY;

    AdaptiveBisection(BellIntegrand integrand, Nodes nodes, Accuracy accuracy, Coupling coupling) {
        this.coupling = coupling;
        this.integrand = integrand;
        this.nodes = nodes;
        this.accuracy = accuracy;
    }

    /** Breaks the line at a mode and at growing distances from it, unless that mode is known or negligible. */
    void addMode(double mode, double logValue, double width) {
        double mass = logValue + Math.log(width);
        boolean known =
                !breaks.subSet(mode - 2 * width, true, mode + 2 * width, true).isEmpty();
        if (known || mass < logMass - accuracy.depth() - coupling.lift()) {
            return;
        }
        logMass = Math.max(logMass, mass);
        breaks.add(mode);
        for (int side = -1; side <= 1; side += 2) {
            double distance = 1.5 * width;
            while (breaks.add(mode + side * distance)
                    && probe(mode + side * distance) + Math.log(distance)
                            > logMass - accuracy.depth() - coupling.lift()) {
                distance *= 2;
            }
        }
    }

    /** Fills the nodes, and returns the log of the integral. */
    double integrate() {
        nodes.count = 0;
        double low = Double.NaN;
        for (double high : breaks) {
            if (!Double.isNaN(low)) {
                panel(low, high, 0);
            }
            low = high;
        }
        return nodes.normalize();
    }

    private void panel(double low, double high, int halvings) {
        int first = nodes.count;
        double gauss = fill(low, high, 1);
        double radius = (high - low) / 2;
        double lobatto = 0;
        for (int i = 0; i < LOBATTO_NODES.length; i++) {
            lobatto += radius * LOBATTO_WEIGHTS[i] * Math.exp(probe(low + radius * (1 + LOBATTO_NODES[i])) - logMass);
        }
        double noise = ROUNDING * Math.abs(logMass);
        double tolerance = Math.max(Math.exp(-accuracy.depth()), noise) * Math.max(Math.exp(-coupling.lift()), gauss);
        boolean wide = gauss > tolerance && radius * radius * coupling.curvature() * accuracy.depth() > WIDEST_COUPLED;
        if ((wide || Math.abs(gauss - lobatto) > tolerance)
                && halvings < MAX_HALVINGS
                && nodes.count < MAX_NODES * accuracy.split()) {
            nodes.count = first;
            panel(low, low + radius, halvings + 1);
            panel(low + radius, high, halvings + 1);
        } else if (accuracy.split() > 1) {
            nodes.count = first;
            fill(low, high, accuracy.split());
        }
    }

    /** Adds and evaluates a panel's nodes, and returns its integral relative to the mass at the modes. */
    private double fill(double low, double high, int parts) {
        int first = nodes.count;
        nodes.addPanel(low, high, GAUSS, parts);
        double sum = 0;
        for (int i = first; i < nodes.count; i++) {
            integrand.evaluate(nodes, i);
            sum += nodes.width[i] * Math.exp(nodes.logValue[i] - logMass);
        }
        return sum;
    }

    private double probe(double u) {
        int node = integrand.add(nodes, u, 0);
        nodes.count--;
        return nodes.logValue[node];
    }
}

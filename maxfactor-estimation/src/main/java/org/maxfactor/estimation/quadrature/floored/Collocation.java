package org.maxfactor.estimation.quadrature.floored;

import java.util.Arrays;
import org.maxfactor.estimation.quadrature.FastExp;
import org.maxfactor.estimation.quadrature.GaussLegendre;

/**
 * A member's tail at the nodes of one of its group's rules, from the polynomial through its integrand at those nodes.
 *
 * <p>Each such tail has only half the rule's order. But the group sums them by that very rule, in which their errors
 * cancel to its full order, as in the Gauss method for a differential equation. So the member needs no rule of its own
 * from each node to the next.
 */
final class Collocation {
    /** A Gauss-Legendre rule of a group's tail, whose nodes follow one another from the highest down. */
    record Rule(int firstNode, int order, double low, double high) {}

    /** The log of the integrand may vary by so much for each node. Beyond that a polynomial may even turn negative. */
    private static final double MOST_VARIATION = 0.5;

    /** By order, the integral of each node's Lagrange polynomial from each node up to 1. Nodes count from the top. */
    private static final double[][][] PARTS = new double[GaussLegendre.MAX_ORDER + 1][][];

    static {
        Arrays.setAll(PARTS, Collocation::parts);
    }

    private final Point[] points = new Point[GaussLegendre.MAX_ORDER];
    private final TailMoments[] terms = new TailMoments[points.length];
    private final TailMoments above = new TailMoments();
    private final TailMoments sum = new TailMoments();
    private int order;

    Collocation() {
        Arrays.setAll(points, i -> new Point());
        Arrays.setAll(terms, i -> new TailMoments());
    }

    /** Returns whether a cell's integrand is mild enough between the floors at a rule's ends. */
    static boolean suits(FlooredCell cell, Rule rule, Point low, Point high) {
        double width = high.u - low.u;
        double variation = Math.abs(high.logTailDensity() - low.logTailDensity())
                + (cell.maxCurvature(low, high) + cell.own * low.e) * width * width / 2;
        return low.u > FlooredCell.LOWEST && variation <= MOST_VARIATION * rule.order && width <= cell.strip(low, high);
    }

    /** Evaluates a cell at a rule's nodes, given its tail above the rule. */
    void start(FlooredCell cell, Rule rule, double[] positions, TailMoments tail) {
        order = rule.order;
        above.set(tail);
        for (int i = 0; i < order; i++) {
            cell.evaluate(positions[rule.firstNode + i] + cell.offset, points[i]);
            if (points[i].logTailDensity() > above.level + TailMoments.LEVEL_ABOVE) {
                above.raiseLevelTo(points[i].logTailDensity());
            }
        }
        for (int i = 0; i < order; i++) {
            terms[i].clear(above.level);
            terms[i].add(points[i], (rule.high - rule.low) / 2);
        }
    }

    /** Returns the floor that the rule's i-th node sets. */
    Point floor(int i) {
        return points[i];
    }

    /** Returns the tail above that, until the next call. */
    TailMoments tail(int i) {
        sum.set(above);
        double[] parts = PARTS[order][i];
        for (int j = 0; j < order; j++) {
            sum.addMultiple(parts[j], terms[j]);
        }
        return sum;
    }

    int order() {
        return order;
    }

    /** Adds the integral over the whole rule to a tail. */
    void addTo(TailMoments tail) {
        if (tail.level < above.level) {
            tail.raiseLevelTo(above.level);
        }
        double unit = FastExp.of(above.level - tail.level);
        double[] weights = GaussLegendre.of(order).weights;
        for (int i = 0; i < order; i++) {
            tail.addMultiple(unit * weights[order - 1 - i], terms[i]);
        }
    }

    private static double[][] parts(int order) {
        double[][] parts = new double[order][order];
        for (int i = 0; i < order; i++) {
            GaussLegendre rule = GaussLegendre.of(order);
            double radius = (1 - rule.nodes[order - 1 - i]) / 2;
            for (int j = 0; j < order; j++) {
                for (int k = 0; k < order; k++) {
                    parts[i][j] += radius
                            * rule.weights[k]
                            * lagrange(rule.nodes, order - 1 - j, 1 - radius * (1 - rule.nodes[k]));
                }
            }
        }
        return parts;
    }

    static double lagrange(double[] nodes, int one, double x) {
        double product = 1;
        for (int k = 0; k < nodes.length; k++) {
            product *= k == one ? 1 : (x - nodes[k]) / (nodes[one] - nodes[k]);
        }
        return product;
    }
}

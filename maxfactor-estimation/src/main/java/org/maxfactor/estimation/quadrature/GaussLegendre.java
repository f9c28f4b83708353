package org.maxfactor.estimation.quadrature;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** The Gauss-Legendre rules on [-1, 1], and how many nodes a panel needs. */
public final class GaussLegendre {
    public static final int MAX_ORDER = 20;

    /** The bound below is for the worst function of its size; these integrands do better by about exp(-SLACK). */
    private static final double SLACK = 4;

    private static final GaussLegendre[] RULES = new GaussLegendre[MAX_ORDER + 1];

    /** The values of t that {@link #order} tries, each about a third above the last. */
    private static final double[] ELLIPSES = {0.3, 0.45, 0.65, 0.9, 1.2, 1.6, 2.1, 2.8, 3.7, 5, 7};

    private static final double[] HEIGHTS = new double[ELLIPSES.length];
    private static final double[] OVERHANGS = new double[ELLIPSES.length];
    private static final double[] NODES_PER_DEPTH = new double[ELLIPSES.length];

    static {
        GaussIntegratorFactory factory = new GaussIntegratorFactory();
        for (int order = 1; order <= MAX_ORDER; order++) {
            RULES[order] = new GaussLegendre(factory.legendre(order));
        }
        for (int i = 0; i < ELLIPSES.length; i++) {
            HEIGHTS[i] = Math.sinh(ELLIPSES[i]);
            NODES_PER_DEPTH[i] = 0.5 / ELLIPSES[i];
            OVERHANGS[i] = Math.cosh(ELLIPSES[i]) - 1;
        }
    }

    public final double[] nodes;
    public final double[] weights;

    private GaussLegendre(GaussIntegrator rule) {
        nodes = new double[rule.getNumberOfPoints()];
        weights = new double[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = rule.getPoint(i);
            weights[i] = rule.getWeight(i);
        }
    }

    public static GaussLegendre of(int order) {
        return RULES[order];
    }

    /**
     * Returns the number of nodes that brings a panel's relative error to exp(-depth); it may exceed the largest rule.
     *
     * <p>If the integrand is at most M on the ellipse with foci at the panel's ends and half-axes radius * (cosh t,
     * sinh t), then n nodes err by about M exp(-2 n t). This takes the best t.
     *
     * @param radius half the panel's width
     * @param slope how fast the log integrand rises along the real line
     * @param strip how far from the real line the integrand is tame
     * @param growth how much the log integrand rises at a distance from the real line
     */
    public static int order(double depth, double radius, double slope, double strip, DoubleUnaryOperator growth) {
        double best = 1000;
        double wanted = Math.max(depth / 2, depth - SLACK);
        for (int i = 0; i < ELLIPSES.length && radius * HEIGHTS[i] <= strip; i++) {
            double rise = growth.applyAsDouble(radius * HEIGHTS[i]) + slope * radius * OVERHANGS[i];
            double order = (wanted + rise) * NODES_PER_DEPTH[i];
            if (!(order < best)) {
                break;
            }
            best = order;
        }
        return (int) best + 1;
    }

    /** Returns an upper bound on log x that is within log 2 of it, and costs next to nothing. */
    public static double roughLog(double x) {
        return 0.6932 * (Math.getExponent(x) + 1);
    }
}

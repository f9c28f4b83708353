package org.maxfactor.estimation.quadrature.shifted;

import org.maxfactor.estimation.quadrature.Nodes;
import org.maxfactor.estimation.quadrature.StandardLaw;

/** The outer integral by a few Gauss-Hermite nodes around its one mode, if they are enough. */
final class HermiteRule {
    /** The terms beyond the cubic one ask for about as much again. */
    private static final double SAFETY = 2;

    private final ShiftedIntegral integrand;
    private final Nodes nodes;
    private final GaussHermite orders;

    HermiteRule(ShiftedIntegral integrand, GaussHermite orders) {
        this.integrand = integrand;
        this.orders = orders;
        nodes = integrand.nodes;
    }

    /**
     * Fills the nodes, and returns the log of the integral against the standard normal density; NaN if no order will do.
     *
     * @param rounding the rounding error of the log integrand
     */
    double integrate(double guess, double rounding) {
        double mode = guess;
        for (int i = 0; i < GaussHermite.MAX_CLIMB; i++) {
            nodes.count = 0;
            integrand.add(nodes, mode, 0);
            double step = -nodes.slope[0] / nodes.second[0];
            if (!(nodes.second[0] < 0 && Double.isFinite(step))) {
                break;
            }
            mode += step;
            if (step * nodes.slope[0] < GaussHermite.NEAR_MODE) {
                return around(mode, 1 / Math.sqrt(-nodes.second[0] - integrand.third * step), rounding);
            }
        }
        return Double.NaN;
    }

    private double around(double mode, double width, double rounding) {
        int order = width > 0
                ? orders.first(SAFETY * Math.abs(integrand.third) * width * width * width / 6)
                : Integer.MAX_VALUE;
        while (order <= GaussHermite.MOST) {
            GaussHermite.Rule rule = GaussHermite.of(order);
            nodes.count = 0;
            for (int i = 0; i < order; i++) {
                integrand.add(nodes, mode + width * rule.nodes[i], width * rule.weights[i]);
            }
            double logIntegral = nodes.normalize() - StandardLaw.LOG_ROOT_TWO_PI;
            double meanSlope = 0;
            double covariance = 0;
            for (int i = 0; i < nodes.count; i++) {
                double part = nodes.mass[i] * width * nodes.slope[i];
                meanSlope += part;
                covariance += part * rule.nodes[i];
            }
            double residual = GaussHermite.residual(meanSlope, covariance);
            if (residual <= orders.tolerance + rounding) {
                return logIntegral;
            }
            order = orders.next(order, residual);
        }
        return Double.NaN;
    }
}

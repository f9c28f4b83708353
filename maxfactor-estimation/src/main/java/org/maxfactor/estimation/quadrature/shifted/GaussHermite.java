package org.maxfactor.estimation.quadrature.shifted;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.jspecify.annotations.Nullable;
import org.maxfactor.estimation.quadrature.Accuracy;
import org.maxfactor.estimation.quadrature.StandardLaw;

/**
 * Gauss-Hermite rules for a function g that is nearly exp(-t^2 / 2), and the choice of their order.
 *
 * <p>The slope p of log g has mean 0, and covariance -1 with t. What a rule gets wrong in those two is its
 * <em>residual</em>: its error for the derivatives of g and of t g, which are harder to integrate than g itself.
 */
final class GaussHermite {
    /** Fewer nodes would not give a Hessian, and with more than the most the trapezoidal rule is cheaper. */
    static final int FEWEST = 5;

    static final int MOST = 22;

    /** The squared distance from the mode, in deviations, from which one more Newton step is close enough. */
    static final double NEAR_MODE = 0.1;

    /** A mode that takes more Newton steps than this is not that of a near-normal function. */
    static final int MAX_CLIMB = 6;

    private static final GaussIntegratorFactory FACTORY = new GaussIntegratorFactory();
    private static final @Nullable Rule[] RULES = new Rule[MOST + 1];

    /** The nodes of one order, and their weights against dt. */
    static final class Rule {
        final double[] nodes;
        final double[] weights;

        private Rule(int order) {
            GaussIntegrator rule;
            synchronized (FACTORY) {
                rule = FACTORY.hermite(order);
            }
            nodes = new double[order];
            weights = new double[order];
            for (int i = 0; i < order; i++) {
                nodes[i] = Math.sqrt(2) * rule.getPoint(i);
                weights[i] = Math.sqrt(2) * rule.getWeight(i) * Math.exp(nodes[i] * nodes[i] / 2);
            }
        }
    }

    /** The residual that the accuracy allows. */
    final double tolerance;

    /** The largest coefficient of t^3 in log g that each order is expected to bear. */
    private final double[] skews = new double[MOST + 1];

    /** With n nodes a term a t^3 leaves a residual of about n! a^j / j!, where 3 j = 2 n - 1. */
    GaussHermite(Accuracy accuracy) {
        tolerance = Math.exp(-accuracy.depth());
        for (int order = FEWEST; order <= MOST; order++) {
            double power = (2 * order - 1) / 3.0;
            skews[order] = Math.exp((logFactorial(power) - logFactorial(order) - accuracy.depth()) / power);
        }
    }

    /** Returns a rule. Two threads may both build it, with the same result. */
    static Rule of(int order) {
        Rule rule = RULES[order];
        if (rule == null) {
            rule = new Rule(order);
            RULES[order] = rule;
        }
        return rule;
    }

    /** Returns the order to try first for this coefficient of t^3; above the most if none is likely to do. */
    int first(double skew) {
        int order = FEWEST;
        while (order <= MOST && !(skew <= skews[order])) {
            order++;
        }
        return order;
    }

    /** Returns the order to try after one that left too large a residual, which falls about geometrically. */
    int next(int order, double residual) {
        return residual < 1 ? 1 + (int) Math.min(MOST, order * Math.log(tolerance) / Math.log(residual)) : MOST + 1;
    }

    /** Returns the residual, from a rule's mean of the slope and its covariance with t. */
    static double residual(double meanSlope, double covariance) {
        return Math.abs(meanSlope) + Math.abs(covariance + 1);
    }

    /** Stirling's formula, which is good to 3% here. */
    private static double logFactorial(double n) {
        return (n + 0.5) * Math.log(n) - n + StandardLaw.LOG_ROOT_TWO_PI;
    }
}

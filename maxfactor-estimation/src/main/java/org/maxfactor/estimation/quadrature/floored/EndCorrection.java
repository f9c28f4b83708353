package org.maxfactor.estimation.quadrature.floored;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.maxfactor.estimation.quadrature.GaussLegendre;

/**
 * What the trapezoidal rule from a node upward lacks, by central differences at that node: the series of Euler and
 * Maclaurin. In steps, it is the sum over k of c(k) (f(k) - f(-k)).
 */
final class EndCorrection {
    /** The reach of {@link #roughly}. */
    static final int ROUGH_REACH = 2;

    private final double[] coefficients;

    private EndCorrection(double[] coefficients) {
        this.coefficients = coefficients;
    }

    /** Returns the correction with so many nodes on each side, whose error falls as the step to twice that plus 2. */
    static EndCorrection of(int reach) {
        // Each step is integrated by the polynomial through the nodes around it, and the steps are summed.
        double[] nodes =
                IntStream.rangeClosed(-reach, reach + 1).asDoubleStream().toArray();
        GaussLegendre rule = GaussLegendre.of(reach + 1);
        double[] coefficients = new double[reach];
        double below = 0;
        for (int node = 0; node < reach; node++) {
            for (int i = 0; i <= reach; i++) {
                below += rule.weights[i] / 2 * Collocation.lagrange(nodes, node, (1 + rule.nodes[i]) / 2);
            }
            coefficients[reach - 1 - node] = -below;
        }
        return new EndCorrection(coefficients);
    }

    /** Returns the series' last term, which tells its error. */
    EndCorrection lastTerm() {
        double[] shorter = Arrays.copyOf(of(reach() - 1).coefficients, reach());
        Arrays.setAll(shorter, k -> coefficients[k] - shorter[k]);
        return new EndCorrection(shorter);
    }

    int reach() {
        return coefficients.length;
    }

    /** Writes the corrections at a range of nodes, whose values stand a shift higher. The reach must be 3 or more. */
    void apply(double[] values, int shift, int from, int to, double[] corrections) {
        double first = coefficients[0];
        double second = coefficients[1];
        double third = coefficients[2];
        for (int node = from; node < to; node++) {
            int at = node + shift;
            corrections[node] = first * (values[at + 1] - values[at - 1])
                    + second * (values[at + 2] - values[at - 2])
                    + third * (values[at + 3] - values[at - 3]);
        }
        for (int k = 4; k <= coefficients.length; k++) {
            double coefficient = coefficients[k - 1];
            for (int node = from; node < to; node++) {
                corrections[node] += coefficient * (values[node + shift + k] - values[node + shift - k]);
            }
        }
    }

    /** Returns the correction of reach 2 at a node of some values. */
    static double roughly(double[] values, int node) {
        return 41.0 / 720 * (values[node + 1] - values[node - 1]) - 11.0 / 1440 * (values[node + 2] - values[node - 2]);
    }
}

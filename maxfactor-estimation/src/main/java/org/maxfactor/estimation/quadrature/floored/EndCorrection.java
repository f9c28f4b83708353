package org.maxfactor.estimation.quadrature.floored;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.maxfactor.estimation.quadrature.GaussLegendre;

/**
 * What the trapezoidal rule from a node upward lacks, by central differences at that node: the series of Euler and
 * Maclaurin. In steps, it is the sum over k of c(k) (f(k) - f(-k)).
 */
final class EndCorrection {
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

    /** Returns the correction at a node of some values. */
    double at(double[] values, int node) {
        double sum = 0;
        for (int k = 0; k < coefficients.length; k++) {
            sum += coefficients[k] * (values[node + k + 1] - values[node - k - 1]);
        }
        return sum;
    }
}

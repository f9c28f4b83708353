package org.maxfactor.estimation.quadrature.floored;

import java.util.Arrays;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.DividedDifferenceInterpolator;
import org.maxfactor.estimation.quadrature.DiscretePosterior;
import org.maxfactor.estimation.quadrature.Jet;
import org.maxfactor.estimation.quadrature.ModelFunctions;

/**
 * The law of a location plus a scale times a factor, from its masses at equally spaced coordinates. Those tell the distribution
 * function to many digits, so quantiles need no dense rule.
 */
final class LatticePosterior extends DiscretePosterior {
    /** The distribution function is a polynomial through so many nodes on each side of one. */
    private static final int REACH = 7;

    /** These leave a billionth of a step. */
    private static final int HALVINGS = 31;

    private final ModelFunctions functions;
    private final double location;
    private final double scale;
    private final double lowest;
    private final double step;
    private final double[] masses;

    /** Takes the masses at the lowest coordinate and at each step above it. */
    LatticePosterior(
            ModelFunctions functions, double location, double scale, double lowest, double step, double[] masses) {
        super(masses.length);
        this.functions = functions;
        this.location = location;
        this.scale = scale;
        this.lowest = lowest;
        this.step = step;
        this.masses = masses;
        Jet jet = new Jet();
        for (int node = 0; node < masses.length; node++) {
            functions.factor(lowest + node * step, jet);
            add(location + scale * jet.value, scale * jet.slope * step, masses[node]);
        }
    }

    @Override
    public double quantile(double level) {
        double wanted = 0;
        for (double mass : masses) {
            wanted += level * mass;
        }
        int centre = 0;
        for (; centre < masses.length - 1 && masses[centre] < wanted; centre++) {
            wanted -= masses[centre];
        }
        UnivariateFunction below = massFrom(centre);
        double low = -1;
        double high = 1;
        for (int halving = 0; halving < HALVINGS; halving++) {
            double middle = (low + high) / 2;
            if (below.value(middle) < wanted) {
                low = middle;
            } else {
                high = middle;
            }
        }
        Jet jet = new Jet();
        functions.factor(lowest + (centre + (low + high) / 2) * step, jet);
        return location + scale * jet.value;
    }

    /** Returns the distribution function by the steps from a node, less the masses of the nodes below that one. */
    private UnivariateFunction massFrom(int centre) {
        int middle = REACH + LatticeRule.PADDING;
        double[] near = new double[2 * middle + 1];
        Arrays.setAll(
                near,
                i -> centre + i - middle >= 0 && centre + i - middle < masses.length ? masses[centre + i - middle] : 0);
        double[] corrections = new double[near.length];
        LatticeRule.LONGEST.apply(near, 0, middle - REACH, middle + REACH + 1, corrections);
        double[] steps = new double[2 * REACH + 1];
        double[] sums = new double[steps.length];
        double sum = -Arrays.stream(near, middle - REACH, middle).sum();
        for (int i = 0, node = middle - REACH; i < steps.length; i++, node++) {
            steps[i] = i - REACH;
            sums[i] = sum + near[node] / 2 - corrections[node];
            sum += near[node];
        }
        return new DividedDifferenceInterpolator().interpolate(steps, sums);
    }
}

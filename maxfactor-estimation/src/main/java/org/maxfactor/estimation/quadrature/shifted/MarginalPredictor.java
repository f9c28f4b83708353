package org.maxfactor.estimation.quadrature.shifted;

import java.util.function.DoubleFunction;
import org.maxfactor.estimation.quadrature.Accuracy;
import org.maxfactor.estimation.quadrature.BellIntegrand;
import org.maxfactor.estimation.quadrature.Cell;
import org.maxfactor.estimation.quadrature.Curve;
import org.maxfactor.estimation.quadrature.DiscretePosterior;
import org.maxfactor.estimation.quadrature.FastExp;
import org.maxfactor.estimation.quadrature.Jet;
import org.maxfactor.estimation.quadrature.ModelFunctions;
import org.maxfactor.estimation.quadrature.Nodes;
import org.maxfactor.estimation.quadrature.TrapezoidRule;

/**
 * The posterior of one cell's predictor for a normal own factor, by a single rule in place of one for each outer node.
 * Its density is h times a mixture of normal laws: one at each outer node's shift, weighted by that node's mass over K.
 */
final class MarginalPredictor implements BellIntegrand {
    private final Accuracy accuracy;
    private final Nodes nodes = new Nodes(0);
    private final TrapezoidRule rule;
    private final Jet jet = new Jet();
    private Curve curve;
    private double spread;

    /** The mixture's means, and the logs of its weights. */
    private double[] shifts = {};

    private double[] logWeights = {};
    private int count;

    /** The rule's coordinate is the predictor's distance from its posterior mean, in deviations. */
    private double centre;

    private double deviation;

    MarginalPredictor(ModelFunctions functions, Accuracy accuracy) {
        this.accuracy = accuracy;
        rule = new TrapezoidRule(this, nodes, accuracy);
        curve = Cell.placeholder(functions);
    }

    /**
     * Adds the posterior, unless the outer nodes lie so far apart that the mixture has ripples.
     *
     * @param logMean gives log K at a value of the global factor
     * @return whether it did
     */
    boolean describe(Term term, Nodes outer, DoubleFunction<LogMean> logMean, DiscretePosterior predictor) {
        curve = term.curve;
        spread = term.spread;
        int stride = stride(term, outer, logMean);
        if (stride == 0) {
            return false;
        }
        mix(term, outer, stride, logMean);
        jet.set(0, 1, 0);
        if (!(deviation > 0 && Double.isFinite(rule.integrate(jet, 0)))) {
            return false;
        }
        for (int i = 0; i < nodes.count; i++) {
            predictor.add(centre + deviation * nodes.position[i], deviation * nodes.width[i], nodes.mass[i]);
        }
        return true;
    }

    /** Returns how many outer nodes one may stand for, as the rule's split allows; 0 if even all of them are too few. */
    private int stride(Term term, Nodes outer, DoubleFunction<LogMean> logMean) {
        double step = outer.width[0];
        double precision = 1 / variance(outer);
        double follows = 0;
        for (int node = 0; node < outer.count; node++) {
            if (outer.width[node] != step) {
                return 0;
            }
            if (outer.mass[node] > 0 && steps(outer, node) % accuracy.split() == 0) {
                follows = Math.max(follows, 1 + spread * spread * logMean.apply(outer.position[node]).byShiftShift);
            }
        }
        // That of the global factor given the predictor.
        double curvature = precision + follows * term.loading * term.loading / (spread * spread);
        int stride = accuracy.split();
        while (stride > 0 && !TrapezoidRule.resolves(stride * step, curvature, accuracy)) {
            stride--;
        }
        return stride;
    }

    /** Sets up the mixture, and the posterior's mean and deviation. */
    private void mix(Term term, Nodes outer, int stride, DoubleFunction<LogMean> logMean) {
        if (shifts.length < outer.count) {
            shifts = new double[outer.count];
            logWeights = new double[outer.count];
        }
        count = 0;
        double origin = term.shift(outer.position[0]);
        double total = 0;
        double first = 0;
        double second = 0;
        for (int node = 0; node < outer.count; node++) {
            double mass = outer.mass[node];
            if (mass > 0 && steps(outer, node) % stride == 0) {
                LogMean mean = logMean.apply(outer.position[node]);
                shifts[count] = term.shift(outer.position[node]);
                logWeights[count] = Math.log(mass) - mean.value;
                double given = shifts[count++] - origin + spread * spread * mean.byShift;
                total += mass;
                first += mass * given;
                second += mass * (given * given + spread * spread * (1 + spread * spread * mean.byShiftShift));
            }
        }
        double mean = first / total;
        centre = origin + mean;
        deviation = Math.sqrt(second / total - mean * mean);
    }

    /** Returns a node's distance from the first, in steps. */
    private static long steps(Nodes outer, int node) {
        return Math.round((outer.position[node] - outer.position[0]) / outer.width[0]);
    }

    @Override
    public void evaluate(Nodes nodes, int node) {
        double x = centre + deviation * nodes.position[node];
        double inverse = 1 / spread;
        double top = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < count; j++) {
            double u = (x - shifts[j]) * inverse;
            double log = logWeights[j] - 0.5 * u * u;
            top = log > top ? log : top;
        }
        double total = 0;
        double first = 0;
        double second = 0;
        for (int j = 0; j < count; j++) {
            double u = (x - shifts[j]) * inverse;
            double part = FastExp.of(logWeights[j] - 0.5 * u * u - top);
            total += part;
            first += part * u;
            second += part * u * u;
        }
        double mean = first / total;
        double bend = (second / total - mean * mean - 1) * inverse * inverse;
        curve.evaluate(x, jet);
        nodes.steepness[node] = curve.isSparse() ? deviation * curve.steepness(jet.value, jet.slope, 0) : 0;
        nodes.set(
                node,
                jet.value + top + Math.log(total),
                deviation * (jet.slope - mean * inverse),
                deviation * deviation * (jet.second + bend));
    }

    @Override
    public boolean hasKink(double low, double high) {
        return false;
    }

    private static double variance(Nodes outer) {
        double first = 0;
        double second = 0;
        for (int node = 0; node < outer.count; node++) {
            double distance = outer.position[node] - outer.position[0];
            first += outer.mass[node] * distance;
            second += outer.mass[node] * distance * distance;
        }
        return second - first * first;
    }
}

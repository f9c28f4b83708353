package org.maxfactor.estimation.quadrature.shifted;

import java.util.Arrays;
import java.util.List;
import org.maxfactor.estimation.quadrature.Accuracy;
import org.maxfactor.estimation.quadrature.FastExp;
import org.maxfactor.estimation.quadrature.Nodes;
import org.maxfactor.estimation.quadrature.StandardLaw;

/** Builds a period's {@link ShiftInterpolant}s where the global factor is expected, and checks them where it was found. */
final class Interpolation {
    /** The weights of the terms under a normal posterior. */
    private static final double[] NORMAL_WEIGHTS = normalWeights();

    /** The nodes' own weights may raise an estimated error by this factor, which is less than it overstates. */
    private static final double SLACK = 3;

    /** The interpolants serve so many deviations beyond where a normal posterior becomes negligible. */
    private static final double MARGIN = 3;

    /** A posterior whose root mean square distance from where it was expected is more deviations than this is met anew. */
    private static final double ASTRAY = 1.8;

    /** Each so many deviations that a chain's neighbours may pull the factor add one to the interpolants' unit. */
    private static final double PULL_PER_UNIT = 3;

    private final ShiftedCell inner;
    private final Accuracy accuracy;
    private final double tolerance;
    private final LogMean exact = new LogMean();
    private final double[] weights = new double[ShiftInterpolant.MOST_TERMS];
    private List<Term> terms = List.of();
    private double lift;
    private double centre;
    private double deviation;
    private double unit;
    private double reach;

    Interpolation(ShiftedCell inner, Accuracy accuracy) {
        this.inner = inner;
        this.accuracy = accuracy;
        tolerance = Math.exp(-accuracy.depth());
    }

    /** Interpolates the terms that have an own factor, for a posterior with this mean and deviation. */
    void start(List<Term> terms, double centre, double deviation, double lift) {
        this.terms = terms;
        this.centre = centre;
        this.deviation = deviation;
        this.lift = lift;
        unit = deviation * (1 + Math.sqrt(2 * lift) / PULL_PER_UNIT);
        reach = deviation * (Math.sqrt(2 * (accuracy.depth() + lift)) + MARGIN);
        for (Term term : terms) {
            if (term.spread > 0) {
                term.interpolant.start(term.curve, term.shift(centre), term.loading * unit, term.spread);
                term.isInterpolated = true;
                refine(term, NORMAL_WEIGHTS);
            }
        }
    }

    /** Returns whether the interpolants serve this value of the global factor. */
    boolean covers(double z) {
        return Math.abs(z - centre) < reach;
    }

    /** Returns whether the interpolants were good enough for these nodes and their integral. If not, it has made better ones. */
    boolean confirm(Nodes nodes, double logIntegral) {
        Arrays.fill(weights, 0);
        double logRaise = lift - logIntegral - StandardLaw.LOG_ROOT_TWO_PI;
        double mean = 0;
        double square = 0;
        for (int node = 0; node < nodes.count; node++) {
            double distance = nodes.position[node] - centre;
            mean += nodes.mass[node] * distance;
            square += nodes.mass[node] * distance * distance;
            if (covers(nodes.position[node])) {
                // A lift may raise a node whose own mass counts as 0.
                double raised = nodes.width[node] * FastExp.of(nodes.logValue[node] + logRaise);
                ShiftInterpolant.weigh(distance / unit, Math.min(1, raised), weights);
            }
        }
        boolean confirmed = true;
        for (Term term : terms) {
            if (term.isInterpolated && !isWithin(term, weights, SLACK)) {
                if (square > ASTRAY * ASTRAY * deviation * deviation) {
                    start(terms, centre + mean, Math.sqrt(Math.max(0, square - mean * mean)), lift);
                    return false;
                }
                refine(term, weights);
                confirmed = false;
            }
        }
        return confirmed;
    }

    /** Leaves every term to the inner rule. */
    void abandon() {
        terms.forEach(term -> term.isInterpolated = false);
    }

    private void refine(Term term, double[] weights) {
        while (!isWithin(term, weights, 1)) {
            double shift = term.interpolant.next();
            if (Double.isNaN(shift)) {
                term.isInterpolated = false;
                return;
            }
            inner.evaluate(term.curve, shift, term.spread, exact);
            term.interpolant.add(exact);
        }
    }

    private boolean isWithin(Term term, double[] weights, double slack) {
        double error = term.interpolant.error(weights);
        return error < Double.POSITIVE_INFINITY
                && error <= slack * (tolerance + term.curve.rounding(term.interpolant.level()));
    }

    private static double[] normalWeights() {
        double[] weights = new double[ShiftInterpolant.MOST_TERMS];
        double step = 0.25;
        for (double point = -8; point <= 8; point += step) {
            ShiftInterpolant.weigh(point, step * Math.exp(StandardLaw.BELL.logDensity(point)), weights);
        }
        return weights;
    }
}

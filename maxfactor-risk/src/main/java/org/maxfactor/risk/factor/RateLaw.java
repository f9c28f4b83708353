package org.maxfactor.risk.factor;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.maxfactor.api.Distribution;
import org.maxfactor.risk.numeric.NormalScores;
import org.maxfactor.risk.numeric.Numerics;

/** The law of a category's event probability Q = link(location + scale * X), by integration over its logit. */
public final class RateLaw {
    /** The logit beyond which a probability underflows. */
    private static final double END = 700;

    /** The logit over which the weight q (1 - q) falls below the rounding error. */
    private static final double REACH = 38;

    private static final double[] BREAKS = {-16, -8, -3, 0, 3, 8, 16};

    private final Distribution link;
    private final FactorLaw factor;
    private final double location;
    private final double scale;

    /** The logits of Q at the factor's landmarks, from lowest to highest. */
    private final double[] landmarks;

    public RateLaw(Distribution link, FactorLaw factor, double location, double scale) {
        this.link = link;
        this.factor = factor;
        this.location = location;
        this.scale = scale;
        this.landmarks = Arrays.stream(factor.landmarks())
                .map(this::predictor)
                .map(predictor -> link.logCdf(predictor) - link.logSurvival(predictor))
                .toArray();
    }

    /** Returns the mean of Q. */
    public double mean() {
        return mean(true);
    }

    /** Returns the standard deviation of Q. */
    public double standardDeviation() {
        if (isConstant()) {
            return 0;
        }
        // Work with the rarer of event and none, and on each side of the mean by parts, so that nothing cancels.
        double side = mean() <= 0.5 ? 1 : -1;
        double mean = mean(side > 0);
        double middle = side * Math.max(-END, NormalScores.logit(mean));
        DoubleUnaryOperator weight = y -> 2 * Math.abs(NormalScores.logistic(side * y) - mean) * slope(y);
        double below = integrate(weight, false, Math.min(middle, 0) - REACH, middle, BREAKS);
        return Math.sqrt(below + integrate(weight, true, middle, Math.max(middle, 0) + REACH, BREAKS));
    }

    /** Returns P(Q &gt; rate), which keeps its relative precision far into the tail. */
    public double exceedance(double rate) {
        if (isConstant() || rate == 1) {
            return median() > rate ? 1 : 0;
        }
        return factor.tail((link.quantile(rate) - location) / scale, true);
    }

    /** Returns the probability that the intensity -log(1 - Q) lies above a value if {@code upper}, or else not above it. */
    public double intensityTail(double intensity, boolean upper) {
        double at = intensity < 1
                ? NormalScores.atLogit(link, Math.log(Math.expm1(intensity)))
                : link.inverseLogSurvival(-intensity);
        return isConstant()
                ? ((predictor(factor.atScore(0)) > at) == upper ? 1 : 0)
                : factor.quickTail((at - location) / scale, upper);
    }

    /** Returns the intensities at the factor's landmarks. */
    public double[] intensities() {
        return Arrays.stream(factor.landmarks())
                .map(x -> -link.logSurvival(predictor(x)))
                .toArray();
    }

    /** Returns the smallest rate that Q does not exceed with the probability {@code level}. */
    public double quantile(double level) {
        return link.cdf(predictor(factor.atScore(NormalScores.ofProbability(level))));
    }

    /** Returns the mean of Q if {@code event}, and otherwise that of 1 - Q. */
    public double mean(boolean event) {
        if (isConstant()) {
            double predictor = predictor(factor.atScore(0));
            return event ? link.cdf(predictor) : link.survival(predictor);
        }
        double from = Math.max(-END, Math.min(0, landmarks[landmarks.length - 2]) - REACH);
        double to = Math.min(END, Math.max(0, landmarks[1]) + REACH);
        double[] breaks = {-REACH, -16, -8, -3, 0, 3, 8, 16, REACH, from + REACH - 8, to - REACH + 8};
        return Math.min(1, integrate(RateLaw::slope, event, from, to, breaks));
    }

    /** Returns whether Q takes one value only. */
    public boolean isConstant() {
        return scale == 0 || Double.isInfinite(location) || (factor instanceof FactorLaw.Scaled s && s.weight() == 0);
    }

    /** Returns the median of Q. */
    public double median() {
        return isConstant() ? mean() : NormalScores.logistic(landmarks[landmarks.length / 2]);
    }

    /** Returns roughly the quantile of Q at a normal score. */
    public double roughQuantile(double score) {
        double[] scores = FactorLaw.landmarkScores();
        if (factor instanceof FactorLaw.Scaled || factor instanceof FactorLaw.Powered || factor instanceof HeldLaw) {
            return link.cdf(predictor(factor.atScore(score)));
        }
        double[] values = factor.landmarks();
        double bend = (values[3] + values[1] - 2 * values[2]) / (2 * scores[3] * scores[3]);
        return link.cdf(predictor(values[2] + score * ((values[3] - values[1]) / (2 * scores[3]) + score * bend)));
    }

    /** Integrates weight(y) P(logit Q &gt; y) over y if {@code upper}, and otherwise weight(y) P(logit Q &le; y). */
    double integrate(DoubleUnaryOperator weight, boolean upper, double from, double to, double[] breaks) {
        return Numerics.integrate(integrand(weight, upper), from, to, breaks, landmarks);
    }

    /** The same for a weight that is a bell of this width around a centre, and negligible at both ends. */
    public double integrateBell(
            DoubleUnaryOperator weight, boolean upper, double from, double to, double centre, double width) {
        // The trapezoidal rule is several times quicker where it converges. An end of Q's law may be a corner, which
        // could feign convergence unless the bar is high.
        double top = landmarks[landmarks.length - 1];
        boolean ends = (landmarks[0] > from && landmarks[0] < to) || (top > from && top < to);
        return Numerics.trapezoid(integrand(weight, upper), from, to, 1.1 * width, ends ? 1e-10 : 1e-6)
                .orElseGet(() -> integrate(
                        weight, upper, from, to, new double[] {centre - 4 * width, centre, centre + 4 * width}));
    }

    private DoubleUnaryOperator integrand(DoubleUnaryOperator weight, boolean upper) {
        return y ->
                weight.applyAsDouble(y) * factor.quickTail((NormalScores.atLogit(link, y) - location) / scale, upper);
    }

    /** Returns the link's argument when the combined factor is x, which may be infinite. */
    public static double predictor(double location, double scale, double x) {
        return scale == 0 || Double.isInfinite(location) ? location : location + scale * x;
    }

    private double predictor(double x) {
        return predictor(location, scale, x);
    }

    /** Returns the derivative of a probability with respect to its logit. */
    private static double slope(double logit) {
        double odds = Math.exp(-Math.abs(logit));
        return odds / ((1 + odds) * (1 + odds));
    }
}

package org.maxfactor.estimation.quadrature;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.maxfactor.api.Aggregator;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.GeneralAggregator;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.internal.Corner;

/** The functions of one model type that the rules call at every node. Threads share it. */
public final class ModelFunctions {
    /** Factors are cut off here, so that their squares and products stay finite. */
    private static final double HUGE = 1e100;

    /** Corners are looked for up to this normal score of the own factor, which leaves out 5e-17 of it. */
    private static final double CORNER_REACH = 8.3;

    /** The absolute error allowed in a table: of a log tail, which counts multiply, and of a factor. */
    private static final double LOG_TAIL_TOLERANCE = 1e-17;

    private static final double FACTOR_TOLERANCE = 4e-15;

    /** A link is tested for concavity at so many points each way, out to the sinh of this, which is 27. */
    private static final int CONCAVITY_STEPS = 100;

    private static final double CONCAVITY_REACH = 4;
    private static final double CONCAVITY_ROUNDING = 1e-12;

    public final Aggregator aggregator;
    public final Distribution family;
    final Distribution link;

    public final StandardLaw standard;

    /** Log Q as a function of the predictor. */
    final PiecewiseChebyshev logEvent;

    /** Log(1 - Q) as a function of the predictor. */
    final PiecewiseChebyshev logNoEvent;

    /** Log(-log(1 - Q)) likewise. */
    final PiecewiseChebyshev logIntensity;

    /** The predictors, if any, at which the link reaches 0 or 1. No rule may assume that h is smooth there. */
    public final double[] edges;

    private final PiecewiseChebyshev factor;
    private final PiecewiseChebyshev coordinate;
    private final PiecewiseChebyshev score;

    /** Whether the family has the standard law itself, to rounding, so that the factor is its own coordinate. */
    private final boolean isStandard;

    /** The factor's mean and variance, over all but the outer 1e-9 of its law, so that they are finite. */
    public final double mean;

    public final double variance;

    /** Whether the aggregator is general, and was seen to have corners. Looking for them in a smooth one is slow. */
    public final boolean hasCorners;

    /** Whether the factors are normal and every h is log-concave, so that each integrand of a sum has one mode. */
    public final boolean isNormalAndConcave;

    private final double lowest;
    private final double highest;

    public ModelFunctions(ModelType type) {
        Distribution family = type.family();
        Distribution link = type.link();
        StandardLaw standard =
                type.law(0).form() == ConditionalLaw.Form.FLOORED ? StandardLaw.POWER_SHIFT : StandardLaw.BELL;
        this.aggregator = type.aggregator();
        this.family = family;
        this.link = link;
        this.standard = standard;
        edges = DoubleStream.of(link.quantile(0), link.quantile(1))
                .filter(Double::isFinite)
                .toArray();
        logEvent = new PiecewiseChebyshev((x, out) -> logTail(link, x, link.logCdf(x), 1, out), LOG_TAIL_TOLERANCE);
        logNoEvent =
                new PiecewiseChebyshev((x, out) -> logTail(link, x, link.logSurvival(x), -1, out), LOG_TAIL_TOLERANCE);
        logIntensity = new PiecewiseChebyshev((x, out) -> logIntensity(link, x, out), FACTOR_TOLERANCE);
        factor = new PiecewiseChebyshev((u, out) -> transport(standard, family, u, out), FACTOR_TOLERANCE);
        coordinate = new PiecewiseChebyshev((x, out) -> transport(family, standard, x, out), FACTOR_TOLERANCE);
        score = new PiecewiseChebyshev((u, out) -> transport(standard, StandardLaw.BELL, u, out), FACTOR_TOLERANCE);
        isStandard = DoubleStream.of(-9, -3, -1, 0, 0.5, 2, 7, 30).allMatch(u -> {
            Jet factor = new Jet();
            transport(standard, family, u, factor);
            return Math.abs(factor.value - u) < 1e-14 * (1 + Math.abs(u));
        });
        isNormalAndConcave = standard == StandardLaw.BELL && isStandard && edges.length == 0 && isLogConcave(link);
        double first = 0;
        double second = 0;
        Jet jet = new Jet();
        for (int i = -15; i <= 15; i++) {
            transport(StandardLaw.BELL, family, 0.4 * i, jet);
            double weight = 0.4 * Math.exp(StandardLaw.BELL.logDensity(0.4 * i));
            first += weight * jet.value;
            second += weight * jet.value * jet.value;
        }
        mean = first;
        variance = second - first * first;
        transport(StandardLaw.BELL, family, -CORNER_REACH, jet);
        lowest = jet.value;
        transport(StandardLaw.BELL, family, CORNER_REACH, jet);
        highest = jet.value;
        hasCorners = aggregator instanceof GeneralAggregator
                && DoubleStream.of(0.02, 0.2, 0.5, 0.8, 0.98)
                        .mapToObj(type::law)
                        .anyMatch(law -> DoubleStream.of(0.001, 0.1, 0.5, 0.9, 0.999)
                                .anyMatch(level ->
                                        corner(law, family.quantile(level)).isPresent()));
    }

    /** Returns the own factor's value at which a general law has a corner, given the global factor. */
    public Optional<Corner> corner(ConditionalLaw law, double global) {
        return Corner.find(own -> law.combine(family, own, global), lowest, highest);
    }

    /** Evaluates the factor as a function of the standard coordinate. */
    public void factor(double u, Jet out) {
        if (isStandard) {
            out.set(u, 1, 0);
        } else {
            factor.evaluate(u, out);
        }
    }

    /** Evaluates the standard coordinate as a function of the factor. */
    public void coordinate(double x, Jet out) {
        if (isStandard) {
            out.set(x, 1, 0);
        } else {
            coordinate.evaluate(x, out);
        }
    }

    /** Evaluates the normal score as a function of the standard coordinate. */
    public void score(double u, Jet out) {
        if (standard == StandardLaw.BELL) {
            out.set(u, 1, 0);
        } else {
            score.evaluate(u, out);
        }
    }

    /** A log-concave density has log-concave tails. Its log slope is seen to fall, on a grid that is finest in the middle. */
    private static boolean isLogConcave(Distribution link) {
        double previous = Double.POSITIVE_INFINITY;
        for (int i = -CONCAVITY_STEPS; i <= CONCAVITY_STEPS; i++) {
            double slope = link.logDensitySlope(Math.sinh(CONCAVITY_REACH * i / CONCAVITY_STEPS));
            if (!(slope <= previous + CONCAVITY_ROUNDING)) {
                return false;
            }
            previous = slope;
        }
        return true;
    }

    private static void logTail(Distribution link, double x, double logTail, int sign, Jet out) {
        double hazard = sign * Math.exp(link.logDensity(x) - logTail);
        if (logTail < -1e7 && logTail > -HUGE) {
            // That difference of logarithms has lost its digits, but this far out the tail falls as the density does.
            double step = 1e-7 * Math.abs(x);
            double slope = bounded(link.logDensitySlope(x));
            out.set(logTail, slope, bounded((link.logDensitySlope(x + sign * step) - slope) / (sign * step)));
        } else if (hazard == 0 || !Double.isFinite(hazard)) {
            out.set(logTail, 0, 0);
        } else {
            out.set(logTail, hazard, bounded(hazard * (link.logDensitySlope(x) - hazard)));
        }
    }

    private static void logIntensity(Distribution link, double x, Jet out) {
        logTail(link, x, link.logSurvival(x), -1, out);
        double intensity = -out.value;
        if (intensity < 1e-100) {
            // The intensity is Q itself here, whose logarithm goes on where it underflows.
            logTail(link, x, link.logCdf(x), 1, out);
        } else {
            double slope = -out.slope / intensity;
            out.set(Math.log(intensity), slope, -out.second / intensity - slope * slope);
        }
    }

    /** Evaluates the rising map that takes one law to another. */
    private static void transport(Distribution from, Distribution to, double x, Jet out) {
        double logCdf = from.logCdf(x);
        double y = logCdf < -0.693 ? to.inverseLogCdf(logCdf) : to.inverseLogSurvival(from.logSurvival(x));
        double slope = Math.exp(from.logDensity(x) - to.logDensity(y));
        if (Math.abs(y) < HUGE && slope < HUGE) {
            out.set(y, slope, bounded(slope * (from.logDensitySlope(x) - slope * to.logDensitySlope(y))));
        } else {
            out.set(bounded(y), 0, 0);
        }
    }

    /** Returns a value within the range in which factors are kept. */
    public static double bounded(double value) {
        return Double.isNaN(value) ? 0 : Math.max(-HUGE, Math.min(HUGE, value));
    }
}

package org.maxfactor.estimation.quadrature;

import org.maxfactor.api.Aggregator;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.ModelType;

/** The functions of one model type that the rules call at every node. Threads share it. */
final class Kernel {
    /** Factors are cut off here, so that their squares and products stay finite. */
    private static final double HUGE = 1e100;

    final Aggregator aggregator;
    final Distribution link;
    final StandardLaw standard;

    /** Log Q as a function of the predictor. */
    final Curve logEvent;

    /** Log(1 - Q) as a function of the predictor. */
    final Curve logNoEvent;

    /** The factor as a function of the standard coordinate. */
    final Curve factor;

    /** The standard coordinate as a function of the factor. */
    final Curve coordinate;

    /** The factor's mean and variance, over all but the outer 1e-9 of its law, so that they are finite. */
    final double mean;

    final double variance;

    Kernel(ModelType type) {
        Distribution family = type.family();
        Distribution link = type.link();
        StandardLaw standard =
                type.law(0).form() == ConditionalLaw.Form.FLOORED ? StandardLaw.POWER_SHIFT : StandardLaw.BELL;
        this.aggregator = type.aggregator();
        this.link = link;
        this.standard = standard;
        logEvent = new Curve((x, out) -> logTail(link, x, link.logCdf(x), 1, out), 1e-17);
        logNoEvent = new Curve((x, out) -> logTail(link, x, link.logSurvival(x), -1, out), 1e-17);
        factor = new Curve((u, out) -> transport(standard, family, u, out), 4e-15);
        coordinate = new Curve((x, out) -> transport(family, standard, x, out), 4e-15);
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
    }

    private static void logTail(Distribution link, double x, double logTail, int sign, Jet out) {
        double hazard = sign * Math.exp(link.logDensity(x) - logTail);
        if (hazard == 0 || !Double.isFinite(hazard)) {
            out.set(logTail, 0, 0);
        } else {
            out.set(logTail, hazard, bounded(hazard * (link.logDensitySlope(x) - hazard)));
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

    private static double bounded(double value) {
        return Double.isNaN(value) ? 0 : Math.max(-HUGE, Math.min(HUGE, value));
    }
}

package org.maxfactor.estimation.quadrature.shifted;

import org.maxfactor.estimation.quadrature.Curve;
import org.maxfactor.estimation.quadrature.FastExp;
import org.maxfactor.estimation.quadrature.Jet;
import org.maxfactor.estimation.quadrature.SmoothIntegral;
import org.maxfactor.estimation.quadrature.StandardLaw;

/** K for a normal own factor and a log-concave h, by a few Gauss-Hermite nodes around the mode, if they are enough. */
final class HermiteCell {
    /** Below this spread the slopes at the nodes differ by too little to give their derivatives. */
    private static final double LEAST_SPREAD = 1e-5;

    private final GaussHermite orders;
    private final Jet jet = new Jet();
    private final double[] masses = new double[GaussHermite.MOST];
    private GaussHermite.Rule rule = GaussHermite.of(GaussHermite.FEWEST);

    /** The mode and the deviation of the own factor's posterior, and the log integrand and h's slope near the mode. */
    private double mode;

    private double width;
    private double top;
    private double slope;

    HermiteCell(GaussHermite orders) {
        this.orders = orders;
    }

    /** Returns whether it has set the result, to the tolerance. */
    boolean integrate(Curve cell, double shift, double spread, LogMean out) {
        if (spread < LEAST_SPREAD || !climb(cell, shift, spread)) {
            return false;
        }
        int order = orders.first((1 - width * width) * spread * width * cell.steepness() / 6);
        while (order <= GaussHermite.MOST) {
            rule = GaussHermite.of(order);
            double residual = apply(cell, shift, spread, out);
            if (residual <= orders.tolerance + cell.rounding(top)) {
                return true;
            }
            order = orders.next(order, residual);
        }
        return false;
    }

    /** Lists the posterior of the curve's argument, after an integral that succeeded. */
    void list(double shift, double spread, SmoothIntegral.PointSink sink) {
        double total = 0;
        for (int i = 0; i < rule.nodes.length; i++) {
            total += masses[i];
        }
        for (int i = 0; i < rule.nodes.length; i++) {
            sink.add(shift + spread * (mode + width * rule.nodes[i]), masses[i] / total);
        }
    }

    private boolean climb(Curve cell, double shift, double spread) {
        double pull = spread * cell.information();
        mode = pull * (cell.centre() - shift) / (1 + spread * pull);
        for (int i = 0; i < GaussHermite.MAX_CLIMB; i++) {
            cell.evaluate(shift + spread * mode, jet);
            top = jet.value - 0.5 * mode * mode;
            slope = jet.slope;
            double variance = 1 / (1 - spread * spread * jet.second);
            double rise = spread * slope - mode;
            mode += rise * variance;
            if (rise * rise * variance < GaussHermite.NEAR_MODE) {
                width = Math.sqrt(variance);
                return true;
            }
        }
        return false;
    }

    /**
     * Returns the rule's residual. The derivative of log K by the shift is the posterior mean of h's log slope d, and
     * each further one is a joint cumulant of d with one more power of the node t.
     */
    private double apply(Curve cell, double shift, double spread, LogMean out) {
        double total = 0;
        double t1 = 0;
        double t2 = 0;
        double t3 = 0;
        double d0 = 0;
        double d1 = 0;
        double d2 = 0;
        double d3 = 0;
        for (int i = 0; i < rule.nodes.length; i++) {
            double t = rule.nodes[i];
            double u = mode + width * t;
            cell.evaluate(shift + spread * u, jet);
            double mass = rule.weights[i] * FastExp.of(jet.value - 0.5 * u * u - top);
            masses[i] = mass;
            double d = mass * (jet.slope - slope);
            double square = t * t;
            total += mass;
            t1 += mass * t;
            t2 += mass * square;
            t3 += mass * t * square;
            d0 += d;
            d1 += d * t;
            d2 += d * square;
            d3 += d * t * square;
        }
        double inverse = 1 / total;
        double mean = t1 * inverse;
        double meanD = d0 * inverse;
        double variance = t2 * inverse - mean * mean;
        double once = (d1 - meanD * t1) * inverse;
        double bySquare = (d2 - meanD * t2) * inverse;
        double twice = bySquare - 2 * mean * once;
        double thrice = (d3 - meanD * t3) * inverse - 3 * mean * bySquare + 3 * (mean * mean - variance) * once;
        double meanSlope = width * (spread * (slope + meanD) - mode - width * mean);
        double covariance = width * (spread * once - width * variance);
        // The two known moments take out the first two derivatives' errors, as far as the posterior is normal.
        double tilt = width / spread;
        out.setNormal(
                spread,
                top + Math.log(total * width) - StandardLaw.LOG_ROOT_TWO_PI,
                slope + meanD + once * meanSlope,
                -tilt * once / covariance,
                tilt * tilt * twice,
                tilt * tilt * tilt * thrice);
        return GaussHermite.residual(meanSlope, covariance);
    }
}

package org.maxfactor.api.aggregators;

import org.maxfactor.api.Aggregator;
import org.maxfactor.api.ConditionalLaw;

/**
 * X_r = sqrt(w) P_r + sqrt(1 - w) P_0: a good factor can offset a bad one.
 *
 * <p>The roots have infinite slope at the ends, so the coordinate is the angle c with w = sin^2 c.
 */
public final class SumAggregator implements Aggregator {
    private static final double RIGHT_ANGLE = Math.PI / 2;

    @Override
    public String name() {
        return "sum";
    }

    @Override
    public ConditionalLaw law(double angle) {
        return new ConditionalLaw(ConditionalLaw.Form.SHIFTED, Math.sin(angle), cos(angle));
    }

    @Override
    public Derivatives derivatives(double angle) {
        double sin = Math.sin(angle);
        return new Derivatives(cos(angle), -sin, -sin, -cos(angle));
    }

    @Override
    public double coordinate(double share) {
        return Math.atan2(Math.sqrt(share), Math.sqrt(1 - share));
    }

    @Override
    public double share(double angle) {
        double sin = Math.sin(angle);
        return sin * sin;
    }

    /** Unlike {@link Math#cos}, exactly 0 at the right angle. */
    private static double cos(double angle) {
        return Math.sin(RIGHT_ANGLE - angle);
    }
}

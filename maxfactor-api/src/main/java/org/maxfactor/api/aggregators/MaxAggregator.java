package org.maxfactor.api.aggregators;

import org.maxfactor.api.Aggregator;
import org.maxfactor.api.ConditionalLaw;

/**
 * X_r = max(T_w(P_r), T_(1-w)(P_0)): the worse factor wins, and the own factor does so with probability w.
 *
 * <p>Near w = 1 the likelihood changes with log(1 - w), so the coordinate is c = -log(1 - w).
 */
public final class MaxAggregator implements Aggregator {
    /** The coordinate of share 1: from here on 1 - exp(-c) rounds to 1. */
    private static final double INDEPENDENT = 38;

    @Override
    public String name() {
        return "max";
    }

    @Override
    public ConditionalLaw law(double coordinate) {
        return new ConditionalLaw(ConditionalLaw.Form.FLOORED, share(coordinate), global(coordinate));
    }

    @Override
    public Derivatives derivatives(double coordinate) {
        double global = global(coordinate);
        return new Derivatives(global, -global, -global, global);
    }

    @Override
    public double coordinate(double share) {
        return share == 0 ? 0 : Math.min(INDEPENDENT, -Math.log1p(-share));
    }

    @Override
    public double share(double coordinate) {
        return coordinate == 0 ? 0 : -Math.expm1(-coordinate);
    }

    private static double global(double coordinate) {
        return coordinate >= INDEPENDENT ? 0 : Math.exp(-coordinate);
    }
}

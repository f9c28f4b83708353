package org.maxfactor.api;

import org.maxfactor.api.internal.Differences;

/** An aggregator that gives the two weights of a {@link ConditionalLaw}, and leaves their derivatives to differences. */
public interface WeightedAggregator extends Aggregator {
    @Override
    default Derivatives derivatives(double coordinate) {
        double lower = coordinate(0);
        double upper = coordinate(1);
        Differences own = Differences.of(c -> law(c).own(), coordinate, lower, upper, Differences.STEP);
        Differences global = Differences.of(c -> law(c).global(), coordinate, lower, upper, Differences.STEP);
        return new Derivatives(own.first(), own.second(), global.first(), global.second());
    }
}

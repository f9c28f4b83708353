package org.maxfactor.api.aggregators;

import org.maxfactor.api.Aggregator;
import org.maxfactor.api.ConditionalLaw;

/** X_r = P_0: the global factor drives every category. */
public final class SingleAggregator implements Aggregator {

    @Override
    public String name() {
        return "single";
    }

    @Override
    public ConditionalLaw law(double coordinate) {
        return new ConditionalLaw(ConditionalLaw.Form.SHIFTED, 0, 1);
    }

    @Override
    public Derivatives derivatives(double coordinate) {
        return new Derivatives(0, 0, 0, 0);
    }

    @Override
    public double coordinate(double share) {
        return 0;
    }

    @Override
    public double share(double coordinate) {
        return 0;
    }

    @Override
    public boolean hasShare() {
        return false;
    }
}

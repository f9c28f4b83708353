package org.maxfactor.normal;

import org.maxfactor.api.LinkFunction;

/** Q = Phi(predictor). */
public final class ProbitLink extends StandardNormal implements LinkFunction {
    static final String NAME = "probit";

    @Override
    public String name() {
        return NAME;
    }
}

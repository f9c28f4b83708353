package org.maxfactor.gumbel;

import org.maxfactor.api.LinkFunction;

/** Q = exp(-exp(-predictor)). */
public final class LoglogLink extends StandardGumbel implements LinkFunction {
    static final String NAME = "loglog";

    @Override
    public String name() {
        return NAME;
    }
}

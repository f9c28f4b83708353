package org.maxfactor.gumbel;

import org.maxfactor.api.LinkFunction;
import org.maxfactor.testkit.LinkContract;

class LoglogLinkTest extends LinkContract {
    @Override
    protected LinkFunction link() {
        return new LoglogLink();
    }
}

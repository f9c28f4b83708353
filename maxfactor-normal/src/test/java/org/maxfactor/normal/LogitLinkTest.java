package org.maxfactor.normal;

import org.maxfactor.api.LinkFunction;
import org.maxfactor.testkit.LinkContract;

class LogitLinkTest extends LinkContract {
    @Override
    protected LinkFunction link() {
        return new LogitLink();
    }
}

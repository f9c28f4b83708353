package org.maxfactor.normal;

import org.maxfactor.api.LinkFunction;
import org.maxfactor.testkit.LinkContract;

class ProbitLinkTest extends LinkContract {
    @Override
    protected LinkFunction link() {
        return new ProbitLink();
    }
}

package org.maxfactor.gumbel;

import org.maxfactor.api.LinkFunction;
import org.maxfactor.testkit.LinkContract;

class CloglogLinkTest extends LinkContract {
    @Override
    protected LinkFunction link() {
        return new CloglogLink();
    }
}

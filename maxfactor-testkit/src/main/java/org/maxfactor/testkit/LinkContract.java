package org.maxfactor.testkit;

import java.util.Map;
import net.jqwik.api.Example;
import org.maxfactor.api.LinkFunction;

/** The tests that a named link must pass. */
public abstract class LinkContract extends DistributionContract {

    /** Creates the tests. */
    protected LinkContract() {}

    /** Returns the link to check. */
    protected abstract LinkFunction link();

    /** The name can stand in a model's name. */
    @Example
    public final void nameIsValid() {
        Checks.requireName(link().name());
    }

    @Override
    final Map<String, LinkFunction> members() {
        return Map.of(link().name() + ": ", link());
    }
}

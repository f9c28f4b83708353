package org.maxfactor.testkit;

import java.util.function.Consumer;
import org.maxfactor.api.contract.Fault;

/** The kit's assertions. */
final class Checks {
    static final String SEED = "20150101";
    static final int TRIES = 300;

    private Checks() {}

    /** Returns the receiver that turns any breach of a rule into a failed test. */
    static Consumer<Fault> failing(String where) {
        return fault -> {
            throw new AssertionError(where + fault.sentence() + ".");
        };
    }

    static void require(boolean condition, String where, String failure) {
        if (!condition) {
            throw new AssertionError(where + failure + ".");
        }
    }

    static void requireName(String name) {
        require(name.matches("[a-z0-9]+"), name + ": ", "a name has only lower-case letters and digits");
    }
}

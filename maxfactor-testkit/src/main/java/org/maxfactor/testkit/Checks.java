package org.maxfactor.testkit;

import java.util.Locale;

/** The kit's assertions. NaN passes none of them. */
final class Checks {

    private Checks() {}

    static void require(boolean condition, String where, String failure) {
        if (!condition) {
            throw new AssertionError(where + ": " + failure);
        }
    }

    static void requireClose(double expected, double actual, double tolerance, String where, String what) {
        if (expected != actual && !(Math.abs(expected - actual) <= tolerance)) {
            throw new AssertionError(String.format(
                    Locale.ROOT,
                    "%s: %s is %s, but should be %s within %.1e",
                    where,
                    what,
                    actual,
                    expected,
                    tolerance));
        }
    }

    static void requireName(String name) {
        require(name.matches("[a-z0-9]+"), name, "a name has only lower-case letters and digits");
    }
}

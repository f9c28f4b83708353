package org.maxfactor.api;

import org.jspecify.annotations.Nullable;
import org.maxfactor.api.internal.Words;

/** A mistake in what a user supplied. The message names the cause, and is fit to show as it stands. */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final transient @Nullable Diagnostic diagnostic;

    /** Creates the exception with a message for the user. */
    public InputException(String message) {
        super(message);
        diagnostic = null;
    }

    /** Creates the exception with a message for the user, and the failure behind it. */
    public InputException(String message, Throwable cause) {
        super(message, cause);
        diagnostic = null;
    }

    /** Creates the exception for a fault whose remedies a caller may word in its own terms. */
    public InputException(Diagnostic diagnostic) {
        super(diagnostic.toString());
        this.diagnostic = diagnostic;
    }

    /** Returns the fault as a value. One that was given as plain text has the code {@code invalid-input}. */
    public Diagnostic diagnostic() {
        return diagnostic != null ? diagnostic : Diagnostic.error("invalid-input", String.valueOf(getMessage()));
    }

    /** Returns the value if it lies from {@code lower} to {@code upper}, and otherwise throws; NaN never passes. */
    public static double requireWithin(String name, double value, double lower, double upper) {
        if (!(value >= lower && value <= upper)) {
            String range = upper >= Double.MAX_VALUE
                    ? (lower <= -Double.MAX_VALUE ? "a number" : "a number of at least " + Words.plain(lower))
                    : "from " + Words.plain(lower) + " to " + Words.plain(upper);
            throw new InputException(name + " must be " + range + ", but is " + Words.plain(value) + ".");
        }
        return value;
    }

    /** Returns the value if it lies strictly between 0 and 1, as the level of an interval or a quantile must. */
    public static double requireLevel(String name, double value) {
        if (!(value > 0 && value < 1)) {
            throw new InputException(
                    name + " must lie strictly between 0 and 1 (0.99 for 99%), but is " + Words.plain(value) + ".");
        }
        return value;
    }
}

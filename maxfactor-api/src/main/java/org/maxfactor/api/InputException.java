package org.maxfactor.api;

import org.maxfactor.api.internal.Words;

/** A mistake in what a user supplied. The message names the cause, and is fit to show as it stands. */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception with a message for the user. */
    public InputException(String message) {
        super(message);
    }

    /** Creates the exception with a message for the user, and the failure behind it. */
    public InputException(String message, Throwable cause) {
        super(message, cause);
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

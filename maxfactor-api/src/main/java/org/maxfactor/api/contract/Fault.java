package org.maxfactor.api.contract;

import org.maxfactor.api.internal.Words;

/**
 * One breach of a rule. The test kit fails on any; a user hears only of those that matter.
 *
 * @param method the method that gave the value
 * @param sentence the call, the value found and the value expected
 * @param error the relative size of the breach; infinite or NaN if it has none
 * @param place where it lies
 */
public record Fault(String method, String sentence, double error, Place place) {
    /** An error below this does not reach the six digits to which a log-likelihood is stated. */
    private static final double NOTICEABLE = 1e-7;

    /** A constant that was typed with six digits is off by less than this, and is no slip. */
    private static final double SLIP = 1e-5;

    /** The far tail begins here. Handbook approximations, and 1 - F, are right to this in absolute terms. */
    private static final double FAR = 1e-6;

    /**
     * A place in a law.
     *
     * @param probability the probability of lying further out
     * @param upper whether it is in the upper tail
     */
    public record Place(double probability, boolean upper) {
        /** For a fault that touches every result. */
        static final Place EVERYWHERE = new Place(1, false);

        /** For an argument that only the farthest reach of a tail leads to. */
        static Place extreme(boolean upper) {
            return new Place(0, upper);
        }
    }

    /** Returns the fault of a call whose value is not what {@code source} implies. */
    static Fault of(String call, double found, double expected, String source, double error, Place place) {
        return new Fault(
                call.substring(0, call.indexOf('(')),
                call + " is " + Words.plain(found) + ", but should be " + Words.plain(expected) + " " + source,
                error,
                place);
    }

    /** Returns a fault that has no size, such as an exception. */
    static Fault outright(String call, String what, Place place) {
        return new Fault(call.substring(0, call.indexOf('(')), call + " " + what, Double.POSITIVE_INFINITY, place);
    }

    static String call(String method, double... arguments) {
        StringBuilder call = new StringBuilder(method).append('(');
        for (int i = 0; i < arguments.length; i++) {
            call.append(i == 0 ? "" : ", ").append(Words.plain(arguments[i]));
        }
        return call.append(')').toString();
    }

    /** Returns whether the provider is wrong, and not merely imprecise. */
    boolean isGrave() {
        return place.probability >= FAR && !(error <= SLIP + FAR / place.probability);
    }

    boolean isNoticeable() {
        return !(error <= NOTICEABLE);
    }

    Fault prefixed(String words) {
        return new Fault(method, words + sentence, error, place);
    }
}

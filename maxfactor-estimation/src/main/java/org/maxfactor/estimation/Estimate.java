package org.maxfactor.estimation;

/**
 * A fitted parameter.
 *
 * @param parameter which one
 * @param value its value, which is infinite for a certain category's location or a factor that has no part
 * @param standardError from the observed information of the free parameters; NaN unless this one is free
 * @param status whether the data chose the value freely
 */
public record Estimate(Parameter parameter, double value, double standardError, Status status) {

    /** How a parameter came by its value. */
    public enum Status {
        /** The likelihood peaks at this value. */
        FREE,
        /** The likelihood is highest at the end of the parameter's range. */
        ON_BOUND,
        /** The options hold it. */
        FIXED,
        /** Other values fit the data equally well. */
        NOT_IDENTIFIED
    }
}

package org.maxfactor.api;

/**
 * The values that a covariate took in the periods to which a model was fitted.
 *
 * @param min the smallest value
 * @param max the largest value
 * @param last the value in the last period
 */
public record CovariateRange(double min, double max, double last) {

    /** Checks that the values are finite and in order. */
    public CovariateRange {
        InputException.requireWithin("A covariate's min", min, -Double.MAX_VALUE, Double.MAX_VALUE);
        InputException.requireWithin("A covariate's max", max, min, Double.MAX_VALUE);
        InputException.requireWithin("A covariate's last value", last, min, max);
    }
}

package org.maxfactor.risk;

/** A forecast of a category's event rate Q, under one model or a mixture. Its errors are those of Monte Carlo, and NaN under one model. */
public sealed interface RateForecast permits RateDistribution, PredictiveRate {
    /** Returns the mean of Q. */
    double mean();

    /** Returns the standard deviation of Q. */
    double standardDeviation();

    /** Returns P(Q &gt; rate). */
    double exceedance(double rate);

    /** Returns the smallest rate that Q does not exceed with the probability {@code level}. */
    double quantile(double level);

    /** Returns the error of the mean. */
    default double meanError() {
        return Double.NaN;
    }

    /** Returns the error of an exceedance probability. */
    default double exceedanceError(double rate) {
        return Double.NaN;
    }

    /** Returns the error of a quantile. */
    default double quantileError(double level) {
        return Double.NaN;
    }
}

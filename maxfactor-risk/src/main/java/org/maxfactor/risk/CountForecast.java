package org.maxfactor.risk;

import org.maxfactor.api.InputException;

/** A forecast of the number of events N in a cohort, under one model or a mixture. Its errors are those of Monte Carlo, and NaN under one model. */
public sealed interface CountForecast permits ClaimCount, CountDistribution, PredictiveCount {
    /** Returns the size of the cohort, or its time at risk. */
    double exposure();

    /** Returns the mean of N. */
    double mean();

    /** Returns the standard deviation of N. */
    double standardDeviation();

    /** Returns P(N &le; events). */
    double cdf(long events);

    /** Returns P(N &gt; events). */
    double exceedance(long events);

    /** Returns the smallest count that N does not exceed with the probability {@code level}. */
    long quantile(double level);

    /** Returns the prediction interval that leaves at most half of 1 - level on each side, with its true coverage. */
    default CountDistribution.Interval interval(double level) {
        double side = (1 - InputException.requireLevel("The level", level)) / 2;
        long lower = quantile(side);
        long upper = quantile(Math.min(1 - side, Math.nextDown(1.0)));
        return new CountDistribution.Interval(lower, upper, exceedance(lower - 1) - exceedance(upper));
    }

    /** Returns the error of the mean. */
    default double meanError() {
        return Double.NaN;
    }

    /** Returns the error of a quantile. */
    default double quantileError(double level) {
        return Double.NaN;
    }
}

package org.maxfactor.risk;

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

    /** Returns a central interval that holds N with at least the probability {@code level}. */
    CountDistribution.Interval interval(double level);

    /** Returns the error of the mean. */
    default double meanError() {
        return Double.NaN;
    }

    /** Returns the error of a quantile. */
    default double quantileError(double level) {
        return Double.NaN;
    }
}

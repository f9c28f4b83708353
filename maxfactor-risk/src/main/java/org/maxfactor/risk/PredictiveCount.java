package org.maxfactor.risk;

import java.util.function.LongToDoubleFunction;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Mixture;
import org.maxfactor.risk.mixture.Batches;
import org.maxfactor.risk.mixture.MixedRate;
import org.maxfactor.risk.numeric.Numerics;

/**
 * The law of the number M of events among n risks of one category under a {@link Mixture}: the predictive twin of {@link
 * CountDistribution}. Each error is the standard error that comes from the finite number of draws.
 */
public final class PredictiveCount implements CountForecast {
    private final Batches batches;
    private final MixedRate rates;
    private final long exposed;
    private final LongToDoubleFunction exceedances;

    PredictiveCount(Batches batches, MixedRate rates, long exposed) {
        InputException.requireWithin("The number exposed", (double) exposed, 0, Cohorts.MAX_EXPOSED);
        this.batches = batches;
        this.rates = rates;
        this.exposed = exposed;
        exceedances = rates.counts(batches, exposed);
    }

    /** Returns the number of risks. */
    public long exposed() {
        return exposed;
    }

    @Override
    public double exposure() {
        return (double) exposed;
    }

    /** Returns the expected number of events. */
    @Override
    public double mean() {
        return batches.mean(this::mean);
    }

    /** Returns the error of {@link #mean()}. */
    @Override
    public double meanError() {
        return batches.error(this::mean);
    }

    /** Returns the standard deviation of the number of events. */
    @Override
    public double standardDeviation() {
        return batches.deviation(this::mean, this::variance);
    }

    /** Returns the error of {@link #standardDeviation}. */
    public double standardDeviationError() {
        return batches.deviationError(this::mean, this::variance);
    }

    /** Returns P(M = events). */
    public double probability(long events) {
        return events < 0 ? 0 : Math.max(0, exceedance(events - 1) - exceedance(events));
    }

    /** Returns P(M &le; events). */
    @Override
    public double cdf(long events) {
        return 1 - exceedance(events);
    }

    /** Returns P(M &gt; events). */
    @Override
    public double exceedance(long events) {
        return Math.min(1, exceedances.applyAsDouble(events));
    }

    /** Returns the error of {@link #exceedance}, and of {@link #cdf}. */
    public double exceedanceError(long events) {
        return batches.error(b -> rates.counts(b, exposed).applyAsDouble(events));
    }

    /** Returns the smallest count k with P(M &le; k) &ge; level. */
    @Override
    public long quantile(double level) {
        InputException.requireLevel("The level", level);
        double allowed = (1 - level) + CountDistribution.TIE * Math.min(level, 1 - level);
        return Numerics.firstWhere((int) exposed, events -> exceedance(events) <= allowed);
    }

    /** Returns the error of {@link #quantile}, in events. */
    @Override
    public double quantileError(double level) {
        long quantile = quantile(level);
        double error = batches.errorAtStep(
                b -> rates.counts(b, exposed).applyAsDouble(quantile - 1),
                b -> rates.counts(b, exposed).applyAsDouble(quantile),
                level);
        return Batches.quantileError(other -> (double) quantile(other), level, error);
    }

    private double mean(int batch) {
        return (double) exposed * rates.mean(batch);
    }

    private double variance(int batch) {
        double n = (double) exposed;
        double mean = rates.mean(batch);
        return n * mean * (1 - mean) + n * Math.max(0, n - 1) * rates.variance(batch);
    }
}

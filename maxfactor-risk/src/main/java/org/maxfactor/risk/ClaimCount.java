package org.maxfactor.risk;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongPredicate;
import java.util.function.ToDoubleFunction;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;
import org.maxfactor.api.internal.Words;
import org.maxfactor.risk.factor.RateLaw;
import org.maxfactor.risk.law.Intensity;
import org.maxfactor.risk.mixture.Batches;

/**
 * The law of the number N of claims in a time at risk. Given the event probability Q, it is Poisson with the mean
 * time * -log(1 - Q), so a risk may claim several times.
 */
public final class ClaimCount implements CountForecast {
    private static final double MOST_CLAIMS = 1e15;

    private final Intensity law;
    private final double time;

    /** The Monte Carlo error of a figure of the law. */
    private final ToDoubleFunction<ToDoubleFunction<Intensity>> error;

    private final Map<Long, Double> tails = new ConcurrentHashMap<>();

    ClaimCount(Intensity law, double time, ToDoubleFunction<ToDoubleFunction<Intensity>> error) {
        this.law = law;
        this.time = InputException.requireWithin("The time at risk", time, 0, Cohorts.MAX_EXPOSED);
        this.error = error;
    }

    ClaimCount(RateLaw law, double time) {
        this(Intensity.of(law), time, figure -> Double.NaN);
    }

    /** Returns the time at risk, in periods. */
    @Override
    public double exposure() {
        return time;
    }

    /** Returns the mean of N; NaN where the tail is so heavy that it is infinite, or cannot be computed. */
    @Override
    public double mean() {
        return time == 0 ? 0 : time * law.moment(1);
    }

    @Override
    public double meanError() {
        return time * error.applyAsDouble(part -> part.moment(1));
    }

    /** Returns the standard deviation of N; NaN likewise. */
    @Override
    public double standardDeviation() {
        double mean = mean();
        return time == 0 ? 0 : Math.sqrt(mean + Math.max(0, time * time * law.moment(2) - mean * mean));
    }

    @Override
    public double cdf(long events) {
        return tail(events, false);
    }

    @Override
    public double exceedance(long events) {
        return tail(events, true);
    }

    /**
     * {@inheritDoc}
     *
     * @throws InputException if the tail is so heavy that the count is beyond reach
     */
    @Override
    public long quantile(double level) {
        boolean upper = InputException.requireLevel("The level", level) > 0.5;
        LongPredicate reached = events -> upper
                ? exceedance(events) <= (1 - level) * (1 + CountDistribution.TIE)
                : cdf(events) >= level * (1 - CountDistribution.TIE);
        long below = -1;
        long above = (long) Math.min(MOST_CLAIMS, time * law.typical());
        while (!reached.test(above)) {
            if ((double) above > Math.min(MOST_CLAIMS, 100 + 4 * time * law.highest())) {
                throw new InputException(
                        "The " + Words.level(level)
                                + " quantile of the number of claims is beyond reach: the model's tail is too heavy. Ask for a lower level.");
            }
            below = above;
            above = 2 * above + 1;
        }
        while (above - below > 1) {
            long middle = (below + above) / 2;
            if (reached.test(middle)) {
                above = middle;
            } else {
                below = middle;
            }
        }
        return above;
    }

    @Override
    public double quantileError(double level) {
        long quantile = quantile(level);
        double spread = error.applyAsDouble(part -> time == 0 ? 0 : part.countTail(quantile, time, true));
        return Double.isNaN(spread) ? spread : Batches.quantileError(other -> (double) quantile(other), level, spread);
    }

    private double tail(long events, boolean upper) {
        if (events < 0 || time == 0) {
            return (events < 0) == upper ? 1 : 0;
        }
        return tails.computeIfAbsent(upper ? events : -events - 1, key -> law.countTail(events, time, upper));
    }
}

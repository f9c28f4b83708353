package org.maxfactor.risk;

import java.util.function.DoubleUnaryOperator;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Mixture;
import org.maxfactor.risk.mixture.Batches;
import org.maxfactor.risk.mixture.MixedRate;
import org.maxfactor.risk.numeric.NormalScores;
import org.maxfactor.risk.numeric.Numerics;

/**
 * The law of a category's event probability Q under a {@link Mixture}: the predictive twin of {@link RateDistribution}.
 * Each error is the standard error that comes from the finite number of draws.
 */
public final class PredictiveRate implements RateForecast {
    /** The logits between which a rate is neither 0 nor 1 to the machine. */
    private static final double LOWEST_LOGIT = -690;

    private static final double HIGHEST_LOGIT = 36;

    private final Batches batches;
    private final MixedRate rates;

    PredictiveRate(Batches batches, MixedRate rates) {
        this.batches = batches;
        this.rates = rates;
    }

    /** Returns the mean of Q, which is the probability that a risk has an event. */
    @Override
    public double mean() {
        return Math.min(1, batches.mean(rates::mean));
    }

    /** Returns the error of {@link #mean}. */
    @Override
    public double meanError() {
        return batches.error(rates::mean);
    }

    /** Returns the standard deviation of Q. */
    @Override
    public double standardDeviation() {
        return batches.deviation(rates::mean, rates::variance);
    }

    /** Returns the error of {@link #standardDeviation}. */
    public double standardDeviationError() {
        return batches.deviationError(rates::mean, rates::variance);
    }

    /** Returns P(Q &gt; rate). */
    @Override
    public double exceedance(double rate) {
        InputException.requireWithin("The rate", rate, 0, 1);
        return Math.min(1, batches.mean(b -> rates.exceedance(b, rate)));
    }

    /** Returns the error of {@link #exceedance}. */
    @Override
    public double exceedanceError(double rate) {
        InputException.requireWithin("The rate", rate, 0, 1);
        return batches.error(b -> rates.exceedance(b, rate));
    }

    /** Returns the smallest rate that Q does not exceed with the probability {@code level}. */
    @Override
    public double quantile(double level) {
        double target = NormalScores.ofProbability(InputException.requireLevel("The level", level));
        DoubleUnaryOperator excess = y -> -NormalScores.ofProbability(exceedance(NormalScores.logistic(y))) - target;
        if (excess.applyAsDouble(LOWEST_LOGIT) >= 0) {
            return 0;
        }
        if (excess.applyAsDouble(HIGHEST_LOGIT) < 0) {
            return 1;
        }
        double guess = Math.max(LOWEST_LOGIT, Math.min(HIGHEST_LOGIT, NormalScores.logit(mean())));
        return NormalScores.logistic(Numerics.root(excess, guess, 1));
    }

    /** Returns the error of {@link #quantile}. */
    @Override
    public double quantileError(double level) {
        double quantile = quantile(level);
        return Batches.quantileError(this::quantile, level, exceedanceError(Math.min(quantile, Math.nextDown(1.0))));
    }
}

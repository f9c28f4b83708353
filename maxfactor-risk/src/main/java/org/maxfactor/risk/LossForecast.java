package org.maxfactor.risk;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.risk.scenario.Caveats;

/** A forecast of a portfolio's loss L, the sum of exposure * lgd over the risks with an event. */
public sealed interface LossForecast permits HorizonLoss, LossDistribution, LossSimulation, PredictiveLoss {

    /** Returns the mean of L. */
    double expectedLoss();

    /** Returns the part of that mean that falls in each period of the horizon. */
    default List<Double> expectedLossByPeriod() {
        return List.of(expectedLoss());
    }

    /** Returns the standard deviation of L. */
    double standardDeviation();

    /** Returns the tail measures at a level such as 0.999, with their errors. */
    TailRisk tail(double level);

    /** Returns P(L &gt; loss). */
    double exceedance(double loss);

    /** Returns {@link #exceedance} as accurately as a chart needs it, which may be much quicker over a wide range. */
    default DoubleUnaryOperator curve() {
        return this::exceedance;
    }

    /** Returns the stop-loss premium E[max(L - retention, 0)]. */
    double stopLoss(double retention);

    /** Returns an estimate of the error of {@link #exceedance}; NaN if it is not known. */
    default double exceedanceError(double loss) {
        return Double.NaN;
    }

    /** Returns the Monte Carlo error of the mean; NaN where nothing is sampled. */
    default double expectedLossError() {
        return Double.NaN;
    }

    /** Returns the Monte Carlo error of the standard deviation; NaN where nothing is sampled. */
    default double standardDeviationError() {
        return Double.NaN;
    }

    /** Returns the Monte Carlo error of a stop-loss premium; NaN where nothing is sampled. */
    default double stopLossError(double retention) {
        return Double.NaN;
    }

    /** Returns the distribution's points, in rising order of loss. Their probabilities are positive and sum to 1. */
    List<Point> points();

    /** Returns what a user of the model, the scenario and the moments should know. See also {@link TailRisk#warnings}. */
    List<String> warnings();

    /** Returns the {@link #warnings} as values, and the notes. */
    default List<Diagnostic> diagnostics() {
        return Caveats.untyped(warnings());
    }

    /** Returns the smallest x with P(L &le; x) &ge; level. */
    default double valueAtRisk(double level) {
        return tail(level).valueAtRisk();
    }

    /** Returns the mean loss over the worst 1 - level of the mass. */
    default double expectedShortfall(double level) {
        return tail(level).expectedShortfall();
    }

    /**
     * One point of the distribution.
     *
     * @param loss the loss
     * @param probability its probability
     * @param exceedance the probability of a larger loss
     */
    record Point(double loss, double probability, double exceedance) {}
}

package org.maxfactor.risk;

import java.util.List;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Mixture;
import org.maxfactor.api.Model;
import org.maxfactor.api.Portfolio;

/**
 * A portfolio's total loss over several periods under one model. A risk keeps its category, and has at most one event.
 *
 * <pre>HorizonLoss.of(model, portfolio, Scenario.none().withHorizon(5), PredictiveOptions.defaults())</pre>
 *
 * <p>The expected losses are computed. For the distribution, paths of the factors are sampled, with bad ones more often
 * than they come, and the loss given a path is computed. Each such figure has its standard error.
 */
public final class HorizonLoss implements LossForecast {
    private final PredictiveLoss loss;

    private HorizonLoss(PredictiveLoss loss) {
        this.loss = loss;
    }

    /**
     * Returns the loss over the scenario's horizon.
     *
     * @throws InputException if the model lacks a row's category, or the scenario does not suit the model
     */
    public static HorizonLoss of(Model model, Portfolio portfolio, Scenario scenario, PredictiveOptions options) {
        return new HorizonLoss(PredictiveLoss.of(Mixture.of(model), portfolio, scenario, options));
    }

    /** Returns the same by plain Monte Carlo over about so many paths, which draws every event too: the check. */
    public static HorizonLoss simulate(
            Model model, Portfolio portfolio, Scenario scenario, int paths, PredictiveOptions options) {
        return new HorizonLoss(PredictiveLoss.simulate(Mixture.of(model), portfolio, scenario, paths, options));
    }

    /** Returns the number of paths of a plain simulation; otherwise 0. */
    public int simulations() {
        return loss.periods();
    }

    /** Computes the parts of the rows and the categories. */
    public Contributions contributions(double level) {
        return loss.contributions(level);
    }

    @Override
    public double expectedLossError() {
        return simulations() > 0 ? loss.expectedLossError() : Double.NaN;
    }

    @Override
    public TailRisk tail(double level) {
        return loss.tail(level, false);
    }

    @Override
    public double expectedLoss() {
        return loss.expectedLoss();
    }

    @Override
    public List<Double> expectedLossByPeriod() {
        return loss.expectedLossByPeriod();
    }

    @Override
    public double standardDeviation() {
        return loss.standardDeviation();
    }

    @Override
    public double standardDeviationError() {
        return loss.standardDeviationError();
    }

    @Override
    public double valueAtRisk(double level) {
        return loss.valueAtRisk(level);
    }

    @Override
    public double exceedance(double amount) {
        return loss.exceedance(amount);
    }

    @Override
    public double exceedanceError(double amount) {
        return loss.exceedanceError(amount);
    }

    @Override
    public double stopLoss(double retention) {
        return loss.stopLoss(retention);
    }

    @Override
    public double stopLossError(double retention) {
        return loss.stopLossError(retention);
    }

    @Override
    public List<Point> points() {
        return loss.points();
    }

    @Override
    public List<String> warnings() {
        return Diagnostic.sentences(diagnostics(), Diagnostic.Severity.WARNING);
    }

    @Override
    public List<Diagnostic> diagnostics() {
        return loss.diagnostics(false);
    }
}

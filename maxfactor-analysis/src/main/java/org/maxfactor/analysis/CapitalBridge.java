package org.maxfactor.analysis;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.maxfactor.api.PeriodLength;
import org.maxfactor.api.Portfolio;
import org.maxfactor.risk.BaselCapital;
import org.maxfactor.risk.BaselRule;
import org.maxfactor.risk.LossForecast;
import org.maxfactor.risk.TailRisk;

/**
 * The way from Basel's capital to a case's economic capital at 99.9%, one change at a time. The steps sum to the difference.
 * Their sizes depend on their order, since each is measured with the earlier changes made.
 *
 * @param basel Basel's capital
 * @param steps the changes that apply, in the order of {@link Cause}
 */
public record CapitalBridge(double basel, List<Step> steps) {
    /** Copies the list. */
    public CapitalBridge {
        steps = List.copyOf(steps);
    }

    /** What a step changes. */
    public enum Cause {
        /** Leaves out the adjustment for maturity, which stands for downgrades. Only where there is one. */
        MATURITY,
        /** Gives the formula the probabilities over the forecast's horizon. Only where that is not a year. */
        HORIZON,
        /** Takes the model's dependence and the scenario in place of the formula's, with infinitely many small risks. */
        DEPENDENCE,
        /** Takes the portfolio's own risks. */
        LUMPINESS,
        /** Lets the lgds be random, and move with the global factor. It is 0 if they are fixed. */
        SEVERITY,
        /** Takes the predictive loss in place of the plug-in one. Only where there are draws. */
        ESTIMATION;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * One change.
     *
     * @param cause what it changes
     * @param change what it adds to the capital
     * @param capital the capital after it
     * @param error the numerical or standard error of that capital
     */
    public record Step(Cause cause, double change, double capital, double error) {}

    /** Returns the economic capital at which the bridge ends. */
    public double capital() {
        return steps.isEmpty() ? basel : steps.get(steps.size() - 1).capital;
    }

    /**
     * Returns the bridge to a plug-in case.
     *
     * @param under computes the loss of another portfolio in that case
     */
    static CapitalBridge of(
            BaselCapital basel, LossCase one, Portfolio portfolio, Function<Portfolio, LossForecast> under) {
        CapitalBridge bridge = new CapitalBridge(basel.total().capital(), List.of());
        if (basel.rule().maturity() != 1) {
            bridge = bridge.then(Cause.MATURITY, basel.withoutMaturity(), 0);
        }
        int periods = one.scenario().value().horizon();
        double years = periods
                * one.model()
                        .value()
                        .provenance()
                        .periodLength()
                        .map(PeriodLength::years)
                        .orElse(1.0);
        if (Math.abs(years - 1) > Math.ulp(2.0)) {
            bridge = bridge.then(Cause.HORIZON, basel.overPeriods(periods), 0);
        }
        return bridge.then(Cause.DEPENDENCE, under.apply(basel.finelyDivided()))
                .then(Cause.LUMPINESS, portfolio.hasFixedLgd() ? one.forecast() : under.apply(portfolio.withFixedLgd()))
                .then(Cause.SEVERITY, one.forecast());
    }

    /** Returns this bridge with one more step, to a forecast's capital. */
    CapitalBridge then(Cause cause, LossForecast forecast) {
        TailRisk tail = forecast.tail(BaselRule.LEVEL);
        return then(cause, tail.economicCapital(), tail.valueAtRiskError());
    }

    private CapitalBridge then(Cause cause, double capital, double error) {
        return new CapitalBridge(
                basel,
                Stream.concat(steps.stream(), Stream.of(new Step(cause, capital - capital(), capital, error)))
                        .toList());
    }
}

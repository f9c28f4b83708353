package org.maxfactor.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.Portfolio;
import org.maxfactor.cli.report.LossReport;
import org.maxfactor.cli.text.Figures;
import org.maxfactor.estimation.Bootstrap;
import org.maxfactor.estimation.Interval;
import org.maxfactor.risk.LossDistribution;
import org.maxfactor.risk.LossForecast;
import org.maxfactor.risk.LossSimulation;
import org.maxfactor.risk.TailRisk;

/**
 * The loss under one model and one scenario.
 *
 * @param scenario the scenario's name, or empty
 */
record LossCase(
        String model,
        String scenario,
        LossReport.Case figures,
        List<Query> exceedances,
        List<Query> stopLosses,
        List<String> warnings) {
    /** A figure at an amount that the user asked for. Its error is a standard error or a numerical one; NaN if it has none. */
    record Query(double amount, double value, double error) {}

    /** A replicate's measures, or why it has none. */
    private record Outcome(List<TailRisk> tails, Optional<String> failure) {}

    static LossCase of(
            String model, String scenario, LossReport.Case figures, List<Double> thresholds, List<Double> retentions) {
        LossForecast forecast = figures.forecast();
        List<Query> exceedances = thresholds.stream()
                .map(x -> new Query(
                        x,
                        forecast.exceedance(x),
                        forecast instanceof LossDistribution computed
                                ? computed.exceedanceError(x)
                                : error(forecast, draws -> draws.exceedanceError(x))))
                .toList();
        List<Query> stopLosses = retentions.stream()
                .map(x -> new Query(x, forecast.stopLoss(x), error(forecast, draws -> draws.stopLossError(x))))
                .toList();
        List<Diagnostic> found = new ArrayList<>(forecast.diagnostics());
        figures.tails().forEach(tail -> found.addAll(tail.diagnostics()));
        if (forecast instanceof LossDistribution computed) {
            thresholds.forEach(x -> found.addAll(computed.exceedanceDiagnostics(x)));
        }
        figures.contributions().ifPresent(parts -> found.addAll(parts.diagnostics()));
        return new LossCase(model, scenario, figures, exceedances, stopLosses, Flags.warnings(found));
    }

    private static double error(LossForecast forecast, ToDoubleFunction<LossSimulation> error) {
        return forecast instanceof LossSimulation simulated ? error.applyAsDouble(simulated) : Double.NaN;
    }

    /** Returns what stands before this case's warnings: its scenario, if it has a name, and if asked its model. */
    String label(boolean withModel) {
        return !withModel ? scenario : scenario.isEmpty() ? model : model + " (" + scenario + ")";
    }

    List<String> notes() {
        return Flags.notes(forecast().diagnostics());
    }

    LossForecast forecast() {
        return figures.forecast();
    }

    double expectedLossError() {
        return error(forecast(), LossSimulation::expectedLossError);
    }

    double standardDeviationError() {
        return error(forecast(), LossSimulation::standardDeviationError);
    }

    /** Returns the bootstrap interval at the k-th level, which is NaN if there was no bootstrap. */
    Interval interval(Function<LossReport.Uncertainty, List<Interval>> measure, int k) {
        return figures.uncertainty().map(found -> measure.apply(found).get(k)).orElse(Figures.NO_INTERVAL);
    }

    /** Returns this case with the intervals that the loss under each refitted model gives. */
    LossCase withBootstrap(Bootstrap refits, Portfolio portfolio, double level, Invocation invocation, int threads) {
        List<String> failures = new ArrayList<>(refits.failures());
        List<List<TailRisk>> tails = new ArrayList<>();
        for (Outcome outcome : invocation.map(
                "Losses of " + model, refits.replicates(), threads, refit -> outcome(refit.model(), portfolio))) {
            outcome.failure.ifPresentOrElse(failures::add, () -> tails.add(outcome.tails));
        }
        LossReport.Uncertainty uncertainty = new LossReport.Uncertainty(
                level,
                tails.size() + failures.size(),
                failures.size(),
                intervals(tails, TailRisk::valueAtRisk, level),
                intervals(tails, TailRisk::expectedShortfall, level));
        List<String> all = new ArrayList<>(warnings);
        all.addAll(Replicates.warnings(tails.size(), failures, level));
        long rough = tails.stream()
                .filter(each -> each.stream().anyMatch(tail -> !tail.warnings().isEmpty()))
                .count();
        if (rough > 0) {
            all.add("In " + rough + " of the bootstrap's replicates the loss is less accurate than 0.1%.");
        }
        return new LossCase(
                model,
                scenario,
                new LossReport.Case(
                        figures.name(),
                        figures.model(),
                        figures.scenario(),
                        figures.forecast(),
                        figures.tails(),
                        figures.contributions(),
                        Optional.of(uncertainty)),
                exceedances,
                stopLosses,
                all);
    }

    private Outcome outcome(Model refit, Portfolio portfolio) {
        try {
            LossDistribution loss = LossDistribution.approximate(refit, portfolio, figures.scenario());
            return new Outcome(
                    figures.tails().stream()
                            .map(tail -> loss.tail(tail.level()))
                            .toList(),
                    Optional.empty());
        } catch (InputException e) {
            return new Outcome(List.of(), Optional.of(String.valueOf(e.getMessage())));
        }
    }

    private List<Interval> intervals(List<List<TailRisk>> tails, ToDoubleFunction<TailRisk> measure, double level) {
        return IntStream.range(0, figures.tails().size())
                .mapToObj(k -> Interval.central(
                        tails.stream()
                                .map(each -> each.get(k))
                                .mapToDouble(measure)
                                .toArray(),
                        level))
                .toList();
    }
}

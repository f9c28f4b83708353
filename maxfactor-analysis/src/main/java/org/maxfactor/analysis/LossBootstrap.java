package org.maxfactor.analysis;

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
import org.maxfactor.api.internal.Codec;
import org.maxfactor.estimation.Bootstrap;
import org.maxfactor.estimation.Interval;
import org.maxfactor.estimation.spi.ReplicateStore;
import org.maxfactor.risk.HorizonLoss;
import org.maxfactor.risk.LossDistribution;
import org.maxfactor.risk.LossForecast;
import org.maxfactor.risk.PredictiveOptions;
import org.maxfactor.risk.Scenario;
import org.maxfactor.risk.TailRisk;

/**
 * How far the estimation of the parameters leaves a case's tail measures in doubt: their percentile intervals over the
 * refits of a parametric bootstrap.
 *
 * @param level the level of the intervals, such as 0.9
 * @param replicates how many replicates were drawn
 * @param failed how many of them gave no figure
 * @param valueAtRisk an interval for each of the case's tails
 * @param expectedShortfall likewise
 * @param diagnostics what limits the trust in them
 */
public record LossBootstrap(
        double level,
        int replicates,
        int failed,
        List<Interval> valueAtRisk,
        List<Interval> expectedShortfall,
        List<Diagnostic> diagnostics) {
    /** Copies the lists. */
    public LossBootstrap {
        valueAtRisk = List.copyOf(valueAtRisk);
        expectedShortfall = List.copyOf(expectedShortfall);
        diagnostics = List.copyOf(diagnostics);
    }

    /** A replicate's measures, or why it has none. */
    private record Outcome(List<TailRisk> tails, Optional<String> failure) {}

    static LossBootstrap of(
            Workbench bench,
            Bootstrap refits,
            Portfolio portfolio,
            LossCase fitted,
            double level,
            ReplicateStore store) {
        String name = "Losses of " + fitted.model().name();
        Codec codec = Inputs.codec(bench.engine().providers());
        String batch = store.equals(ReplicateStore.NONE)
                ? name
                : name
                        + codec.hash(List.of(
                                fitted.model().value(),
                                Inputs.of(fitted.scenario().value())));
        List<String> failures = new ArrayList<>(refits.failures());
        List<List<TailRisk>> tails = new ArrayList<>();
        for (Outcome outcome : bench.map(
                name,
                IntStream.range(0, refits.replicates().size()).boxed().toList(),
                i -> codec.decode(
                        store.computeIfAbsent(
                                batch,
                                i,
                                () -> codec.encode(
                                        outcome(refits.replicates().get(i).model(), portfolio, fitted))),
                        Outcome.class))) {
            outcome.failure.ifPresentOrElse(failures::add, () -> tails.add(outcome.tails));
        }
        List<Diagnostic> warnings = new ArrayList<>(Replicates.warnings(tails.size(), failures, level));
        long rough = tails.stream()
                .filter(each -> each.stream().anyMatch(tail -> !tail.warnings().isEmpty()))
                .count();
        if (rough > 0) {
            warnings.add(Diagnostic.warning(
                    "inexact-replicates",
                    "In " + rough + " of the bootstrap's replicates the loss is less accurate than 0.1%."));
        }
        Function<ToDoubleFunction<TailRisk>, List<Interval>> intervals =
                measure -> IntStream.range(0, fitted.tails().size())
                        .mapToObj(k -> Interval.central(
                                tails.stream()
                                        .map(each -> each.get(k))
                                        .mapToDouble(measure)
                                        .toArray(),
                                level))
                        .toList();
        return new LossBootstrap(
                level,
                tails.size() + failures.size(),
                failures.size(),
                intervals.apply(TailRisk::valueAtRisk),
                intervals.apply(TailRisk::expectedShortfall),
                warnings);
    }

    private static Outcome outcome(Model refit, Portfolio portfolio, LossCase fitted) {
        try {
            Scenario scenario = fitted.scenario().value();
            LossForecast loss = scenario.horizon() > 1
                    ? HorizonLoss.of(refit, portfolio, scenario, PredictiveOptions.defaults())
                    : LossDistribution.approximate(refit, portfolio, scenario);
            return new Outcome(
                    fitted.tails().stream().map(tail -> loss.tail(tail.level())).toList(), Optional.empty());
        } catch (InputException e) {
            return new Outcome(List.of(), Optional.of(String.valueOf(e.getMessage())));
        }
    }
}

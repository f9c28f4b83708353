package org.maxfactor.cli.option;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.maxfactor.analysis.Named;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Cycle;
import org.maxfactor.api.InputException;
import org.maxfactor.estimation.Engine;
import org.maxfactor.risk.Scenario;
import picocli.CommandLine.Option;

/** The options that say where a forecast starts, and how far it goes. */
public final class TimeOptions {
    @Option(
            names = "--factor-quantile",
            paramLabel = "P",
            order = 32,
            description = "Hold the global factor of the next period at this quantile: 0.995 is a 1-in-200 bad period.")
    @Nullable
    Double quantile;

    @Option(
            names = "--after",
            paramLabel = "COHORTS",
            order = 34,
            description =
                    "Start from where the cycle stood at this table's end (point in time), beside the long-run figures.")
    @Nullable
    Path after;

    @Option(
            names = "--horizon",
            paramLabel = "N",
            order = 35,
            description = "Forecast over N periods, up to " + Scenario.MAX_HORIZON
                    + ", in which a risk has at most one event (default: 1).")
    int horizon = 1;

    /** Returns the horizon, after it has checked these options. */
    public int horizon() {
        InputException.requireWithin("--horizon", horizon, 1, Scenario.MAX_HORIZON);
        if (quantile != null) {
            InputException.requireLevel("--factor-quantile", quantile);
        }
        return horizon;
    }

    public boolean hasTable() {
        return after != null;
    }

    /** Returns the scenarios with this baseline, any stress, and the cycle of the table that a reader gives. */
    public List<Named<Scenario>> apply(
            List<Named<Scenario>> scenarios,
            Map<String, Double> baseline,
            Engine engine,
            Function<Path, Cohorts> reader) {
        Optional<Cycle> cycle = Optional.ofNullable(after).map(reader).map(engine::cycle);
        OptionalDouble held = quantile == null ? OptionalDouble.empty() : OptionalDouble.of(quantile);
        return scenarios.stream()
                .map(one -> new Named<>(
                        one.name(),
                        new Scenario(
                                one.value().covariates(),
                                baseline,
                                held,
                                cycle,
                                horizon,
                                one.value().paths())))
                .toList();
    }
}

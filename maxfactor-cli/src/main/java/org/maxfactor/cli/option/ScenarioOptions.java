package org.maxfactor.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.analysis.Named;
import org.maxfactor.api.InputException;
import org.maxfactor.cli.terminal.Invocation;
import org.maxfactor.io.Input;
import org.maxfactor.io.ReadOptions;
import org.maxfactor.io.ScenarioReader;
import org.maxfactor.risk.Scenario;
import picocli.CommandLine.Option;

/** The options that give covariates their values. */
public final class ScenarioOptions {
    @Option(
            names = "--at",
            paramLabel = "NAME=VALUE,...",
            order = 30,
            description =
                    "The covariates' values, such as unemployment=9.5 or trend=2025. With --horizon, unemployment=9.5:8:7 gives one for each period.")
    List<String> at = new ArrayList<>();

    @Option(
            names = "--scenarios",
            paramLabel = "FILE",
            order = 31,
            description =
                    "A table of named scenarios, with a column for each covariate that --at does not give. With --horizon, it may have a row for each scenario and period.")
    @Nullable
    Path file;

    /** Returns the scenarios of a horizon, each with a value for every one of these covariates. */
    public List<Named<Scenario>> complete(
            Invocation invocation, TableOptions tables, List<String> covariates, int horizon) {
        List<Named<Scenario>> scenarios = read(invocation, tables, covariates, horizon);
        List<String> missing = without(covariates, scenarios.get(0).value().covariates());
        if (!missing.isEmpty()) {
            throw new InputException(
                    "The model depends on " + String.join(", ", missing) + ", so it needs a scenario. Give --at "
                            + missing.stream().map(name -> name + "=VALUE").collect(Collectors.joining(","))
                            + ", or --scenarios FILE.");
        }
        return scenarios;
    }

    /** Returns the scenarios of one period. Without a file there is one, which may lack covariates. */
    public List<Named<Map<String, Double>>> read(Invocation invocation, TableOptions tables, List<String> covariates) {
        return read(invocation, tables, covariates, 1).stream()
                .map(one -> new Named<>(one.name(), one.value().covariates()))
                .toList();
    }

    private List<Named<Scenario>> read(
            Invocation invocation, TableOptions tables, List<String> covariates, int horizon) {
        Map<String, List<Double>> given = Arguments.pairs(
                "--at",
                at,
                (name, values) -> Stream.of(values.split(":", -1))
                        .map(value -> Arguments.covariate(name, value))
                        .toList());
        requireKnown("--at", given.keySet(), covariates);
        if (horizon == 1 && given.values().stream().anyMatch(values -> values.size() > 1)) {
            throw needsHorizon("--at");
        }
        given.forEach((name, values) -> {
            if (values.size() > horizon) {
                throw new InputException(
                        "--at gives " + values.size() + " values of " + name + ", but --horizon is " + horizon + ".");
            }
        });
        if (file == null) {
            return Named.alone(scenario(given, horizon));
        }
        List<String> open = without(covariates, given);
        if (open.isEmpty()) {
            throw new InputException("--scenarios has no use here: "
                    + (covariates.isEmpty() ? "the model has no covariates." : "--at gives every covariate."));
        }
        Input input = invocation.input(file);
        ReadOptions options = tables.options(invocation, tables.columns(), null);
        Map<String, List<Map<String, Double>>> read = ScenarioReader.readPaths(input, options, open);
        if (horizon == 1 && read.values().stream().anyMatch(periods -> periods.size() > 1)) {
            throw needsHorizon("--scenarios");
        }
        List<Named<Scenario>> scenarios = new ArrayList<>();
        read.forEach((name, periods) -> {
            Map<String, List<Double>> all = new LinkedHashMap<>();
            periods.get(0)
                    .keySet()
                    .forEach(covariate -> all.put(
                            covariate,
                            periods.stream()
                                    .map(values -> values.get(covariate))
                                    .toList()));
            all.putAll(given);
            scenarios.add(new Named<>(name, scenario(all, horizon)));
        });
        return scenarios;
    }

    private static InputException needsHorizon(String option) {
        return new InputException(
                option + " gives a value for each of several periods, which needs --horizon N on predict or loss.");
    }

    private static Scenario scenario(Map<String, List<Double>> values, int horizon) {
        Map<String, Double> first = new LinkedHashMap<>();
        values.forEach((name, path) -> first.put(name, path.get(0)));
        Map<String, List<Double>> paths = new LinkedHashMap<>(values);
        paths.values().removeIf(path -> path.size() == 1);
        return new Scenario(first, Map.of(), OptionalDouble.empty(), Optional.empty(), horizon, paths);
    }

    /** Reads an option's values, each of which must belong to one of these covariates. */
    public static Map<String, Double> values(String option, List<String> lists, List<String> covariates) {
        Map<String, Double> values = Arguments.covariates(option, lists);
        requireKnown(option, values.keySet(), covariates);
        return values;
    }

    private static void requireKnown(String option, Set<String> names, List<String> covariates) {
        for (String name : names) {
            if (!covariates.contains(name)) {
                throw new InputException(option + " names " + name + ", but the model has "
                        + (covariates.isEmpty() ? "no covariates" : "only " + String.join(", ", covariates)) + ".");
            }
        }
    }

    public static List<String> without(List<String> covariates, Map<String, ?> values) {
        return covariates.stream().filter(name -> !values.containsKey(name)).toList();
    }
}

package org.maxfactor.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.maxfactor.analysis.Named;
import org.maxfactor.api.InputException;
import org.maxfactor.cli.terminal.Invocation;
import org.maxfactor.io.ScenarioReader;
import org.maxfactor.risk.Scenario;
import picocli.CommandLine.Option;

/** The options that give covariates their values. */
public final class ScenarioOptions {
    @Option(
            names = "--at",
            paramLabel = "NAME=VALUE,...",
            order = 30,
            description = "The covariates' values, such as unemployment=9.5 or trend=2025.")
    List<String> at = new ArrayList<>();

    @Option(
            names = "--scenarios",
            paramLabel = "FILE",
            order = 31,
            description = "A table of named scenarios, with a column for each covariate that --at does not give.")
    @Nullable
    Path file;

    /** Returns the scenarios, each with a value for every one of these covariates. */
    public List<Named<Map<String, Double>>> complete(
            Invocation invocation, TableOptions tables, List<String> covariates) {
        List<Named<Map<String, Double>>> scenarios = read(invocation, tables, covariates);
        List<String> missing = without(covariates, scenarios.get(0).value());
        if (!missing.isEmpty()) {
            throw new InputException("The model depends on " + String.join(", ", missing)
                    + ", so it needs a scenario. Give --at "
                    + missing.stream().map(name -> name + "=VALUE").collect(Collectors.joining(","))
                    + ", or --scenarios FILE.");
        }
        return scenarios;
    }

    /** Returns the scenarios. Without a file there is one, which may lack covariates. */
    public List<Named<Map<String, Double>>> read(Invocation invocation, TableOptions tables, List<String> covariates) {
        Map<String, Double> given = values("--at", at, covariates);
        if (file == null) {
            return Named.alone(given);
        }
        List<String> open = without(covariates, given);
        if (open.isEmpty()) {
            throw new InputException("--scenarios has no use here: "
                    + (covariates.isEmpty() ? "the model has no covariates." : "--at gives every covariate."));
        }
        List<Named<Map<String, Double>>> scenarios = new ArrayList<>();
        ScenarioReader.read(invocation.input(file), tables.options(invocation, tables.columns(), null), open)
                .forEach((name, values) -> {
                    Map<String, Double> all = new LinkedHashMap<>(values);
                    all.putAll(given);
                    scenarios.add(new Named<>(name, all));
                });
        return scenarios;
    }

    /** Reads an option's values, each of which must belong to one of these covariates. */
    public static Map<String, Double> values(String option, List<String> lists, List<String> covariates) {
        Map<String, Double> values = Arguments.covariates(option, lists);
        for (String name : values.keySet()) {
            if (!covariates.contains(name)) {
                throw new InputException(option + " names " + name + ", but the model has "
                        + (covariates.isEmpty() ? "no covariates" : "only " + String.join(", ", covariates)) + ".");
            }
        }
        return values;
    }

    public static List<String> without(List<String> covariates, Map<String, Double> values) {
        return covariates.stream().filter(name -> !values.containsKey(name)).toList();
    }

    /** The option that stresses the global factor. */
    public static final class Stress {
        @Option(
                names = "--factor-quantile",
                paramLabel = "P",
                order = 32,
                description = "Hold the global factor at this quantile: 0.995 is a 1-in-200 bad period.")
        @Nullable
        Double quantile;

        /** Returns the scenarios of these covariates' values, each with this baseline and any stress. */
        public List<Named<Scenario>> apply(List<Named<Map<String, Double>>> values, Map<String, Double> baseline) {
            OptionalDouble held = quantile == null
                    ? OptionalDouble.empty()
                    : OptionalDouble.of(InputException.requireLevel("--factor-quantile", quantile));
            return values.stream()
                    .map(one -> new Named<>(one.name(), new Scenario(one.value(), baseline, held)))
                    .toList();
        }
    }
}

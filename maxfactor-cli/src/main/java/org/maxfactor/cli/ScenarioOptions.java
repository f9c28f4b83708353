package org.maxfactor.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.InputException;
import org.maxfactor.api.internal.Words;
import org.maxfactor.io.ScenarioReader;
import org.maxfactor.risk.Scenario;
import picocli.CommandLine.Option;

/** The options that give covariates their values. */
final class ScenarioOptions {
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

    /** Covariates' values under a name, which is empty unless they come from a file. */
    record Named(String name, Map<String, Double> values) {}

    /** Returns the scenarios, each with a value for every one of these covariates. */
    List<Named> complete(Invocation invocation, TableOptions tables, List<String> covariates) {
        List<Named> scenarios = read(invocation, tables, covariates);
        List<String> missing = without(covariates, scenarios.get(0).values());
        if (!missing.isEmpty()) {
            throw new InputException("The model depends on " + String.join(", ", missing)
                    + ", so it needs a scenario. Give --at "
                    + missing.stream().map(name -> name + "=VALUE").collect(Collectors.joining(","))
                    + ", or --scenarios FILE.");
        }
        return scenarios;
    }

    /** Returns the scenarios. Without a file there is one, which may lack covariates. */
    List<Named> read(Invocation invocation, TableOptions tables, List<String> covariates) {
        Map<String, Double> given = values("--at", at, covariates);
        if (file == null) {
            return List.of(new Named("", given));
        }
        List<String> open = without(covariates, given);
        if (open.isEmpty()) {
            throw new InputException("--scenarios has no use here: "
                    + (covariates.isEmpty() ? "the model has no covariates." : "--at gives every covariate."));
        }
        List<Named> scenarios = new ArrayList<>();
        ScenarioReader.read(invocation.input(file), tables.options(invocation, tables.columns(), null), open)
                .forEach((name, values) -> {
                    Map<String, Double> all = new LinkedHashMap<>(values);
                    all.putAll(given);
                    scenarios.add(new Named(name, all));
                });
        return scenarios;
    }

    /** Reads an option's values, each of which must belong to one of these covariates. */
    static Map<String, Double> values(String option, List<String> lists, List<String> covariates) {
        Map<String, Double> values = Arguments.covariates(option, lists);
        for (String name : values.keySet()) {
            if (!covariates.contains(name)) {
                throw new InputException(option + " names " + name + ", but the model has "
                        + (covariates.isEmpty() ? "no covariates" : "only " + String.join(", ", covariates)) + ".");
            }
        }
        return values;
    }

    static List<String> without(List<String> covariates, Map<String, Double> values) {
        return covariates.stream().filter(name -> !values.containsKey(name)).toList();
    }

    /** The option that stresses the global factor. */
    static final class Stress {
        @Option(
                names = "--factor-quantile",
                paramLabel = "P",
                order = 32,
                description = "Hold the global factor at this quantile: 0.995 is a 1-in-200 bad period.")
        @Nullable
        Double quantile;

        Scenario scenario(Map<String, Double> covariates) {
            Scenario scenario = Scenario.of(covariates);
            return quantile == null
                    ? scenario
                    : scenario.withFactorQuantile(InputException.requireLevel("--factor-quantile", quantile));
        }

        /** Returns the conditions of a forecast in words that follow its subject, such as " at x = 1". */
        static String describe(Scenario scenario) {
            String text = scenario.covariates().isEmpty() ? "" : " at " + Words.values(scenario.covariates());
            if (scenario.factorQuantile().isEmpty()) {
                return text;
            }
            return text + ", with the global factor held at its "
                    + Words.level(scenario.factorQuantile().getAsDouble()) + " quantile";
        }

        static Tree json(String name, Scenario scenario) {
            return new Tree()
                    .with("scenario", name.isEmpty() ? null : name)
                    .with("at", scenario.covariates())
                    .with("factorQuantile", scenario.factorQuantile().orElse(Double.NaN));
        }
    }
}

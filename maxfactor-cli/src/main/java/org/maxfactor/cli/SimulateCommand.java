package org.maxfactor.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Model;
import org.maxfactor.io.output.CohortTable;
import org.maxfactor.io.output.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        customSynopsis = "maxfactor simulate [OPTIONS] MODEL --like COHORTS",
        description = "A table drawn from the model.",
        footer = "  maxfactor simulate examples/paper-fit.json --like examples/cohorts.csv --seed 7")
final class SimulateCommand extends EngineCommand {
    @Parameters(paramLabel = "MODEL", description = EngineOptions.MODEL)
    Path modelFile = Path.of("");

    @Option(
            names = "--like",
            paramLabel = "COHORTS",
            required = true,
            order = 1,
            description = "Take the periods, cohort sizes and covariates from this table. --at and --scenarios"
                    + " override its covariates.")
    Path table = Path.of("");

    @Option(
            names = "--save",
            paramLabel = "FILE",
            order = 52,
            description = "Write the table to FILE, and print nothing.")
    @Nullable
    Path save;

    @Mixin
    final ScenarioOptions scenarios = new ScenarioOptions();

    @Mixin
    final CohortOptions.CovariateFile covariateFile = new CohortOptions.CovariateFile();

    @Mixin
    final CohortOptions selection = new CohortOptions();

    @Mixin
    final TableOptions tables = new TableOptions();

    @Mixin
    final EngineOptions.SeedOption seed = new EngineOptions.SeedOption();

    SimulateCommand(Invocation invocation) {
        super(invocation);
    }

    private record Draw(String scenario, Cohorts cohorts) {}

    @Override
    int answer() {

        invocation.willWrite(save);
        Model model = setup.readModel(modelFile);
        List<ScenarioOptions.Named> named = scenarios.read(invocation, tables, model.covariates());
        List<String> open =
                ScenarioOptions.without(model.covariates(), named.get(0).values());
        Cohorts like =
                selection.read(invocation, table, covariateFile.forModel(invocation, tables.options(invocation), open));
        invocation.messages.warn(Horizons.against(model, like));
        invocation.messages.warn(Flags.warnings(model.diagnostics(Map.of())));
        for (String name : open) {
            List<Double> values = like.covariate(name);
            invocation.messages.warn(Flags.warnings(model.extrapolations(Map.of(name, Collections.min(values)))));
            invocation.messages.warn(Flags.warnings(model.extrapolations(Map.of(name, Collections.max(values)))));
        }
        List<Draw> draws = new ArrayList<>();
        for (ScenarioOptions.Named scenario : named) {
            invocation.messages.warn(Flags.warnings(model.extrapolations(scenario.values())));
            Cohorts drawn = setup.engine().simulate(held(model, scenario.values()), like, seed.value);
            for (Map.Entry<String, Double> value : scenario.values().entrySet()) {
                if (!value.getKey().equals(Cohorts.TREND)) {
                    drawn = drawn.withCovariate(
                            value.getKey(), Collections.nCopies(like.periods().size(), value.getValue()));
                }
            }
            draws.add(new Draw(scenario.name(), drawn));
        }
        invocation.write(save, out -> write(draws, out, Rows.inFile(out)));
        invocation.print(out -> {
            if (save == null) {
                write(draws, out, Rows.onTerminal(out));
            }
        });
        return Commands.DONE;
    }

    /** Returns the model in which some covariates stand still, as part of the locations. */
    private static Model held(Model model, Map<String, Double> values) {
        List<Category> categories = new ArrayList<>();
        for (Category category : model.categories()) {
            Map<String, Double> still = new LinkedHashMap<>(category.slopes());
            Map<String, Double> moving = new LinkedHashMap<>(category.slopes());
            still.keySet().retainAll(values.keySet());
            moving.keySet().removeAll(values.keySet());
            double shift = category.withSlopes(still).shift(values);
            categories.add(category.withLocation(category.location() + shift).withSlopes(moving));
        }
        return Model.of(model.type(), categories);
    }

    private void write(List<Draw> draws, Writer out, Rows rows) throws IOException {
        if (format.isJson()) {
            out.write(Json.write(Tree.sideBySide(draws.stream().map(this::json).toList())
                    .with("warnings", invocation.messages.warnings())));
            return;
        }
        boolean named = scenarios.file != null;
        (named ? rows.startingWith("scenario") : rows)
                .add(CohortTable.header(draws.get(0).cohorts).toArray());
        for (Draw draw : draws) {
            Rows own = named ? rows.startingWith(draw.scenario) : rows;
            CohortTable.rows(draw.cohorts, row -> own.add(row.toArray()));
        }
    }

    private Tree json(Draw draw) {
        Cohorts cohorts = draw.cohorts;
        return new Tree()
                .with("scenario", draw.scenario.isEmpty() ? null : draw.scenario)
                .with("seed", seed.value)
                .with("periods", cohorts.periods())
                .with("categories", cohorts.categories())
                .with("exposed", counts(cohorts, cohorts::exposed))
                .with("events", counts(cohorts, cohorts::events))
                .with("covariates", cohorts.covariates());
    }

    private static List<List<Long>> counts(Cohorts cohorts, BiFunction<Integer, Integer, Long> count) {
        return IntStream.range(0, cohorts.periods().size())
                .mapToObj(j -> IntStream.range(0, cohorts.categories().size())
                        .mapToObj(r -> count.apply(j, r))
                        .toList())
                .toList();
    }
}

package org.maxfactor.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.risk.Prediction;
import org.maxfactor.risk.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "How many events next period?",
        footer = {
            "  maxfactor predict examples/paper-fit.json --exposed BB=900,B=950",
            "  maxfactor predict examples/paper-fit.json --exceedance 0.05,0.3 --factor-quantile 0.995"
        })
final class PredictCommand extends EngineCommand {
    @Parameters(paramLabel = "MODEL", description = EngineOptions.MODEL)
    Path modelFile = Path.of("");

    @Option(
            names = "--exposed",
            paramLabel = "CATEGORY=N,...",
            order = 1,
            description = "The cohort sizes. Without them, only the event rates of all categories are given.")
    List<String> exposed = new ArrayList<>();

    @Option(
            names = "--level",
            paramLabel = "P,...",
            order = 2,
            description = "The level of a prediction interval (default: 0.9). Repeatable.")
    List<String> levels = List.of("0.9");

    @Option(
            names = "--quantile",
            paramLabel = "P,...",
            order = 3,
            description = "Give this quantile of the event rate and of the count (default: 0.5,0.9,0.99,0.999).")
    List<String> quantiles = List.of("0.5,0.9,0.99,0.999");

    @Option(
            names = "--exceedance",
            paramLabel = "RATE,...",
            order = 4,
            description = "Give the probability that the event rate exceeds RATE, a fraction. Repeatable.")
    List<String> thresholds = List.of();

    @Option(
            names = "--distribution",
            paramLabel = "FILE",
            order = 52,
            description = "Write the distribution of each count, as CSV.")
    @Nullable
    Path distribution;

    @Mixin
    final ScenarioOptions scenarios = new ScenarioOptions();

    @Mixin
    final ScenarioOptions.Stress stress = new ScenarioOptions.Stress();

    @Mixin
    final TableOptions tables = new TableOptions();

    PredictCommand(Invocation invocation) {
        super(invocation);
    }

    @Override
    int answer() {

        Map<String, Integer> sizes = Arguments.pairs("--exposed", exposed, (name, size) -> Arguments.count(size));
        sizes.forEach((name, size) -> InputException.requireWithin("--exposed " + name, size, 0, Cohorts.MAX_EXPOSED));
        List<Double> rates = Arguments.fractions("--exceedance", thresholds);
        rates.forEach(rate -> InputException.requireWithin("The rate of --exceedance, a fraction,", rate, 0, 1));
        if (distribution != null && sizes.isEmpty()) {
            throw new InputException("--distribution needs the cohort sizes. Give --exposed CATEGORY=N.");
        }
        List<Double> intervalLevels = Arguments.levels("--level", levels);
        List<Double> quantileLevels = Arguments.levels("--quantile", quantiles);
        invocation.willWrite(distribution);
        Model model = setup.readModel(modelFile);
        List<String> names = sizes.isEmpty() ? model.categoryNames() : List.copyOf(sizes.keySet());
        List<PredictResults.Case> cases = new ArrayList<>();
        for (ScenarioOptions.Named named : scenarios.complete(invocation, tables, model.covariates())) {
            Scenario scenario = stress.scenario(named.values());
            Prediction prediction = Prediction.of(model, scenario);
            invocation.messages.warn(named.name(), Flags.warnings(prediction.diagnostics()));
            List<PredictResults.Line> lines = names.stream()
                    .map(name -> new PredictResults.Line(
                            named.name(),
                            name,
                            prediction.rate(name),
                            Optional.ofNullable(sizes.get(name)).map(size -> prediction.count(name, size))))
                    .toList();
            cases.add(new PredictResults.Case(named.name(), scenario, lines, Flags.warnings(prediction.diagnostics())));
        }
        PredictResults results = new PredictResults(
                model.type().name(), model.provenance().periodLength(), cases, intervalLevels, quantileLevels, rates);
        if (distribution != null) {
            List<String> parts =
                    invocation.map("Distributions", results.lines(), setup.threads(), PredictResults::distribution);
            invocation.write(distribution, out -> {
                Rows.inFile(out).header(PredictResults.DISTRIBUTION_HEADER);
                out.write(String.join("", parts));
            });
        }
        format.print(invocation, results);
        return Commands.DONE;
    }
}

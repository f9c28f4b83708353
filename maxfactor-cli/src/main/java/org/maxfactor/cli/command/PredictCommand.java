package org.maxfactor.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.maxfactor.analysis.Estimated;
import org.maxfactor.analysis.Named;
import org.maxfactor.analysis.PredictionRequest;
import org.maxfactor.analysis.PredictionResult;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Observation;
import org.maxfactor.cli.option.Arguments;
import org.maxfactor.cli.option.CohortOptions;
import org.maxfactor.cli.option.EngineOptions;
import org.maxfactor.cli.option.ScenarioOptions;
import org.maxfactor.cli.option.TableOptions;
import org.maxfactor.cli.option.TimeOptions;
import org.maxfactor.cli.terminal.Invocation;
import org.maxfactor.report.PredictionReport;
import org.maxfactor.risk.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "How many events next period?",
        footer = {
            "  maxfactor predict examples/paper-fit.json --exposed BB=900,B=950",
            "  maxfactor predict examples/paper-fit.json --horizon 5",
            "  maxfactor predict examples/paper-fit.json --exceedance 0.05,0.3 --factor-quantile 0.995"
        })
final class PredictCommand extends EngineCommand {
    @Parameters(paramLabel = "MODEL", description = EngineOptions.MODEL)
    Path modelFile = Path.of("");

    @Option(
            names = "--exposed",
            paramLabel = "CATEGORY=N,...",
            order = 1,
            description =
                    "The cohort sizes, or for a model of claims the times at risk. Without them, only the event rates of all categories are given.")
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
    final TimeOptions time = new TimeOptions();

    @Mixin
    final CohortOptions.CovariateFile covariateFile = new CohortOptions.CovariateFile();

    @Mixin
    final CohortOptions selection = new CohortOptions();

    @Mixin
    final TableOptions tables = new TableOptions();

    PredictCommand(Invocation invocation) {
        super(invocation);
    }

    @Override
    int answer() {
        int horizon = time.horizon();

        List<Double> rates = Arguments.fractions("--exceedance", thresholds);
        rates.forEach(rate -> InputException.requireWithin("The rate of --exceedance, a fraction,", rate, 0, 1));
        if (distribution != null && exposed.isEmpty()) {
            throw new InputException("--distribution needs the cohort sizes. Give --exposed CATEGORY=N.");
        }
        PredictionRequest request = PredictionRequest.defaults()
                .withLevels(Arguments.levels("--level", levels))
                .withQuantiles(Arguments.levels("--quantile", quantiles))
                .withRates(rates);
        invocation.willWrite(distribution);
        Estimated model = setup.readWithDraws(modelFile);
        List<String> covariates = model.plugIn().covariates();
        if (!time.hasTable() && (selection.isGiven() || covariateFile.isGiven())) {
            throw new InputException(
                    "The options that select from cohorts, and --covariates, need --after COHORTS here.");
        }
        List<Named<Scenario>> named = time.apply(
                scenarios.complete(invocation, tables, covariates, horizon),
                Map.of(),
                setup.engine(),
                file -> selection.read(
                        invocation, file, covariateFile.forModel(invocation, tables.options(invocation), covariates)));

        PredictionResult result =
                setup.analysis().predict(model, sized(request, model).withScenarios(named));
        PredictionReport report = invocation.reporter().of(result);
        invocation.write(distribution, report.distributions());
        print(report);
        return Commands.DONE;
    }

    /** Adds the sizes, under the law that the option states or else that the model was fitted by. */
    private PredictionRequest sized(PredictionRequest request, Estimated model) {
        boolean claims =
                selection.observation().orElse(model.plugIn().provenance().observation()) == Observation.POISSON;
        Map<String, Double> numbers = Arguments.pairs(
                "--exposed", exposed, (name, size) -> claims ? Arguments.number(size) : Arguments.count(size));
        numbers.forEach(
                (name, size) -> InputException.requireWithin("--exposed " + name, size, 0, Cohorts.MAX_EXPOSED));
        if (claims) {
            return request.withTimeAtRisk(numbers);
        }
        Map<String, Integer> sizes = new LinkedHashMap<>();
        numbers.forEach((name, size) -> sizes.put(name, size.intValue()));
        return request.withExposed(sizes);
    }
}

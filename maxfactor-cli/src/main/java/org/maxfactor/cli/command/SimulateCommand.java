package org.maxfactor.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.maxfactor.analysis.Named;
import org.maxfactor.analysis.SimulationResult;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Model;
import org.maxfactor.cli.option.CohortOptions;
import org.maxfactor.cli.option.EngineOptions;
import org.maxfactor.cli.option.ScenarioOptions;
import org.maxfactor.cli.option.TableOptions;
import org.maxfactor.cli.terminal.Invocation;
import org.maxfactor.report.Output;
import org.maxfactor.report.Report;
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

    @Override
    int answer() {
        invocation.willWrite(save);
        Model model = setup.readModel(modelFile);
        List<Named<Map<String, Double>>> named = scenarios.read(invocation, tables, model.covariates());
        List<String> open =
                ScenarioOptions.without(model.covariates(), named.get(0).value());
        Cohorts like =
                selection.read(invocation, table, covariateFile.forModel(invocation, tables.options(invocation), open));

        SimulationResult result = setup.analysis().simulate(model, like, named, seed.value);
        Report report = invocation.reporter().of(result);
        Output drawn = format.isJson() ? report.json() : report.csv();
        invocation.write(save, drawn);
        report.warnings().forEach(invocation.messages::warn);
        if (save == null) {
            invocation.print(drawn::printTo);
        }
        return Commands.DONE;
    }
}

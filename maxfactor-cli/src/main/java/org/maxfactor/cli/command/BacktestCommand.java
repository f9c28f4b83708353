package org.maxfactor.cli.command;

import java.nio.file.Path;
import org.maxfactor.analysis.BacktestResult;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.cli.option.CohortOptions;
import org.maxfactor.cli.option.EngineOptions;
import org.maxfactor.cli.option.ReportOption;
import org.maxfactor.cli.option.TableOptions;
import org.maxfactor.cli.terminal.Invocation;
import org.maxfactor.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "How well does this model, as it stands, explain these data?",
        footer = "  maxfactor backtest examples/paper-fit.json examples/cohorts.csv --periods 2015:")
final class BacktestCommand extends EngineCommand {
    @Parameters(index = "0", paramLabel = "MODEL", description = EngineOptions.MODEL)
    Path modelFile = Path.of("");

    @Parameters(
            index = "1",
            paramLabel = "COHORTS",
            description = CohortOptions.DESCRIPTION + " It has a column for each of the model's covariates.")
    Path table = Path.of("");

    @Option(
            names = "--level",
            paramLabel = "P",
            order = 1,
            description = "The level of the prediction intervals (default: 0.9).")
    double level = 0.9;

    @Mixin
    final CohortOptions.CovariateFile covariateFile = new CohortOptions.CovariateFile();

    @Mixin
    final CohortOptions selection = new CohortOptions();

    @Mixin
    final TableOptions tables = new TableOptions();

    @Mixin
    final ReportOption page = new ReportOption();

    BacktestCommand(Invocation invocation) {
        super(invocation);
    }

    @Override
    int answer() {

        InputException.requireLevel("--level", level);
        invocation.willWrite(page.file);
        Model model = setup.readModel(modelFile);
        Cohorts cohorts = selection.read(
                invocation, table, covariateFile.forModel(invocation, tables.options(invocation), model.covariates()));

        BacktestResult result = setup.analysis().backtest(model, cohorts, level);
        Report report = invocation.reporter().of(result);
        page.write(invocation, report);
        print(report);
        return Commands.DONE;
    }
}

package org.maxfactor.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.maxfactor.api.Category;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.cli.report.BacktestReport;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.Score;
import org.maxfactor.risk.Backtest;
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
    final ReportOption report = new ReportOption();

    BacktestCommand(Invocation invocation) {
        super(invocation);
    }

    @Override
    int answer() {

        InputException.requireLevel("--level", level);
        invocation.willWrite(report.file);
        Model whole = setup.readModel(modelFile);
        Cohorts cohorts = selection.read(
                invocation, table, covariateFile.forModel(invocation, tables.options(invocation), whole.covariates()));
        List<Category> inTableOrder = cohorts.categories().stream()
                .map(name -> whole.categories().get(whole.indexOf(name)))
                .toList();
        Model model = whole.withCategories(inTableOrder);
        Engine engine = setup.engine();
        Score score = invocation.during("Scoring", () -> engine.score(model, cohorts));
        Backtest backtest =
                invocation.during("Prediction intervals", () -> Backtest.of(model, cohorts, level, setup.threads()));
        invocation.messages.warn(Horizons.against(model, cohorts));
        invocation.messages.warn(score.warnings());
        invocation.messages.warn(Flags.warnings(backtest.diagnostics()));
        Map<String, Double> last =
                cohorts.scenarios(model.covariates()).get(cohorts.periods().size() - 1);
        report.write(
                invocation,
                EngineOptions.SeedOption.DEFAULT,
                made -> new BacktestReport(model, cohorts, score, backtest).render(engine, made));
        format.print(
                invocation,
                new BacktestResults(model, cohorts, score, backtest, last, engine.probabilities(model.at(last))));
        return Commands.DONE;
    }
}

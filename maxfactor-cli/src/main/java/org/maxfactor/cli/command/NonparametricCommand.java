package org.maxfactor.cli.command;

import java.nio.file.Path;
import java.util.List;
import org.maxfactor.analysis.NonparametricResult;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;
import org.maxfactor.cli.option.CohortOptions;
import org.maxfactor.cli.option.TableOptions;
import org.maxfactor.cli.terminal.Invocation;
import org.maxfactor.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "What do the data say without a model?",
        footer = "  maxfactor nonparametric examples/cohorts.csv")
final class NonparametricCommand extends AnswerCommand {

    @Parameters(paramLabel = "COHORTS", description = CohortOptions.DESCRIPTION)
    Path table = Path.of("");

    @Option(
            names = "--order",
            paramLabel = "N",
            order = 1,
            description = "Give the probability that up to N risks of a category all have an event (default: 4).")
    int order = 4;

    // The estimators need no threads, but a script may give every command the same flags.
    @Option(names = "--threads", hidden = true)
    int threads;

    @Mixin
    final CohortOptions selection = new CohortOptions();

    @Mixin
    final TableOptions tables = new TableOptions();

    NonparametricCommand(Invocation invocation) {
        super(invocation);
    }

    @Override
    int answer() {

        InputException.requireWithin("--order", order, 1, NonparametricResult.MAX_ORDER);
        Cohorts cohorts = selection.read(invocation, table, tables.options(invocation));

        NonparametricResult result = NonparametricResult.of(cohorts, order);
        Report report = invocation.reporter().of(result);
        // The screen ends with the estimators' own warnings.
        List<String> shown = format.isText() ? result.warnings() : List.of();
        print(
                report,
                report.warnings().stream()
                        .filter(warning -> !shown.contains(warning))
                        .toList());
        return Commands.DONE;
    }
}

package org.maxfactor.cli.command;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.maxfactor.analysis.FitRequest;
import org.maxfactor.analysis.FitResult;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;
import org.maxfactor.cli.option.Arguments;
import org.maxfactor.cli.option.CheckpointOption;
import org.maxfactor.cli.option.CohortOptions;
import org.maxfactor.cli.option.EngineOptions;
import org.maxfactor.cli.option.FittingOptions;
import org.maxfactor.cli.option.ReportOption;
import org.maxfactor.cli.option.TableOptions;
import org.maxfactor.cli.terminal.Invocation;
import org.maxfactor.report.FitReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Which model fits, and with what parameters?",
        footer = {
            "  maxfactor fit examples/cohorts.csv --bayes --save model.json",
            "  maxfactor fit examples/cohorts.csv --model gumbel-max --profile --bootstrap 1000"
        })
final class FitCommand extends EngineCommand {
    @Parameters(paramLabel = "COHORTS", description = CohortOptions.DESCRIPTION)
    Path table = Path.of("");

    @Option(names = "--profile", order = 40, description = "Give profile-likelihood intervals for the best model.")
    boolean profile;

    @Option(
            names = "--bootstrap",
            paramLabel = "N",
            order = 41,
            description = "Refit N simulated tables, for intervals for the best model and for each nested test.")
    @Nullable
    Integer replicates;

    @Option(names = "--level", paramLabel = "P", order = 42, description = "The level of intervals (default: 0.9).")
    double level = 0.9;

    @Option(
            names = "--cross-validate",
            order = 43,
            description = "Also rank the models by their leave-one-period-out log score.")
    boolean crossValidate;

    @Option(
            names = "--covariance",
            order = 44,
            description = "In the JSON, also give each fit's covariance matrix and Wald intervals.")
    boolean covariance;

    @Option(
            names = "--save",
            paramLabel = "FILE",
            order = 52,
            description = "Write the best model by AIC to FILE, with any draws.")
    @Nullable
    Path save;

    @Option(
            names = "--posteriors",
            paramLabel = "FILE",
            order = 53,
            description = "Write each period's posterior factor and probabilities under the best model, as CSV.")
    @Nullable
    Path posteriorFile;

    @Mixin
    final FittingOptions fitting = new FittingOptions();

    @Mixin
    final TableOptions tables = new TableOptions();

    @Mixin
    final CheckpointOption checkpoint = new CheckpointOption();

    @Mixin
    final ReportOption page = new ReportOption();

    @Mixin
    final EngineOptions.SeedOption seed = new EngineOptions.SeedOption();

    FitCommand(Invocation invocation) {
        super(invocation);
    }

    @Override
    int answer() {

        InputException.requireLevel("--level", level);
        FitRequest request = FitRequest.defaults()
                .withProfile(profile)
                .withBootstrap(Arguments.replicates(replicates))
                .withCrossValidation(crossValidate)
                .withCovariance(covariance)
                .withLevel(level)
                .withSeed(seed.value);
        invocation.willWrite(save, posteriorFile, page.file);
        Cohorts cohorts = fitting.read(invocation, table, tables.options(invocation));

        FitResult result = setup.analysis()
                .fit(
                        cohorts,
                        fitting.of(cohorts, seed.value),
                        checkpoint.folder().map(request::withCheckpoint).orElse(request));
        if (posteriorFile != null && result.fits().isEmpty()) {
            throw new InputException(
                    "--posteriors needs maximum-likelihood estimates, and this table has only the posterior that --bayes gives.");
        }
        FitReport report = invocation.reporter().of(result);
        invocation.write(save, report.modelFile());
        invocation.write(posteriorFile, report.posteriors());
        page.write(invocation, report);
        print(report);
        return status(result.fits());
    }
}

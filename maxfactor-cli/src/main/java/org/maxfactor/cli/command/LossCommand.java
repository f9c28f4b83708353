package org.maxfactor.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.maxfactor.analysis.LossRequest;
import org.maxfactor.analysis.LossResult;
import org.maxfactor.analysis.Named;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Portfolio;
import org.maxfactor.cli.option.Arguments;
import org.maxfactor.cli.option.CapitalOptions;
import org.maxfactor.cli.option.CheckpointOption;
import org.maxfactor.cli.option.EngineOptions;
import org.maxfactor.cli.option.LossModels;
import org.maxfactor.cli.option.ReportOption;
import org.maxfactor.cli.option.ScenarioOptions;
import org.maxfactor.cli.option.TableOptions;
import org.maxfactor.cli.option.TimeOptions;
import org.maxfactor.cli.terminal.Invocation;
import org.maxfactor.report.LossReport;
import org.maxfactor.risk.LossSimulation;
import org.maxfactor.risk.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "How much can this portfolio lose, and through whom?",
        customSynopsis = {
            "maxfactor loss [OPTIONS] MODEL... PORTFOLIO",
            "       maxfactor loss [OPTIONS] --cohorts COHORTS PORTFOLIO"
        },
        footer = {
            "  maxfactor loss examples/paper-fit.json examples/portfolio.csv --level 0.999",
            "  maxfactor loss --cohorts examples/cohorts.csv examples/portfolio.csv --bayes"
        })
final class LossCommand extends EngineCommand {
    private static final int SIMULATIONS = 200_000;
    private static final double INTERVAL_LEVEL = 0.9;

    enum Method {
        COMPUTED,
        SIMULATION;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    @Parameters(
            paramLabel = "MODEL... PORTFOLIO",
            hideParamSyntax = true,
            description =
                    "Model files to set side by side, and then the portfolio: a table of category and exposure,"
                            + " and optionally id, lgd, lgd-sd, count, pd and obligor. One of them may be - for standard input.")
    List<Path> files = new ArrayList<>();

    @Option(
            names = "--level",
            paramLabel = "P,...",
            order = 1,
            description = "A level of value at risk and shortfall (default: 0.99,0.999). Repeatable.")
    List<String> levels = List.of("0.99,0.999");

    @Option(
            names = "--exceedance",
            paramLabel = "LOSS",
            order = 2,
            description = "Give the probability of a loss above LOSS. Repeatable.")
    List<Double> thresholds = List.of();

    @Option(
            names = "--stop-loss",
            paramLabel = "RETENTION",
            order = 3,
            description = "Give the mean of the loss above RETENTION. Repeatable.")
    List<Double> retentions = List.of();

    @Option(
            names = "--top",
            paramLabel = "N",
            order = 4,
            description = "Show the N rows that add most to the shortfall at the highest level (default: 5). At 0"
                    + " no contributions are computed.")
    int top = 5;

    @Option(
            names = "--method",
            paramLabel = "computed|simulation",
            order = 5,
            description = "Compute the distribution (the default), or check it by plain Monte Carlo.")
    Method method = Method.COMPUTED;

    @Option(
            names = "--simulations",
            paramLabel = "N",
            order = 6,
            description = "The number of periods that --method simulation draws (default: " + SIMULATIONS + ").")
    @Nullable
    Integer simulations;

    @Option(
            names = "--baseline",
            paramLabel = "NAME=VALUE,...",
            order = 33,
            description = "The covariates at which a row's own pd holds (default: those of the last fitted period).")
    List<String> baseline = new ArrayList<>();

    @Option(
            names = "--bootstrap",
            paramLabel = "N",
            order = 41,
            description = "With --cohorts: refit N simulated tables, for intervals for value at risk and shortfall.")
    @Nullable
    Integer replicates;

    @Option(
            names = "--interval-level",
            paramLabel = "P",
            order = 42,
            description = "The level of those intervals (default: " + INTERVAL_LEVEL + ").")
    @Nullable
    Double intervalLevel;

    @Option(
            names = "--distribution",
            paramLabel = "FILE",
            order = 52,
            description = "Write the distribution of the loss, as CSV.")
    @Nullable
    Path distributionFile;

    @Option(
            names = "--contributions",
            paramLabel = "FILE",
            order = 53,
            description = "Write every row's contributions, as CSV.")
    @Nullable
    Path contributionFile;

    @Mixin
    final LossModels source = new LossModels();

    @Mixin
    final ScenarioOptions scenarios = new ScenarioOptions();

    @Mixin
    final TimeOptions time = new TimeOptions();

    @Mixin
    final CapitalOptions capital = new CapitalOptions();

    @Mixin
    final TableOptions tables = new TableOptions();

    @Mixin
    final TableOptions.Pools pools = new TableOptions.Pools();

    @Mixin
    final CheckpointOption checkpoint = new CheckpointOption();

    @Mixin
    final ReportOption page = new ReportOption();

    @Mixin
    final EngineOptions.SeedOption seed = new EngineOptions.SeedOption();

    LossCommand(Invocation invocation) {
        super(invocation);
    }

    @Override
    int answer() {
        LossRequest request = capital.apply(request());
        invocation.willWrite(distributionFile, contributionFile, page.file);
        source.read(invocation, setup, tables, files.subList(0, files.size() - 1));
        List<Named<Scenario>> named = time.apply(
                scenarios.complete(invocation, tables, source.covariates(), time.horizon()),
                ScenarioOptions.values("--baseline", baseline, source.covariates()),
                setup.engine(),
                file -> source.readAfter(invocation, tables, file));
        Portfolio portfolio = pools.read(
                invocation,
                files.get(files.size() - 1),
                capital.apply(tables.options(invocation)),
                source.categories());

        LossResult result =
                source.loss(setup.analysis(), capital.apply(portfolio), request.withScenarios(named), seed.value);
        LossReport report = invocation.reporter().of(result, top);
        invocation.write(distributionFile, report.distribution());
        invocation.write(contributionFile, report.contributions());
        page.write(invocation, report);
        print(report);
        return status(result.fits());
    }

    private LossRequest request() {
        LossRequest request = LossRequest.defaults()
                .withLevels(Arguments.levels("--level", levels))
                .withExceedances(thresholds)
                .withStopLosses(retentions)
                .withContributions(allocation())
                .withSeed(seed.value);
        if (intervalLevel != null && replicates == null) {
            throw new InputException(
                    "--interval-level needs --bootstrap N. The level of the value at risk is --level.");
        }
        double level =
                intervalLevel == null ? INTERVAL_LEVEL : InputException.requireLevel("--interval-level", intervalLevel);
        request = request.withBootstrap(Arguments.replicates(replicates), level);
        request = checkpoint.folder().map(request::withCheckpoint).orElse(request);
        source.check(files.size(), time.hasTable());
        if (replicates != null && !source.isFitted()) {
            throw new InputException(
                    "--bootstrap refits the model, so it needs the data: give --cohorts COHORTS in place of the model file.");
        }
        if (method == Method.COMPUTED) {
            if (simulations != null) {
                throw new InputException("--simulations needs --method simulation.");
            }
            return request;
        }
        if (replicates != null || contributionFile != null) {
            throw new InputException(
                    "--method simulation gives no --bootstrap and no --contributions. Leave the method out.");
        }
        int periods = simulations == null ? SIMULATIONS : simulations;
        InputException.requireWithin("--simulations", periods, 2, LossSimulation.MAX_PERIODS);
        return request.withSimulation(periods);
    }

    /** The screen shows the first case's contributions alone, so it needs no others. */
    private LossRequest.Allocation allocation() {
        if (contributionFile != null || (top > 0 && !format.isText())) {
            return LossRequest.Allocation.ALL;
        }
        return top > 0 ? LossRequest.Allocation.FIRST : LossRequest.Allocation.NONE;
    }
}

package org.maxfactor.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.Portfolio;
import org.maxfactor.cli.report.LossReport;
import org.maxfactor.estimation.Bootstrap;
import org.maxfactor.io.Input;
import org.maxfactor.io.PortfolioReader;
import org.maxfactor.risk.Contributions;
import org.maxfactor.risk.LossDistribution;
import org.maxfactor.risk.LossForecast;
import org.maxfactor.risk.LossSimulation;
import org.maxfactor.risk.Scenario;
import org.maxfactor.risk.TailRisk;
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
            "  maxfactor loss --cohorts examples/cohorts.csv examples/portfolio.csv --bootstrap 200"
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
            description = "Model files to set side by side, and then the portfolio: a table of category and exposure,"
                    + " and optionally id, lgd, count and pd. One of them may be - for standard input.")
    List<Path> files = new ArrayList<>();

    @Option(
            names = "--level",
            paramLabel = "P,...",
            order = 1,
            description = "A level of value at risk and shortfall (default: 0.99,0.999). Repeatable.")
    List<String> levelLists = List.of("0.99,0.999");

    private List<Double> levels = List.of();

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
    final ScenarioOptions.Stress stress = new ScenarioOptions.Stress();

    @Mixin
    final TableOptions tables = new TableOptions();

    @Mixin
    final ReportOption report = new ReportOption();

    @Mixin
    final EngineOptions.SeedOption seed = new EngineOptions.SeedOption();

    LossCommand(Invocation invocation) {
        super(invocation);
    }

    /** One model under one scenario. */
    private record Job(LossModels.Named model, String scenarioName, Scenario scenario, boolean first) {}

    @Override
    int answer() {
        check();
        invocation.willWrite(distributionFile, contributionFile, report.file);
        source.read(invocation, setup, tables, files.subList(0, files.size() - 1));
        List<ScenarioOptions.Named> named = scenarios.complete(invocation, tables, source.covariates());
        Map<String, Double> base = ScenarioOptions.values("--baseline", baseline, source.covariates());
        Input input = invocation.input(files.get(files.size() - 1));
        Portfolio portfolio = invocation.during(
                "Reading the portfolio",
                () -> PortfolioReader.read(input, tables.options(invocation), source.categories()));
        if (!base.isEmpty()
                && portfolio.rows().stream().allMatch(row -> row.pd().isEmpty())) {
            throw new InputException("--baseline has no use here: no row of the portfolio has its own pd.");
        }

        List<Job> jobs = new ArrayList<>();
        for (LossModels.Named model : source.models(invocation, setup)) {
            for (ScenarioOptions.Named one : named) {
                Scenario scenario =
                        stress.scenario(within(model.model(), one.values())).withBaseline(within(model.model(), base));
                jobs.add(new Job(model, one.name(), scenario, jobs.isEmpty()));
            }
        }
        // A simulation uses all threads by itself.
        int threads = method == Method.SIMULATION ? 1 : setup.threads();
        List<LossCase> cases = invocation.map("Computing the loss", jobs, threads, job -> compute(job, portfolio));
        if (replicates != null) {
            cases = bootstrap(jobs, cases, portfolio, replicates);
        }
        invocation.messages.warn(
                Horizons.against(jobs.stream().map(job -> job.model.model()).toList(), portfolio));
        boolean nameModels = jobs.size() > named.size() || !source.fits().isEmpty();
        for (LossCase one : cases) {
            invocation.messages.warn(one.label(nameModels), one.warnings());
        }
        LossResults results = new LossResults(portfolio, cases, source.fits(), top, seed.value);
        invocation.write(distributionFile, out -> results.distribution(Rows.inFile(out)));
        invocation.write(contributionFile, out -> results.contributions(Rows.inFile(out)));
        List<String> notes =
                cases.stream().flatMap(one -> one.notes().stream()).distinct().toList();
        List<LossReport.Case> shown = cases.stream().map(LossCase::figures).toList();
        report.write(
                invocation,
                seed.value,
                made -> new LossReport(portfolio, shown, source.fits()).render(results.horizon(), notes, made));
        format.print(invocation, results);
        return FittingOptions.status(source.fits());
    }

    private void check() {

        levels = Arguments.levels("--level", levelLists);
        if (intervalLevel != null) {
            if (replicates == null) {
                throw new InputException(
                        "--interval-level needs --bootstrap N. The level of the value at risk is --level.");
            }
            InputException.requireLevel("--interval-level", intervalLevel);
        }
        Replicates.check(replicates);
        source.check(files.size());
        if (replicates != null && source.table == null) {
            throw new InputException(
                    "--bootstrap refits the model, so it needs the data: give --cohorts COHORTS in place"
                            + " of the model file.");
        }
        if (method == Method.SIMULATION && (replicates != null || contributionFile != null)) {
            throw new InputException(
                    "--method simulation gives no --bootstrap and no --contributions. Leave the method out.");
        }
        if (simulations != null) {
            if (method != Method.SIMULATION) {
                throw new InputException("--simulations needs --method simulation.");
            }
            InputException.requireWithin("--simulations", simulations, 2, LossSimulation.MAX_PERIODS);
        }
    }

    /** Returns those values that belong to this model, since models side by side may have different covariates. */
    private static Map<String, Double> within(Model model, Map<String, Double> values) {
        Map<String, Double> own = new LinkedHashMap<>(values);
        own.keySet().retainAll(model.covariates());
        return own;
    }

    private LossCase compute(Job job, Portfolio portfolio) {
        Model model = job.model.model();
        int periods = simulations == null ? SIMULATIONS : simulations;
        LossForecast forecast = method == Method.SIMULATION
                ? LossSimulation.of(model, portfolio, job.scenario, periods, seed.value, setup.threads())
                : LossDistribution.of(model, portfolio, job.scenario);
        List<TailRisk> tails = levels.stream().map(forecast::tail).toList();
        boolean allocated = contributionFile != null || (top > 0 && (job.first || !format.isText()));
        Optional<Contributions> contributions = allocated && forecast instanceof LossDistribution computed
                ? Optional.of(computed.contributions(Collections.max(levels)))
                : Optional.empty();
        String name = job.model.name() + (job.scenarioName.isEmpty() ? "" : ", " + job.scenarioName);
        return LossCase.of(
                job.model.name(),
                job.scenarioName,
                new LossReport.Case(name, model, job.scenario, forecast, tails, contributions, Optional.empty()),
                thresholds,
                retentions);
    }

    private List<LossCase> bootstrap(List<Job> jobs, List<LossCase> cases, Portfolio portfolio, int count) {
        List<LossCase> widened = new ArrayList<>();
        Map<String, Bootstrap> refits = new LinkedHashMap<>();
        for (int i = 0; i < jobs.size(); i++) {
            LossModels.Named model = jobs.get(i).model;
            Bootstrap refitted = refits.computeIfAbsent(
                    model.name(), name -> setup.engine().bootstrap(model.fit().orElseThrow(), count, seed.value));
            widened.add(cases.get(i)
                    .withBootstrap(
                            refitted,
                            portfolio,
                            intervalLevel == null ? INTERVAL_LEVEL : intervalLevel,
                            invocation,
                            setup.threads()));
        }
        return widened;
    }
}

package org.maxfactor.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.estimation.Bootstrap;
import org.maxfactor.estimation.Comparison;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.Posterior;
import org.maxfactor.estimation.Profile;
import org.maxfactor.estimation.Score;
import org.maxfactor.io.output.Json;
import org.maxfactor.nonparametric.Nonparametric;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Which model fits, and with what parameters?",
        footer = {
            "  maxfactor fit examples/cohorts.csv --save model.json",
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

    @Option(names = "--save", paramLabel = "FILE", order = 52, description = "Write the best model by AIC to FILE.")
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
    final ReportOption report = new ReportOption();

    @Mixin
    final EngineOptions.SeedOption seed = new EngineOptions.SeedOption();

    FitCommand(Invocation invocation) {
        super(invocation);
    }

    @Override
    int answer() {

        InputException.requireLevel("--level", level);
        Replicates.check(replicates);
        invocation.willWrite(save, posteriorFile, report.file);
        Cohorts cohorts = fitting.read(invocation, table, tables.options(invocation));
        FitResults results = infer(setup.engine(), fitting.compare(invocation, setup.engine(), cohorts));
        FitJson json = new FitJson(results);
        invocation.write(save, out -> out.write(Json.write(json.modelFile(results.best()))));
        invocation.write(posteriorFile, out -> FitCsv.posteriors(results.posterior(), Rows.inFile(out)));
        report.write(invocation, seed.value, made -> results.report().render(setup.engine(), setup.threads(), made));
        format.print(invocation, results);
        return FittingOptions.status(results.comparison().fits());
    }

    private FitResults infer(Engine engine, Comparison fitted) {
        Fit best = fitted.best();
        Optional<Profile> profiles = profile ? Optional.of(engine.profile(best, level)) : Optional.empty();
        profiles.ifPresent(found -> invocation.messages.warn(best.name(), found.warnings()));
        Optional<Bootstrap> bootstrap = Optional.ofNullable(replicates).map(n -> engine.bootstrap(best, n, seed.value));
        bootstrap.ifPresent(found -> invocation.messages.warn(best.name(), Replicates.warnings(found, level)));
        Comparison comparison = replicates == null ? fitted : engine.bootstrapTests(fitted, replicates, seed.value);
        Map<String, Score> scores = new LinkedHashMap<>();
        Map<String, Posterior> posteriors = new LinkedHashMap<>();
        for (Fit fit : comparison.fits()) {
            if (crossValidate) {
                Score score = engine.crossValidate(fit);
                invocation.messages.warn(fit.name(), score.warnings());
                scores.put(fit.name(), score);
            }
            if (format.isJson() || posteriors.isEmpty()) {
                posteriors.put(
                        fit.name(), invocation.during("Posteriors of " + fit.name(), () -> posterior(engine, fit)));
            }
        }
        return new FitResults(
                comparison,
                Nonparametric.of(best.cohorts()),
                posteriors,
                profiles,
                bootstrap,
                CrossValidation.rank(scores),
                level,
                seed.value,
                ProvidersCommand.aliases(engine.providers()),
                invocation.findings(Diagnostic.Severity.WARNING));
    }

    /** Only JSON and the file of posteriors show the intervals, which take long on a large table. */
    private Posterior posterior(Engine engine, Fit fit) {
        return format.isJson() || posteriorFile != null
                ? engine.posterior(fit.model(), fit.cohorts(), level)
                : engine.posteriorMeans(fit.model(), fit.cohorts());
    }
}

package org.maxfactor.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Providers;
import org.maxfactor.estimation.Comparison;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.io.ReadOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which models are fitted to a table, and how. */
final class FittingOptions {
    @Option(
            names = "--model",
            paramLabel = "NAME",
            split = ",",
            order = 10,
            description = "Fit this model: family-aggregator, family-aggregator-link or an alias (see maxfactor"
                    + " providers). Repeatable. Default: the paper's four.")
    List<String> models = new ArrayList<>();

    @Option(
            names = "--fix",
            paramLabel = "PARAMETER=VALUE",
            order = 11,
            description = "Hold a parameter: shape, location:CATEGORY, scale:CATEGORY, share:CATEGORY or"
                    + " slope:COVARIATE:CATEGORY. Without the category, that of all. Repeatable.")
    List<String> fixed = new ArrayList<>();

    @Option(names = "--common-scale", order = 12, description = "Give all categories one scale.")
    boolean commonScale;

    @Option(
            names = "--random-starts",
            paramLabel = "N",
            order = 13,
            description = "Also climb from N random points, the same on every run.")
    int randomStarts;

    @Option(
            names = "--covariate",
            paramLabel = "NAME",
            order = 20,
            description = "Fit slopes on this column. Repeatable. Default: every column of --covariates.")
    List<String> covariates = new ArrayList<>();

    @Option(names = "--trend", order = 23, description = "Fit slopes on time itself, as the covariate trend.")
    boolean trend;

    @Option(names = "--common-slopes", order = 24, description = "Give all categories the same slopes.")
    boolean commonSlopes;

    @Mixin
    final CohortOptions.CovariateFile covariateFile = new CohortOptions.CovariateFile();

    @Mixin
    final CohortOptions selection = new CohortOptions();

    Cohorts read(Invocation invocation, Path file, ReadOptions options) {
        return selection.read(invocation, file, covariateFile.forFit(invocation, options, covariates));
    }

    /** Fits and ranks the models, and passes on their warnings. */
    Comparison compare(Invocation invocation, Engine engine, Cohorts cohorts) {
        Comparison comparison = engine.compare(cohorts, types(engine.providers()), options(cohorts));
        comparison.fits().forEach(fit -> invocation.messages.warn(fit.name(), Flags.warnings(fit.diagnostics())));
        return comparison;
    }

    static int status(List<Fit> fits) {
        return fits.stream().allMatch(Fit::converged) ? Commands.DONE : Commands.NOT_CONVERGED;
    }

    FitOptions options(Cohorts cohorts) {
        List<String> names = new ArrayList<>(covariates);
        cohorts.covariates().keySet().stream()
                .filter(name -> !covariates.contains(name))
                .forEach(names::add);
        if (trend && !names.contains(Cohorts.TREND)) {
            names.add(Cohorts.TREND);
        }
        if (commonSlopes && names.isEmpty()) {
            throw new InputException("--common-slopes needs a covariate: give --covariate NAME or --trend.");
        }
        FitOptions options = FitOptions.defaults()
                .withCommonScale(commonScale)
                .withCommonSlopes(commonSlopes)
                .withRandomStarts(randomStarts);
        for (String name : names) {
            options = options.withCovariate(name);
        }
        for (Map.Entry<String, Double> held : Arguments.pairs("--fix", fixed, (name, value) -> Arguments.number(value))
                .entrySet()) {
            options = options.withFixed(Parameter.parse(held.getKey()), held.getValue());
        }
        return options;
    }

    private List<ModelType> types(Providers providers) {
        return models.isEmpty()
                ? providers.paperModels()
                : models.stream().map(providers::type).toList();
    }
}

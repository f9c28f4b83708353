package org.maxfactor.estimation.inference;

import com.google.common.collect.Lists;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.PeriodLength;
import org.maxfactor.api.Provenance;
import org.maxfactor.api.Remedy;
import org.maxfactor.api.internal.ParameterKind;
import org.maxfactor.api.internal.Words;
import org.maxfactor.estimation.Covariance;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.Progress;
import org.maxfactor.estimation.diagnostics.FactorScores;
import org.maxfactor.estimation.diagnostics.FitCheck;
import org.maxfactor.estimation.diagnostics.FitDiagnostics;
import org.maxfactor.estimation.diagnostics.PeriodScores;
import org.maxfactor.estimation.diagnostics.TimeSeriesCheck;
import org.maxfactor.estimation.likelihood.Expectations;
import org.maxfactor.estimation.likelihood.FactorPosteriors;
import org.maxfactor.estimation.likelihood.Sample;
import org.maxfactor.estimation.parallel.Workers;
import org.maxfactor.estimation.search.Solution;
import org.maxfactor.estimation.search.Solver;

/** Makes whole fits: the maximum, with its errors, probabilities and findings. */
public final class Fitter {
    /** Above this many cells one model keeps all threads busy, and several at once would only take more memory. */
    private static final int LARGE = 300;

    private final Solver solver;
    private final Expectations expectations;
    private final FactorPosteriors posteriors;
    private final Workers workers;
    private final Progress progress;

    @Inject
    Fitter(Solver solver, Expectations expectations, FactorPosteriors posteriors, Workers workers, Progress progress) {
        this.solver = solver;
        this.expectations = expectations;
        this.posteriors = posteriors;
        this.workers = workers;
        this.progress = progress;
    }

    /** Fits each type to the table. */
    public List<Fit> fit(Cohorts cohorts, List<ModelType> types, FitOptions options) {
        requireUse(types, options);
        try (Progress.Task task = progress.start("Fitting", 0)) {
            Solver.Searches searches = solver.on(cohorts, options, task);
            if (cohorts.periods().size() * cohorts.categories().size() > LARGE) {
                return types.stream()
                        .map(type -> describe(searches.solve(type), type, searches))
                        .toList();
            }
            // The slowest models usually come last, and are begun first.
            List<ModelType> reversed = Lists.reverse(types);
            return List.copyOf(Lists.reverse(workers.map(
                    types.size(), i -> describe(searches.solve(reversed.get(i)), reversed.get(i), searches))));
        }
    }

    /** Fits a model's type with that model as one more start. */
    public Fit fit(Cohorts cohorts, Model start, FitOptions options) {
        requireUse(List.of(start.type()), options);
        try (Progress.Task task = progress.start("Fitting", 0)) {
            Solver.Searches searches = solver.on(cohorts, options, task);
            return describe(searches.solveAlsoFrom(start), start.type(), searches);
        }
    }

    /** Returns the covariance at a fit's maximum. */
    public Covariance covariance(Fit fit) {
        return new ObservedInformation(solver.on(fit.cohorts(), fit.options()).climb(fit.model())).covariance();
    }

    /** Checks that there are types, and that each option has a use in them. */
    public static void requireUse(List<ModelType> types, FitOptions options) {
        if (types.isEmpty()) {
            throw new InputException("There is no model to fit.");
        }
        if (!options.groups().isEmpty()) {
            types.forEach(ModelType::requireGroups);
        }
        if (options.commonSlopes() && options.covariates().isEmpty()) {
            throw new InputException("Common slopes need a covariate or a trend.");
        }
        for (Parameter held : options.fixed().keySet()) {
            if (held.name().equals(Parameter.ASSET_CORRELATION)) {
                requireAssetCorrelation(held, types);
            }
            if (ParameterKind.named(held.name())
                    .filter(kind -> types.stream().noneMatch(kind::isIn))
                    .isPresent()) {
                throw new InputException("Cannot hold " + held + ": there is no " + held.name() + " in "
                        + Words.series(types.stream().map(ModelType::name).toList()) + ".");
            }
        }
    }

    /** Models in which it stayed free would stand beside the others as if they answered the same question. */
    private static void requireAssetCorrelation(Parameter held, List<ModelType> types) {
        Map<Boolean, List<String>> names = types.stream()
                .collect(Collectors.partitioningBy(
                        type -> type.assetCorrelation().isPresent(),
                        Collectors.mapping(ModelType::name, Collectors.toList())));
        List<String> with = names.getOrDefault(true, List.of());
        List<String> without = names.getOrDefault(false, List.of());
        if (!without.isEmpty()) {
            throw new InputException(Diagnostic.error(
                    "no-asset-correlation",
                    "Cannot hold " + held + ": it has no meaning under " + Words.series(without)
                            + ". Hold the scale, or choose models that have one with ",
                    Remedy.Setting.MODELS.to(with.toArray(String[]::new)),
                    "."));
        }
    }

    private Fit describe(Solution solution, ModelType asked, Solver.Searches searches) {
        Model model = solution.model();
        Sample sample = solution.problem.sample;
        ObservedInformation information = new ObservedInformation(solution);
        FitDiagnostics findings = new FitDiagnostics(solution, information.parameters);
        List<Diagnostic> warnings = new ArrayList<>(findings.warnings);
        FactorScores factors = new FactorScores(model);
        List<PeriodScores> scores = posteriors.roughly(
                model, sample.cohorts, PeriodScores.DRAWS, laws -> new PeriodScores(model, factors, sample, laws));
        warnings.addAll(TimeSeriesCheck.warnings(model, sample, scores));
        FitCheck check = new FitCheck(sample.cohorts, scores);
        warnings.addAll(check.warnings());
        return new Fit(
                model.withProvenance(new Provenance(
                        warnings,
                        PeriodLength.of(sample.cohorts.periods()),
                        sample.cohorts.periods().size(),
                        sample.cohorts.observation())),
                sample.cohorts,
                solution.problem.options,
                solution.logLikelihood(),
                solution.quadratureError,
                information.parameterCount,
                solution.converged(),
                information.parameters,
                information.customary,
                expectations.probabilities(model.at(model.baseline())),
                Stream.of(model.type().diagnostics(), warnings, findings.notes)
                        .flatMap(List::stream)
                        .toList(),
                check.result(),
                restricted(solution, asked, searches));
    }

    private static List<Fit.Restricted> restricted(Solution larger, ModelType type, Solver.Searches searches) {
        List<Fit.Restricted> found = new ArrayList<>();
        searches.restricted(type).forEach((restriction, smaller) -> {
            int held = restriction.freed(larger.problem.map);
            if (held > 0 && Double.isFinite(smaller.logLikelihood())) {
                found.add(new Fit.Restricted(
                        restriction.nameOf(larger.problem.type.name()),
                        smaller.model(),
                        smaller.problem.options,
                        smaller.logLikelihood(),
                        held));
            }
        });
        return found;
    }
}

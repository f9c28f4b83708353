package org.maxfactor.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Remedy;
import org.maxfactor.api.internal.Words;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.ModelAverage;
import org.maxfactor.estimation.StudyDesign;

/** Treats each table of one true model as a user would treat a real one, and sets what that states against the truth. */
final class Validator {
    /**
     * What one table gave.
     *
     * @param weight 1 over the chance with which it was kept
     * @param doubtful whether a posterior warned that it cannot be trusted
     * @param faults why figures are missing
     */
    record Verdict(
            double weight, List<Double> hits, List<Double> valuesAtRisk, boolean doubtful, List<Diagnostic> faults) {}

    private static final Diagnostic NOT_CONVERGED = Diagnostic.warning("not-converged", "The fit did not converge.");

    /** Below this, a study expects under ten misses of a 90% interval, too few for a normal error. */
    private static final int FEW_TABLES = 100;

    private final Engine engine;
    private final Model truth;
    private final Validation.Checks checks;
    private final List<String> models;
    private final CoverageCheck coverage;
    private final Optional<BreachCheck> breaches;

    /** The models are the design's that can have the truth's groups, and the true one. */
    Validator(Engine engine, StudyDesign design, Model truth, Validation.Checks checks) {
        this.engine = engine;
        this.truth = truth;
        this.checks = checks;
        Stream<String> rivals = design.models().stream()
                .map(engine.providers()::type)
                .filter(type -> checks.portfolio().isPresent()
                        && (truth.groups().isEmpty() || type.aggregator().hasShare()))
                .map(ModelType::name);
        models =
                Stream.concat(rivals, Stream.of(truth.type().name())).distinct().toList();
        coverage = new CoverageCheck(engine, truth, checks);
        boolean several = models.size() > 1;
        breaches = checks.portfolio().map(portfolio -> new BreachCheck(truth, portfolio, checks, several));
    }

    /** Judges a replicate's table, or under importance sampling the first of its tables that is kept. */
    Verdict judge(IntFunction<Cohorts> tables, FitOptions options, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        for (int redraw = 0; ; redraw++) {
            Cohorts table = tables.apply(redraw);
            double chance = checks.importanceSampling() ? chance(table) : 1;
            if (random.nextDouble() < chance) {
                return judge(table, options, 1 / chance, seed);
            }
        }
    }

    /** The quick fit has one scale and, if that model is installed, only the global factor. A table without a fit is always kept. */
    private double chance(Cohorts table) {
        ModelType quick = engine.providers().aggregators().stream()
                .filter(aggregator -> !aggregator.hasShare())
                .findFirst()
                .map(truth.type()::withAggregator)
                .orElse(truth.type());
        try {
            return breaches.orElseThrow()
                    .chance(engine.fit(table, quick, FitOptions.defaults().withCommonScale(true))
                            .model());
        } catch (InputException e) {
            return 1;
        }
    }

    private Verdict judge(Cohorts table, FitOptions options, double weight, long seed) {
        List<Diagnostic> faults = new ArrayList<>();
        Fitting fitting = Fitting.defaults().withModels(models).withOptions(options);
        Optional<Fitted> fitted = Optional.empty();
        try {
            fitted = Optional.of(checks.bayes()
                    .map(bayes -> fitting.withBayes(bayes.withSeed(seed)))
                    .orElse(fitting)
                    .apply(engine, table));
        } catch (InputException e) {
            faults.add(e.diagnostic());
        }
        List<Fit> fits = fitted.map(Fitted::fits).orElse(List.of());
        Optional<Fit> own = fits.stream()
                .filter(fit -> fit.name().equals(truth.type().name()))
                .findFirst()
                .filter(Fit::converged);
        Optional<Fit> best = fits.stream().findFirst().filter(Fit::converged);
        if (fitted.isPresent() && (own.isEmpty() || best.isEmpty())) {
            faults.add(
                    fits.isEmpty()
                            ? Diagnostic.warning("no-maximum", "The likelihood has no maximum.")
                            : NOT_CONVERGED);
        }
        Optional<ModelAverage> average = fitted.flatMap(Fitted::bayes);
        return new Verdict(
                weight,
                coverage.hits(
                        own, average.map(found -> found.posterior(truth.type().name())), seed),
                breaches.map(check -> check.valuesAtRisk(own, best, average, seed, faults::add))
                        .orElse(List.of()),
                average.stream()
                        .flatMap(found -> found.posteriors().stream())
                        .anyMatch(posterior -> !posterior.sampling().reliable()),
                faults);
    }

    Validation summarise(String name, int periods, List<Verdict> verdicts) {
        double[] weights = verdicts.stream().mapToDouble(Verdict::weight).toArray();
        List<Diagnostic> warnings =
                new ArrayList<>(breaches.map(BreachCheck::diagnostics).orElse(List.of()));
        warnings.addAll(coverage.diagnostics(truth.type()));
        if (verdicts.size() < FEW_TABLES) {
            warnings.add(
                    Diagnostic.warning(
                            "few-replicates",
                            "With fewer than " + FEW_TABLES
                                    + " tables the rates are rough, and their errors may be too small: a few calm tables cause most misses."));
        }
        String of = " of the " + Words.count(verdicts.size()) + " tables of " + periods + " periods";
        List<Verdict> faulty =
                verdicts.stream().filter(verdict -> !verdict.faults.isEmpty()).toList();
        if (!faulty.isEmpty()) {
            warnings.add(Diagnostic.warning(
                    "failed-replicates",
                    "Figures are missing for " + Words.count(faulty.size()) + of
                            + ", which the rates leave out and so may be too kind. The first cause: ",
                    faulty.get(0).faults.get(0).message()));
        }
        long doubtful = verdicts.stream().filter(Verdict::doubtful).count();
        if (doubtful > 0) {
            warnings.add(Diagnostic.warning(
                    "unreliable-posterior",
                    "A posterior had too few effective draws on " + Words.count(doubtful) + of
                            + ". They are counted as they stand; more ",
                    Remedy.Setting.DRAWS,
                    " would help."));
        }
        if (checks.bootstrap() > 0) {
            warnings.addAll(Replicates.warnings(checks.bootstrap(), List.of(), checks.intervalLevel()));
        }
        return new Validation(
                name,
                periods,
                models,
                checks,
                coverage.summarise(verdicts.stream().map(Verdict::hits).toList(), weights),
                breaches.map(check -> check.summarise(
                                verdicts.stream().map(Verdict::valuesAtRisk).toList(), weights))
                        .orElse(List.of()),
                warnings);
    }
}

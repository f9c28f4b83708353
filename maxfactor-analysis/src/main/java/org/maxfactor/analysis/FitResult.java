package org.maxfactor.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Probabilities;
import org.maxfactor.api.Providers;
import org.maxfactor.api.Remedy;
import org.maxfactor.estimation.Bootstrap;
import org.maxfactor.estimation.Comparison;
import org.maxfactor.estimation.Covariance;
import org.maxfactor.estimation.Engine;
import org.maxfactor.estimation.Estimate;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.Interval;
import org.maxfactor.estimation.ModelAverage;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.Posterior;
import org.maxfactor.estimation.Profile;
import org.maxfactor.estimation.Score;
import org.maxfactor.estimation.spi.ReplicateStore;
import org.maxfactor.nonparametric.Nonparametric;
import org.maxfactor.risk.Backtest;

/**
 * Models fitted to one table. The profile and the bootstrap belong to the best of them. Posteriors take long on a large
 * table, so each is computed when it is first asked for, and then kept.
 */
public final class FitResult implements Result {
    private final Workbench bench;
    private final FitRequest request;
    private final Fitted fitted;
    private final Optional<Profile> profile;
    private final Optional<Bootstrap> bootstrap;
    private final List<CrossValidation> crossValidation;
    private final List<Covariance> covariances;
    private final Nonparametric nonparametric;
    private final Map<String, Posterior> posteriors = new ConcurrentHashMap<>();

    FitResult(Workbench bench, Fitted found, FitRequest request, ReplicateStore store) {
        this.bench = bench;
        this.request = request;
        Engine engine = bench.engine();
        profile = request.profile
                ? Optional.of(
                        engine.profile(found.require(Remedy.Setting.PROFILE).best(), request.level()))
                : Optional.empty();
        boolean resampled = request.replicates > 0;
        bootstrap = resampled
                ? Optional.of(engine.bootstrap(
                        found.require(Remedy.Setting.BOOTSTRAP).best(), request.replicates, request.seed(), store))
                : Optional.empty();
        fitted = resampled
                ? found.with(engine.bootstrapTests(
                        found.require(Remedy.Setting.BOOTSTRAP), request.replicates, request.seed(), store))
                : found;
        Map<String, Score> scores = new LinkedHashMap<>();
        if (request.crossValidation) {
            fitted.require("Cross-validation").fits().forEach(fit -> scores.put(fit.name(), engine.crossValidate(fit)));
        }
        crossValidation = CrossValidation.rank(scores);
        covariances = request.covariance
                ? fitted.fits().stream().map(engine::covariance).toList()
                : List.of();
        nonparametric = Nonparametric.of(found.cohorts());
    }

    /** Returns what was asked. */
    public FitRequest request() {
        return request;
    }

    /** Returns the providers that name the models. */
    public Providers providers() {
        return bench.engine().providers();
    }

    /** Returns the table. */
    public Cohorts cohorts() {
        return fitted.cohorts();
    }

    /** Returns what was estimated, tied or held. */
    public FitOptions options() {
        return fitted.options();
    }

    /** Returns the fits, the best by AIC first. There are none if the table has a posterior but no maximum of the likelihood. */
    public List<Fit> fits() {
        return fitted.fits();
    }

    /** Returns the models' posteriors and weights, if they were asked for. */
    public Optional<ModelAverage> bayes() {
        return fitted.bayes();
    }

    /** Returns the best model with any draws, from which to forecast. Without fits it is the heaviest model at its medians. */
    public Estimated estimated() {
        return fitted.best();
    }

    /**
     * Returns the ranked fits, and their tests.
     *
     * @throws InputException if there are no {@link #fits}, as does each method that needs the best one
     */
    public Comparison comparison() {
        return fitted.require("A result for each period, or a ranking by AIC,");
    }

    /** Returns the fit with the lowest AIC. */
    public Fit best() {
        return comparison().best();
    }

    /** Returns the profile-likelihood intervals, if they were asked for. */
    public Optional<Profile> profile() {
        return profile;
    }

    /** Returns the bootstrap, if it was asked for. */
    public Optional<Bootstrap> bootstrap() {
        return bootstrap;
    }

    /** Returns what limits the trust in the bootstrap's intervals. */
    public List<Diagnostic> bootstrapDiagnostics() {
        return bootstrap
                .map(found -> Stream.concat(
                                Replicates.warnings(found.replicates().size(), found.failures(), request.level())
                                        .stream(),
                                found.diagnostics(request.level()).stream())
                        .toList())
                .orElse(List.of());
    }

    /** Returns the ranking by left-out periods, the best first; empty if it was not asked for. */
    public List<CrossValidation> crossValidation() {
        return crossValidation;
    }

    /** Returns one fit's score on left-out periods, if it was asked for. */
    public Optional<CrossValidation> crossValidation(Fit fit) {
        return crossValidation.stream()
                .filter(score -> score.model().equals(fit.name()))
                .findFirst();
    }

    /** Returns the covariances in the order of the {@link #fits}; empty if they were not asked for. */
    public List<Covariance> covariances() {
        return covariances;
    }

    /** Returns what the table says without a model. */
    public Nonparametric nonparametric() {
        return nonparametric;
    }

    /** Returns a parameter's profile-likelihood interval, or {@link Interval#NONE}. */
    public Interval profileOf(Parameter parameter) {
        return profile.map(found -> found.intervals().get(parameter)).orElse(Interval.NONE);
    }

    /** Returns a parameter's bootstrap interval, or {@link Interval#NONE}. */
    public Interval bootstrapOf(Parameter parameter) {
        return bootstrap
                .map(found -> found.interval(parameter, request.level()))
                .orElse(Interval.NONE);
    }

    /** Returns the bootstrap interval of a figure such as {@code p -> p.joint(0, 1)}, or {@link Interval#NONE}. */
    public Interval bootstrapOf(ToDoubleFunction<Probabilities> figure) {
        return resampled(replicate -> figure.applyAsDouble(replicate.probabilities()));
    }

    /** Returns the bootstrap interval of a category's asset correlation, or {@link Interval#NONE}. */
    public Interval bootstrapOfAssetCorrelation(int category) {
        return resampled(replicate -> replicate
                .model()
                .assetCorrelations()
                .map(all -> all.get(category))
                .orElse(Double.NaN));
    }

    private Interval resampled(ToDoubleFunction<Bootstrap.Replicate> figure) {
        return bootstrap.map(found -> found.interval(figure, request.level())).orElse(Interval.NONE);
    }

    /** Returns the normal interval that an estimate's standard error gives, cut at the parameter's bounds. */
    public Interval waldOf(Estimate estimate) {
        return waldOf(best(), estimate, request.level());
    }

    /** Returns the same for an estimate of any of the fits, at any level. */
    public Interval waldOf(Fit fit, Estimate estimate, double level) {
        return wald(fit, estimate, InputException.requireLevel("The level", level));
    }

    static Interval wald(Fit fit, Estimate estimate, double level) {
        double reach =
                NormalDistribution.of(0, 1).inverseSurvivalProbability((1 - level) / 2) * estimate.standardError();
        Interval range = estimate.parameter().range(fit.model().type());
        return new Interval(
                Math.max(range.lower(), estimate.value() - reach), Math.min(range.upper(), estimate.value() + reach));
    }

    /** Returns each period's posterior under one of the fits, with intervals. */
    public Posterior posterior(Fit fit) {
        return posteriors.computeIfAbsent(
                fit.name(),
                name -> bench.progress()
                        .during(
                                "Posteriors of " + name,
                                () -> bench.engine().posterior(fit.model(), fit.cohorts(), request.level())));
    }

    /** Returns the same if it is at hand, and otherwise its means alone, which are many times faster. */
    public Posterior posteriorMeans(Fit fit) {
        Posterior whole = posteriors.get(fit.name());
        return whole != null
                ? whole
                : bench.progress()
                        .during(
                                "Posteriors of " + fit.name(),
                                () -> bench.engine().posteriorMeans(fit.model(), fit.cohorts()));
    }

    /** Computes what the best model expects after the table, if it has a persistence above 0. */
    public Optional<Outlook> outlook() {
        return Optional.of(best().model())
                .filter(model -> model.persistence() > 0)
                .map(model -> Outlook.of(bench, model, cohorts(), request.level()));
    }

    /** Computes the best model's prediction intervals for the counts that it was fitted to. */
    public Backtest backtest() {
        return bench.backtest(best().model(), best().cohorts(), request.level());
    }

    @Override
    public List<Diagnostic> caveats() {
        return fitted.notes();
    }

    @Override
    public List<Diagnostic> diagnostics() {
        Warnings warnings = fitted.warnings();
        profile.ifPresent(found -> warnings.add(best().name(), found.diagnostics()));
        bootstrap.ifPresent(found -> warnings.add(best().name(), bootstrapDiagnostics()));
        fits().forEach(fit -> crossValidation(fit)
                .ifPresent(found -> warnings.add(fit.name(), found.score().diagnostics())));
        return warnings.all();
    }
}

package org.maxfactor.report.data;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.analysis.Estimated;
import org.maxfactor.analysis.FitResult;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Model;
import org.maxfactor.api.Probabilities;
import org.maxfactor.api.Provenance;
import org.maxfactor.estimation.Bootstrap;
import org.maxfactor.estimation.Comparison;
import org.maxfactor.estimation.Covariance;
import org.maxfactor.estimation.Estimate;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.GoodnessOfFit;
import org.maxfactor.estimation.Interval;
import org.maxfactor.estimation.ModelPosterior;
import org.maxfactor.estimation.NestedTest;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.Posterior;
import org.maxfactor.estimation.Profile;
import org.maxfactor.io.output.DrawsTree;
import org.maxfactor.io.output.ModelTree;
import org.maxfactor.report.document.Wording;

/**
 * The figures of a fit. Each fit's own keys are those that a model file may have.
 *
 * @param reading the warnings about the table, which a model fitted to it keeps
 */
public record FitData(FitResult result, Wording wording, List<Diagnostic> reading, String version) implements Data {
    /** The level at which statsmodels and R give intervals unless they are told another. */
    private static final double CUSTOMARY_LEVEL = 0.95;

    @Override
    public Tree tree() {
        Tree tree = result.fits().isEmpty() ? ofMedians() : ofFits();
        bayes().ifPresent(bayes -> tree.with("bayes", bayes.whole()));
        return tree.with("notes", wording.notes(result.caveats()))
                .with("observation", result.cohorts().observation().toString())
                .with(
                        "nonparametric",
                        NonparametricData.estimates(result.nonparametric().weighted()))
                .with(
                        "observed",
                        NonparametricData.estimates(result.nonparametric().unweighted()));
    }

    /** Returns the model file: the best model with its results, and any draws. Format 1 has room for a new result only in its settings. */
    public Tree modelFile() {
        Estimated best = result.estimated();
        Tree tree = result.fits().isEmpty()
                ? entry(best.plugIn(), Map.of(), settings())
                : entry(result.best(), best.plugIn(), settings().with("goodnessOfFit", check(result.best())));
        best.draws().ifPresent(draws -> DrawsTree.addTo(tree, draws));
        return tree;
    }

    private Optional<BayesData> bayes() {
        return result.bayes()
                .map(average -> new BayesData(average, result.request().level(), wording));
    }

    /** Without a maximum of the likelihood, each model stands at its posterior's medians. */
    private Tree ofMedians() {
        return new Tree()
                .with(
                        "fits",
                        Tree.each(
                                result.bayes().orElseThrow().posteriors(),
                                posterior -> entry(posterior.medianModel(), Map.of(), settings())))
                .with("verdict", List.of())
                .with("tests", List.of())
                .with("notablePeriods", List.of());
    }

    private Tree ofFits() {
        Comparison comparison = result.comparison();
        Tree tree = new Tree()
                .with(
                        "fits",
                        comparison.fits().stream()
                                .map(fit -> entry(fit, fit.model(), settings())
                                        .with(
                                                "goodnessOfFit",
                                                check(fit)
                                                        .with(
                                                                "scores",
                                                                fit.goodnessOfFit()
                                                                        .scores()))
                                        .with("periods", periods(fit)))
                                .toList())
                .with("verdict", comparison.verdict())
                .with("tests", Tree.each(comparison.tests(), FitData::test));
        if (!result.covariances().isEmpty()) {
            tree.with("covariances", Tree.each(comparison.fits().size(), this::covariance));
        }
        if (!result.crossValidation().isEmpty()) {
            tree.with(
                    "crossValidation",
                    Tree.each(
                            result.crossValidation(),
                            score -> new Tree().with("model", score.model()).with("logScore", score.total())));
        }
        return tree.with(
                "notablePeriods",
                Tree.later(() -> result.posterior(result.best()).notablePeriods()));
    }

    /** Returns a model with these results, and with what says where it came from. */
    private Tree entry(Model model, Map<String, @Nullable Object> results, Tree settings) {
        Provenance provenance = model.provenance()
                .withWarnings(Stream.concat(reading.stream(), model.provenance().warnings().stream())
                        .toList());
        Tree tree = new Tree().withAll(ModelTree.of(model));
        if (result.options().persistence()) {
            tree.with("format", ModelTree.NEWEST_FORMAT).with(Parameter.PERSISTENCE.name(), model.persistence());
        }
        tree.withAll(results).with("warnings", wording.warnings(provenance.warnings()));
        bayes().ifPresent(bayes -> tree.with("bayes", bayes.of(model.type().name())));
        return tree.with("version", version)
                .with("settings", settings.withAll(ModelTree.settings(provenance)))
                .with("dataHash", result.cohorts().hash());
    }

    /** Returns a fit with all its results but the periods' posteriors. The model may remember more warnings than the fit's. */
    private Tree entry(Fit fit, Model model, Tree settings) {
        Tree tree = new Tree()
                .with("logLikelihood", fit.logLikelihood())
                .with("parameterCount", fit.parameterCount())
                .with("aic", fit.aic())
                .with("bic", fit.bic())
                .with("converged", fit.converged())
                .with("quadratureError", fit.quadratureError())
                .with("notes", wording.notes(fit.diagnostics()))
                .with("parameters", estimates(fit.parameters()))
                .with("customaryParameters", estimates(fit.customaryParameters()))
                .with("evaluatedAt", fit.model().baseline())
                .withProbabilities(fit.probabilities())
                .with("assetCorrelation", fit.model().assetCorrelations().orElse(null));
        if (fit.name().equals(result.best().name())) {
            result.profile().ifPresent(profile -> tree.with("profile", profile(profile)));
            result.bootstrap().ifPresent(bootstrap -> tree.with("bootstrap", bootstrap(fit, bootstrap)));
        }
        result.crossValidation(fit)
                .ifPresent(score -> tree.with(
                        "crossValidation",
                        new Tree()
                                .with("logScore", score.total())
                                .with("periodsUsed", score.periodsUsed())
                                .with("periods", score.score().periods())
                                .with("warnings", score.score().warnings())));
        return entry(model, tree, settings);
    }

    /** Returns each period's posterior under a fit. */
    public List<Tree> periods(Fit fit) {
        return Tree.later(() -> Tree.each(
                result.posterior(fit).periods(),
                period -> new Tree()
                        .with("period", period.label())
                        .with("globalFactor", period.globalFactor())
                        .with("globalInterval", Tree.ends(period.globalInterval()))
                        .with("globalPercentile", period.globalPercentile())
                        .with("probability", Tree.each(period.cells(), Posterior.Cell::probability))
                        .with("probabilityInterval", Tree.each(period.cells(), cell -> Tree.ends(cell.interval())))
                        .with("ownFactorWon", Tree.each(period.cells(), Posterior.Cell::ownFactorWon))
                        .with(
                                "groupFactorWon",
                                fit.model().groups().isEmpty()
                                        ? null
                                        : Tree.each(period.cells(), Posterior.Cell::groupFactorWon))));
    }

    @Override
    public void csv(Node tree, Rows rows) {
        FitRows.figures(tree, rows);
    }

    /** Writes the best model's posteriors. */
    public void posteriors(Rows rows) {
        FitRows.posteriors(
                new Node(periods(result.best())), result.best().cohorts().categories(), rows);
    }

    private Tree settings() {
        FitOptions options = result.options();
        Map<String, Double> fixed = new LinkedHashMap<>();
        options.fixed().forEach((parameter, value) -> fixed.put(parameter.toString(), value));
        List<String> periods = result.cohorts().periods();
        return new Tree()
                .with(
                        "models",
                        result.bayes()
                                .map(average -> average.posteriors().stream().map(ModelPosterior::name))
                                .orElseGet(() -> result.fits().stream().map(Fit::name))
                                .sorted()
                                .toList())
                .with("firstPeriod", periods.get(0))
                .with("lastPeriod", periods.get(periods.size() - 1))
                .with("covariates", options.covariates())
                .with("fixed", fixed)
                .with("persistence", options.persistence())
                .with("commonScale", options.commonScale())
                .with("commonSlopes", options.commonSlopes())
                .with("randomStarts", options.randomStarts())
                .with("level", result.request().level())
                .with("seed", result.request().seed());
    }

    private static Tree check(Fit fit) {
        GoodnessOfFit check = fit.goodnessOfFit();
        return new Tree()
                .with("pValue", check.pValue())
                .with(
                        "pattern",
                        switch (check.pattern()) {
                            case NONE -> null;
                            case EXTREME_PERIOD -> "extremePeriod";
                            case TWO_REGIMES -> "twoRegimes";
                            case LEVEL_SHIFT -> "levelShift";
                            case SHAPE -> "shape";
                            case SPREAD -> "spread";
                            case SCATTER -> "scatter";
                        })
                .with("category", check.category().orElse(null))
                .with("periods", check.periods());
    }

    static Tree named(Parameter parameter) {
        Tree tree = new Tree().with("name", parameter.name()).with("category", parameter.category());
        return parameter.covariate() == null ? tree : tree.with("covariate", parameter.covariate());
    }

    private static List<Tree> estimates(List<Estimate> estimates) {
        return Tree.each(
                estimates,
                estimate -> named(estimate.parameter())
                        .with("value", estimate.value())
                        .with("standardError", estimate.standardError())
                        .with(
                                "status",
                                switch (estimate.status()) {
                                    case FREE -> "free";
                                    case ON_BOUND -> "onBound";
                                    case FIXED -> "fixed";
                                    case NOT_IDENTIFIED -> "notIdentified";
                                }));
    }

    private static List<Tree> intervals(List<Parameter> parameters, Function<Parameter, Interval> interval) {
        return Tree.each(
                parameters, parameter -> named(parameter).with("interval", Tree.ends(interval.apply(parameter))));
    }

    private Tree covariance(int place) {
        Fit fit = result.fits().get(place);
        Covariance covariance = result.covariances().get(place);
        List<Double> levels =
                Stream.of(result.request().level(), CUSTOMARY_LEVEL).distinct().toList();
        return new Tree()
                .with("model", fit.name())
                .with("parameters", Tree.each(covariance.parameters(), FitData::named))
                .with("matrix", covariance.matrix())
                .with("wald", Tree.each(levels, level -> wald(fit, level)));
    }

    private Tree wald(Fit fit, double level) {
        return new Tree()
                .with("level", level)
                .with(
                        "parameters",
                        Tree.each(
                                fit.parameters(),
                                estimate -> named(estimate.parameter())
                                        .with("interval", Tree.ends(result.waldOf(fit, estimate, level)))));
    }

    private Tree profile(Profile profile) {
        return new Tree()
                .with("level", profile.level())
                .with("parameters", intervals(List.copyOf(profile.intervals().keySet()), result::profileOf))
                .with(
                        "adjusted",
                        profile.adjusted().stream().map(Parameter::toString).toList())
                .with("warnings", profile.warnings());
    }

    private Tree bootstrap(Fit fit, Bootstrap bootstrap) {
        int size = fit.model().categories().size();
        return new Tree()
                .with("level", result.request().level())
                .with(
                        "replicates",
                        bootstrap.replicates().size() + bootstrap.failures().size())
                .with("failed", bootstrap.failures().size())
                .with("failures", bootstrap.failures())
                .with("warnings", wording.warnings(result.bootstrapDiagnostics()))
                .with("parameters", intervals(Tree.each(fit.parameters(), Estimate::parameter), result::bootstrapOf))
                .with(
                        "customaryParameters",
                        intervals(Tree.each(fit.customaryParameters(), Estimate::parameter), result::bootstrapOf))
                .with("probability", Tree.each(size, r -> resampled(p -> p.marginal(r))))
                .with("jointProbability", Tree.matrix(size, (r, s) -> resampled(p -> p.joint(r, s))))
                .with("defaultCorrelation", Tree.matrix(size, (r, s) -> resampled(p -> p.defaultCorrelation(r, s))))
                .with("relativeRisk", Tree.matrix(size, (r, s) -> resampled(p -> p.relativeRisk(r, s))))
                .with(
                        "assetCorrelation",
                        fit.model()
                                .assetCorrelations()
                                .map(own -> Tree.each(size, r -> Tree.ends(result.bootstrapOfAssetCorrelation(r))))
                                .orElse(null));
    }

    private List<Double> resampled(ToDoubleFunction<Probabilities> figure) {
        return Tree.ends(result.bootstrapOf(figure));
    }

    private static Tree test(NestedTest test) {
        return new Tree()
                .with("smaller", test.smaller())
                .with("larger", test.larger())
                .with("statistic", test.statistic())
                .with("boundParameters", test.boundParameters())
                .with("pValue", test.pValue())
                .with("approximatePValue", test.approximatePValue())
                .with(
                        "simulated",
                        test.simulated()
                                .map(found -> new Tree()
                                        .with("pValue", found.pValue())
                                        .with("standardError", found.standardError())
                                        .with("replicates", found.replicates())
                                        .with("failed", found.failed()))
                                .orElse(null));
    }
}

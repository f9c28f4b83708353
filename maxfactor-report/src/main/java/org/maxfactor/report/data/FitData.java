package org.maxfactor.report.data;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.maxfactor.analysis.FitResult;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Probabilities;
import org.maxfactor.api.Provenance;
import org.maxfactor.estimation.Bootstrap;
import org.maxfactor.estimation.Comparison;
import org.maxfactor.estimation.Estimate;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.Interval;
import org.maxfactor.estimation.NestedTest;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.Posterior;
import org.maxfactor.estimation.Profile;
import org.maxfactor.io.output.ModelTree;
import org.maxfactor.report.document.Wording;

/**
 * The figures of a fit. Each fit's own keys are those that a model file may have.
 *
 * @param reading the warnings about the table, which a model fitted to it keeps
 */
public record FitData(FitResult result, Wording wording, List<Diagnostic> reading, String version) implements Data {
    @Override
    public Tree tree() {
        Comparison comparison = result.comparison();
        Tree tree = new Tree()
                .with(
                        "fits",
                        comparison.fits().stream()
                                .map(fit -> modelFile(fit).with("periods", periods(fit)))
                                .toList())
                .with("verdict", comparison.verdict())
                .with("tests", Tree.each(comparison.tests(), FitData::test));
        if (!result.crossValidation().isEmpty()) {
            tree.with(
                    "crossValidation",
                    Tree.each(
                            result.crossValidation(),
                            score -> new Tree().with("model", score.model()).with("logScore", score.total())));
        }
        return tree.with(
                        "notablePeriods",
                        Tree.later(() -> result.posterior(result.best()).notablePeriods()))
                .with(
                        "nonparametric",
                        NonparametricData.estimates(result.nonparametric().weighted()))
                .with(
                        "observed",
                        NonparametricData.estimates(result.nonparametric().unweighted()));
    }

    /** Returns a fit with all its results but the posteriors. */
    public Tree modelFile(Fit fit) {
        Provenance own = fit.model().provenance();
        Provenance provenance = new Provenance(
                Stream.concat(reading.stream(), own.warnings().stream()).toList(), own.periodLength());
        Tree tree = new Tree()
                .withAll(ModelTree.of(fit.model()))
                .with("logLikelihood", fit.logLikelihood())
                .with("parameterCount", fit.parameterCount())
                .with("aic", fit.aic())
                .with("bic", fit.bic())
                .with("converged", fit.converged())
                .with("quadratureError", fit.quadratureError())
                .with("warnings", wording.warnings(provenance.warnings()))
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
        return tree.with("version", version)
                .with("settings", settings(fit).withAll(ModelTree.settings(provenance)))
                .with("dataHash", fit.cohorts().hash());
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
                        .with("ownFactorWon", Tree.each(period.cells(), Posterior.Cell::ownFactorWon))));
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

    private Tree settings(Fit fit) {
        FitOptions options = fit.options();
        Map<String, Double> fixed = new LinkedHashMap<>();
        options.fixed().forEach((parameter, value) -> fixed.put(parameter.toString(), value));
        List<String> periods = fit.cohorts().periods();
        return new Tree()
                .with(
                        "models",
                        result.comparison().fits().stream()
                                .map(Fit::name)
                                .sorted()
                                .toList())
                .with("firstPeriod", periods.get(0))
                .with("lastPeriod", periods.get(periods.size() - 1))
                .with("covariates", options.covariates())
                .with("fixed", fixed)
                .with("commonScale", options.commonScale())
                .with("commonSlopes", options.commonSlopes())
                .with("randomStarts", options.randomStarts())
                .with("level", result.request().level())
                .with("seed", result.request().seed());
    }

    private static Tree named(Parameter parameter) {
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

    private Tree profile(Profile profile) {
        return new Tree()
                .with("level", profile.level())
                .with("parameters", intervals(List.copyOf(profile.intervals().keySet()), result::profileOf))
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

package org.maxfactor.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxfactor.api.Provenance;
import org.maxfactor.estimation.Bootstrap;
import org.maxfactor.estimation.Estimate;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.Interval;
import org.maxfactor.estimation.NestedTest;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.Posterior;
import org.maxfactor.estimation.Profile;
import org.maxfactor.io.output.ModelTree;

/** What {@code fit --json} prints and {@code --save} writes. A fit's own keys are those that a model file may have. */
final class FitJson {
    private final FitResults results;

    FitJson(FitResults results) {
        this.results = results;
    }

    Tree all() {
        Tree tree = new Tree()
                .with(
                        "fits",
                        results.comparison().fits().stream()
                                .map(fit -> modelFile(fit).with("periods", periods(results.posterior(fit))))
                                .toList())
                .with("verdict", results.comparison().verdict())
                .with(
                        "tests",
                        results.comparison().tests().stream().map(FitJson::test).toList());
        if (!results.crossValidation().isEmpty()) {
            tree.with(
                    "crossValidation",
                    results.crossValidation().stream()
                            .map(score ->
                                    new Tree().with("model", score.model()).with("logScore", score.total()))
                            .toList());
        }
        return tree.with("notablePeriods", results.posterior().notablePeriods())
                .with(
                        "nonparametric",
                        NonparametricCommand.json(results.nonparametric().weighted()))
                .with(
                        "observed",
                        NonparametricCommand.json(results.nonparametric().unweighted()));
    }

    /** Returns a fit with all its results but the posteriors. */
    Tree modelFile(Fit fit) {
        Provenance own = fit.model().provenance();
        Provenance provenance = new Provenance(
                Stream.concat(results.reading().stream(), own.warnings().stream())
                        .toList(),
                own.periodLength());
        Tree tree = new Tree()
                .withAll(ModelTree.of(fit.model()))
                .with("logLikelihood", fit.logLikelihood())
                .with("parameterCount", fit.parameterCount())
                .with("aic", fit.aic())
                .with("bic", fit.bic())
                .with("converged", fit.converged())
                .with("quadratureError", fit.quadratureError())
                .with("warnings", Flags.warnings(provenance.warnings()))
                .with("notes", fit.notes())
                .with("parameters", estimates(fit.parameters()))
                .with("customaryParameters", estimates(fit.customaryParameters()))
                .with("evaluatedAt", fit.model().baseline())
                .withProbabilities(fit.probabilities())
                .with("assetCorrelation", ProbabilityTables.assetCorrelations(fit.model()));
        if (results.isBest(fit)) {
            results.profile().ifPresent(profile -> tree.with("profile", profile(profile)));
            results.bootstrap().ifPresent(bootstrap -> tree.with("bootstrap", bootstrap(fit, bootstrap)));
        }
        results.crossValidation().stream()
                .filter(score -> score.model().equals(fit.name()))
                .forEach(score -> tree.with(
                        "crossValidation",
                        new Tree()
                                .with("logScore", score.total())
                                .with("periodsUsed", score.periodsUsed())
                                .with("periods", score.score().periods())
                                .with("warnings", score.score().warnings())));
        return tree.with("version", Version.NUMBER)
                .with("settings", settings(fit.options()).withAll(ModelTree.settings(provenance)))
                .with("dataHash", fit.cohorts().hash());
    }

    static String status(Estimate estimate) {
        return switch (estimate.status()) {
            case FREE -> "free";
            case ON_BOUND -> "onBound";
            case FIXED -> "fixed";
            case NOT_IDENTIFIED -> "notIdentified";
        };
    }

    private Tree settings(FitOptions options) {
        Map<String, Double> fixed = new LinkedHashMap<>();
        options.fixed().forEach((parameter, value) -> fixed.put(parameter.toString(), value));
        List<String> periods = results.best().cohorts().periods();
        return new Tree()
                .with(
                        "models",
                        results.comparison().fits().stream()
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
                .with("level", results.level())
                .with("seed", results.seed());
    }

    private static Tree named(Parameter parameter) {
        Tree tree = new Tree().with("name", parameter.name()).with("category", parameter.category());
        return parameter.covariate() == null ? tree : tree.with("covariate", parameter.covariate());
    }

    private static List<Tree> estimates(List<Estimate> estimates) {
        return estimates.stream()
                .map(estimate -> named(estimate.parameter())
                        .with("value", estimate.value())
                        .with("standardError", estimate.standardError())
                        .with("status", status(estimate)))
                .toList();
    }

    private static List<Tree> intervals(List<Parameter> parameters, Function<Parameter, Interval> interval) {
        return parameters.stream()
                .map(parameter -> named(parameter).with("interval", Tree.ends(interval.apply(parameter))))
                .toList();
    }

    private Tree profile(Profile profile) {
        return new Tree()
                .with("level", profile.level())
                .with("parameters", intervals(List.copyOf(profile.intervals().keySet()), results::profileOf))
                .with("warnings", profile.warnings());
    }

    private List<Tree> bootstrapped(List<Estimate> estimates) {
        return intervals(estimates.stream().map(Estimate::parameter).toList(), results::bootstrapOf);
    }

    private Tree bootstrap(Fit fit, Bootstrap bootstrap) {
        int size = fit.model().categories().size();
        return new Tree()
                .with("level", results.level())
                .with(
                        "replicates",
                        bootstrap.replicates().size() + bootstrap.failures().size())
                .with("failed", bootstrap.failures().size())
                .with("failures", bootstrap.failures())
                .with("warnings", Replicates.warnings(bootstrap, results.level()))
                .with("parameters", bootstrapped(fit.parameters()))
                .with("customaryParameters", bootstrapped(fit.customaryParameters()))
                .with(
                        "probability",
                        IntStream.range(0, size)
                                .mapToObj(r -> Tree.ends(results.bootstrapOf(p -> p.marginal(r))))
                                .toList())
                .with(
                        "jointProbability",
                        Tree.matrix(size, (r, s) -> Tree.ends(results.bootstrapOf(p -> p.joint(r, s)))))
                .with(
                        "defaultCorrelation",
                        Tree.matrix(size, (r, s) -> Tree.ends(results.bootstrapOf(p -> p.defaultCorrelation(r, s)))))
                .with(
                        "relativeRisk",
                        Tree.matrix(size, (r, s) -> Tree.ends(results.bootstrapOf(p -> p.relativeRisk(r, s)))))
                .with(
                        "assetCorrelation",
                        fit.model().type().assetCorrelation().isEmpty()
                                ? null
                                : IntStream.range(0, size)
                                        .mapToObj(r -> Tree.ends(results.bootstrapOfAssetCorrelation(r)))
                                        .toList());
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

    private static List<Tree> periods(Posterior posterior) {
        return posterior.periods().stream()
                .map(period -> new Tree()
                        .with("period", period.label())
                        .with("globalFactor", period.globalFactor())
                        .with("globalInterval", Tree.ends(period.globalInterval()))
                        .with("globalPercentile", period.globalPercentile())
                        .with("probability", each(period, Posterior.Cell::probability))
                        .with("probabilityInterval", each(period, cell -> Tree.ends(cell.interval())))
                        .with("ownFactorWon", each(period, Posterior.Cell::ownFactorWon)))
                .toList();
    }

    private static <T> List<T> each(Posterior.Period period, Function<Posterior.Cell, T> figure) {
        return period.cells().stream().map(figure).toList();
    }
}

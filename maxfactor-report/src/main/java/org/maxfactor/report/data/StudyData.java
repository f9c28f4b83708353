package org.maxfactor.report.data;

import java.util.List;
import java.util.Locale;
import org.maxfactor.analysis.StudyResult;
import org.maxfactor.analysis.Validation;
import org.maxfactor.estimation.BayesOptions;
import org.maxfactor.estimation.Study;
import org.maxfactor.estimation.StudyDesign;
import org.maxfactor.io.output.ModelTree;

/** The figures of a simulation study. */
public record StudyData(StudyResult result) implements Data {
    private static final String CHECK_COLUMNS = "check,figure,level,rate,rateError,multiple,valueAtRisk";

    @Override
    public Tree tree() {
        StudyDesign design = result.study().design();
        boolean grid = result.studies().size() > 1;
        int truths = result.names().size();
        Tree tree = new Tree()
                .with("periods", grid ? result.periods() : design.periods())
                .with("replicates", design.replicates())
                .with("seed", result.seed())
                .with(
                        "sizes",
                        Tree.each(
                                design.sizes(),
                                size -> new Tree()
                                        .with("trials", size.trials())
                                        .with("alpha", size.alpha())
                                        .with("beta", size.beta())));
        design.like().ifPresent(like -> tree.with("dataHash", like.hash()));
        result.validations().stream().findFirst().ifPresent(first -> tree.with("validation", settings(first.checks())));
        return tree.with("cases", Tree.each(result.studies().size() * truths, i -> {
            Study.Case one = result.studies().get(i / truths).cases().get(i % truths);
            Tree figures = new Tree().with("name", result.names().get(i % truths));
            if (grid) {
                figures.with("periods", result.periods().get(i / truths));
            }
            figures.with("truth", ModelTree.of(one.truth()))
                    .with("estimators", Tree.each(one.estimators(), StudyData::estimator));
            return result.validations().isEmpty()
                    ? figures
                    : figures.withAll(validation(result.validations().get(i)));
        }));
    }

    private static Tree settings(Validation.Checks checks) {
        return new Tree()
                .with("intervalLevel", checks.intervalLevel())
                .with("bootstrap", checks.bootstrap())
                .with("prior", checks.bayes().map(bayes -> bayes.prior().name()).orElse(null))
                .with("draws", checks.bayes().map(BayesOptions::draws).orElse(null))
                .with("importanceSampling", checks.importanceSampling())
                .with("portfolioHash", checks.portfolio().map(PortfolioHash::of).orElse(null));
    }

    private static Tree validation(Validation validation) {
        return new Tree()
                .with("models", validation.models())
                .with(
                        "coverage",
                        Tree.each(
                                validation.coverage(),
                                one -> new Tree()
                                        .with("figure", one.figure())
                                        .with("method", word(one.method()))
                                        .with("level", validation.checks().intervalLevel())
                                        .with("truth", one.truth())
                                        .with("rate", one.rate())
                                        .with("rateError", one.error())
                                        .with("missing", one.missing())))
                .with(
                        "breaches",
                        Tree.each(
                                validation.breaches(),
                                one -> new Tree()
                                        .with("method", word(one.forecast()))
                                        .with("level", one.level())
                                        .with("valueAtRisk", one.valueAtRisk())
                                        .with("rate", one.rate())
                                        .with("rateError", one.error())
                                        .with("multiple", one.multiple())
                                        .with("multipleError", one.multipleError())
                                        .with("missing", one.missing())));
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static Tree estimator(Study.Result result) {
        return new Tree()
                .with("estimator", result.estimator())
                .with("failed", result.failed())
                .with("probability", Tree.each(result.marginal(), StudyData::accuracy))
                .with("probabilityDelta", result.marginalDelta())
                .with("jointProbability", Tree.each(result.joint(), StudyData::accuracy))
                .with("jointProbabilityDelta", result.jointDelta());
    }

    private static Tree accuracy(Study.Accuracy accuracy) {
        return new Tree()
                .with("categories", accuracy.categories())
                .with("truth", accuracy.truth())
                .with("relativeBias", accuracy.relativeBias())
                .with("rrmse", accuracy.rrmse())
                .with("rrmseError", accuracy.rrmseError());
    }

    /** A grid adds a first column. A validation adds rows of its own, and columns at the end. */
    @Override
    public void csv(Node tree, Rows all) {
        boolean grid = result.studies().size() > 1;
        boolean validated = !result.validations().isEmpty();
        String figures = "truth,relativeBias,rrmse,rrmseError";
        all.header((grid ? "periods," : "") + "trueModel,estimator,failed,category,with," + figures + ",delta"
                + (validated ? "," + CHECK_COLUMNS : ""));
        Object[] padding = new Object[validated ? CHECK_COLUMNS.split(",", -1).length : 0];
        for (Node one : tree.get("cases").items()) {
            Rows ofCase = all.with(one, grid ? "periods,name" : "name");
            for (Node estimator : one.get("estimators").items()) {
                Rows rows = ofCase.with(estimator, "estimator,failed");
                for (String kind : List.of("probability", "jointProbability")) {
                    for (Node accuracy : estimator.get(kind).items()) {
                        List<Node> names = accuracy.get("categories").items();
                        rows.startingWith(names.get(0), names.size() > 1 ? names.get(1) : null)
                                .with(accuracy, figures)
                                .with(estimator, kind + "Delta")
                                .add(padding);
                    }
                }
            }
            for (String kind : validated ? List.of("coverage", "breaches") : List.<String>of()) {
                for (Node check : one.get(kind).items()) {
                    ofCase.with(check, "method,missing")
                            .startingWith(null, null, check.get("truth"), null, null, null, null, kind)
                            .with(check, CHECK_COLUMNS.substring(CHECK_COLUMNS.indexOf(',') + 1))
                            .add();
                }
            }
        }
    }
}

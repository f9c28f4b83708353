package org.maxfactor.report.data;

import java.util.List;
import org.maxfactor.analysis.StudyResult;
import org.maxfactor.estimation.Study;
import org.maxfactor.estimation.StudyDesign;
import org.maxfactor.io.output.ModelTree;

/** The figures of a simulation study. */
public record StudyData(StudyResult result) implements Data {
    @Override
    public Tree tree() {
        StudyDesign design = result.study().design();
        List<Study.Case> cases = result.study().cases();
        return new Tree()
                .with("periods", design.periods())
                .with("replicates", design.replicates())
                .with("seed", result.seed())
                .with(
                        "sizes",
                        Tree.each(
                                design.sizes(),
                                size -> new Tree()
                                        .with("trials", size.trials())
                                        .with("alpha", size.alpha())
                                        .with("beta", size.beta())))
                .with(
                        "cases",
                        Tree.each(
                                cases.size(),
                                t -> new Tree()
                                        .with("name", result.names().get(t))
                                        .with("truth", ModelTree.of(cases.get(t).truth()))
                                        .with(
                                                "estimators",
                                                Tree.each(cases.get(t).estimators(), StudyData::estimator))));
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

    @Override
    public void csv(Node tree, Rows all) {
        String figures = "truth,relativeBias,rrmse,rrmseError";
        all.header("trueModel,estimator,failed,category,with," + figures + ",delta");
        for (Node one : tree.get("cases").items()) {
            for (Node estimator : one.get("estimators").items()) {
                Rows rows = all.with(one, "name").with(estimator, "estimator,failed");
                for (String kind : List.of("probability", "jointProbability")) {
                    for (Node accuracy : estimator.get(kind).items()) {
                        List<Node> names = accuracy.get("categories").items();
                        rows.startingWith(names.get(0), names.size() > 1 ? names.get(1) : null)
                                .with(accuracy, figures)
                                .add(estimator.get(kind + "Delta"));
                    }
                }
            }
        }
    }
}

package org.maxfactor.cli;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.maxfactor.api.internal.Words;
import org.maxfactor.cli.text.Figures;
import org.maxfactor.estimation.Study;
import org.maxfactor.estimation.StudyDesign;
import org.maxfactor.io.output.ModelTree;

/**
 * All that {@code study} found.
 *
 * @param names the name of each true model
 */
record StudyResults(Study study, List<String> names, long seed) implements Answer {
    private static final int MOST_SHOWN = 10;

    @Override
    public void text(Screen screen) {
        StudyDesign design = study.design();
        screen.lines(List.of(
                Words.count(design.replicates()) + " simulated tables of " + design.periods()
                        + " periods from each true model, with seed " + seed,
                "Cohort sizes: " + Figures.sizes(design)));
        for (int t = 0; t < names.size(); t++) {
            List<Study.Result> results = study.cases().get(t).estimators();
            String truth = "True model " + names.get(t) + ": ";
            table(screen, truth + "probabilities", results, Study.Result::marginal, Study.Result::marginalDelta);
            table(screen, truth + "joint probabilities", results, Study.Result::joint, Study.Result::jointDelta);
        }
        screen.paragraph("Bias and RRMSE (the root of the mean squared error) are in percent of the true value; the"
                + " Monte Carlo error is in brackets. Delta is the percentage by which an estimator's summed RRMSEs"
                + " exceed the best one's.");
    }

    private static void table(
            Screen screen,
            String title,
            List<Study.Result> results,
            Function<Study.Result, List<Study.Accuracy>> kind,
            ToDoubleFunction<Study.Result> delta) {
        List<Study.Accuracy> targets = kind.apply(results.get(0));
        Grid.Of<Study.Result> grid = Grid.of(results)
                .label("Estimator", Study.Result::estimator)
                .column("Failed", result -> Words.count(result.failed()))
                .column("Delta", result -> Figures.fixed(delta.applyAsDouble(result), 1));
        IntStream.range(0, Math.min(MOST_SHOWN, targets.size())).forEach(k -> {
            Study.Accuracy target = targets.get(k);
            Function<Study.Result, Study.Accuracy> own =
                    result -> kind.apply(result).get(k);
            grid.column(
                    "P(" + String.join(", ", target.categories()) + ") = " + Figures.probability(target.truth()),
                    "bias         RRMSE",
                    own.andThen(StudyResults::cell));
        });
        screen.table(
                title + (targets.size() > MOST_SHOWN ? " (the first " + MOST_SHOWN + "; --csv has all)" : ""),
                grid.grid);
    }

    private static String cell(Study.Accuracy accuracy) {
        String rrmse = Figures.withError(
                Figures.fixed(100 * accuracy.rrmse(), 1), 100 * accuracy.rrmseError(), e -> Figures.fixed(e, 1));
        return Figures.fixed(100 * accuracy.relativeBias(), 1) + " ".repeat(Math.max(1, 14 - rrmse.length())) + rrmse;
    }

    @Override
    public Tree json() {
        StudyDesign design = study.design();
        List<Tree> sizes = design.sizes().stream()
                .map(size -> new Tree()
                        .with("trials", size.trials())
                        .with("alpha", size.alpha())
                        .with("beta", size.beta()))
                .toList();
        List<Tree> cases = IntStream.range(0, names.size())
                .mapToObj(t -> new Tree()
                        .with("name", names.get(t))
                        .with("truth", ModelTree.of(study.cases().get(t).truth()))
                        .with(
                                "estimators",
                                study.cases().get(t).estimators().stream()
                                        .map(StudyResults::json)
                                        .toList()))
                .toList();
        return new Tree()
                .with("periods", design.periods())
                .with("replicates", design.replicates())
                .with("seed", seed)
                .with("sizes", sizes)
                .with("cases", cases);
    }

    private static Tree json(Study.Result result) {
        return new Tree()
                .with("estimator", result.estimator())
                .with("failed", result.failed())
                .with("probability", json(result.marginal()))
                .with("probabilityDelta", result.marginalDelta())
                .with("jointProbability", json(result.joint()))
                .with("jointProbabilityDelta", result.jointDelta());
    }

    private static List<Tree> json(List<Study.Accuracy> accuracies) {
        return accuracies.stream()
                .map(accuracy -> new Tree()
                        .with("categories", accuracy.categories())
                        .with("truth", accuracy.truth())
                        .with("relativeBias", accuracy.relativeBias())
                        .with("rrmse", accuracy.rrmse())
                        .with("rrmseError", accuracy.rrmseError()))
                .toList();
    }

    @Override
    public void csv(Rows all) {
        all.header("trueModel,estimator,failed,category,with,truth,relativeBias,rrmse,rrmseError,delta");
        for (int t = 0; t < names.size(); t++) {
            for (Study.Result result : study.cases().get(t).estimators()) {
                Rows rows = all.startingWith(names.get(t), result.estimator(), result.failed());
                result.marginal().forEach(accuracy -> add(rows, accuracy, result.marginalDelta()));
                result.joint().forEach(accuracy -> add(rows, accuracy, result.jointDelta()));
            }
        }
    }

    private static void add(Rows rows, Study.Accuracy accuracy, double delta) {
        List<String> categories = accuracy.categories();
        rows.startingWith(categories.get(0), categories.size() > 1 ? categories.get(1) : null)
                .add(accuracy.truth(), accuracy.relativeBias(), accuracy.rrmse(), accuracy.rrmseError(), delta);
    }
}

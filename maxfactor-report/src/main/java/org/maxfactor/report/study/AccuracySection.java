package org.maxfactor.report.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.maxfactor.api.Remedy;
import org.maxfactor.api.internal.Words;
import org.maxfactor.estimation.Study;
import org.maxfactor.report.document.Chart;
import org.maxfactor.report.document.Chart.Axis;
import org.maxfactor.report.document.Chart.Mark;
import org.maxfactor.report.document.Document;
import org.maxfactor.report.document.Figure;
import org.maxfactor.report.document.Figures;
import org.maxfactor.report.document.Form;
import org.maxfactor.report.document.Medium;
import org.maxfactor.report.document.Points;
import org.maxfactor.report.document.Table;
import org.maxfactor.report.document.Typeset;
import org.maxfactor.report.document.Wording;

/** Each estimator's accuracy under one true model, at one length. */
final class AccuracySection {
    private static final int MOST_ON_SCREEN = 10;

    /** The width that the screen gives an RRMSE and its error, so that the biases before them line up. */
    private static final int RRMSE_WIDTH = 14;

    private record Line(String estimator, Study.Accuracy accuracy) {}

    /** One kind of probability. */
    record Kind(
            String title,
            String name,
            Function<Study.Result, List<Study.Accuracy>> accuracies,
            ToDoubleFunction<Study.Result> delta) {}

    private static final Kind MARGINAL =
            new Kind("probabilities", "marginal", Study.Result::marginal, Study.Result::marginalDelta);
    private static final Kind JOINT =
            new Kind("joint probabilities", "joint", Study.Result::joint, Study.Result::jointDelta);
    static final List<Kind> KINDS = List.of(MARGINAL, JOINT);

    private AccuracySection() {}

    static void add(Document document, String name, Study.Case one, Wording wording) {
        document.on(
                Medium.SCREEN,
                screen -> KINDS.forEach(kind -> screen.add(inShort(name, one.estimators(), kind, wording))));
        document.on(Medium.PAGE, page -> inFull(page, one));
    }

    /** Names the best estimators. */
    static String verdict(Study.Case one) {
        return "the most accurate estimator is " + best(one, MARGINAL) + " for marginal probabilities, and "
                + best(one, JOINT) + " for joint ones.";
    }

    private static String best(Study.Case one, Kind kind) {
        return one.estimators().stream()
                .filter(result -> !Double.isNaN(kind.delta.applyAsDouble(result)))
                .min(Comparator.comparingDouble(kind.delta))
                .map(result -> "“" + result.estimator() + "”")
                .orElse("unknown");
    }

    private static Table<Study.Result> inShort(String truth, List<Study.Result> results, Kind kind, Wording wording) {
        List<Study.Accuracy> targets = kind.accuracies.apply(results.get(0));
        Table<Study.Result> table = Table.of(results)
                .label("Estimator", Study.Result::estimator)
                .column("Failed", result -> Words.count(result.failed()))
                .figure("Delta", kind.delta, Form.fixed(1));
        IntStream.range(0, Math.min(MOST_ON_SCREEN, targets.size()))
                .forEach(k -> table.column(
                        "P(" + String.join(", ", targets.get(k).categories()) + ") = "
                                + Figures.probability(targets.get(k).truth()),
                        "bias         RRMSE",
                        result -> cell(kind.accuracies.apply(result).get(k))));
        return table.titled("True model " + truth + ": " + kind.title
                + (targets.size() > MOST_ON_SCREEN
                        ? wording.say(" (the first " + MOST_ON_SCREEN + "; ", Remedy.Setting.CSV, " has all)")
                        : ""));
    }

    private static String cell(Study.Accuracy accuracy) {
        String rrmse = Figures.withError(
                Figures.fixed(100 * accuracy.rrmse(), 1), 100 * accuracy.rrmseError(), e -> Figures.fixed(e, 1));
        return Figures.fixed(100 * accuracy.relativeBias(), 1)
                + " ".repeat(Math.max(1, RRMSE_WIDTH - rrmse.length()))
                + rrmse;
    }

    private static void inFull(Document page, Study.Case one) {
        List<Study.Result> results = one.estimators();
        List<List<Line>> targets = new ArrayList<>();
        Table<Study.Result> summary = Table.of(results).label("Estimator", Study.Result::estimator);
        for (Kind kind : KINDS) {
            summary.figure("Delta, " + kind.name + " (%)", kind.delta, Form.fixed(1));
            IntStream.range(0, kind.accuracies.apply(results.get(0)).size())
                    .forEach(k -> targets.add(results.stream()
                            .map(result -> new Line(
                                    result.estimator(),
                                    kind.accuracies.apply(result).get(k)))
                            .toList()));
        }
        page.add(summary.column("Failed", result -> Words.count(result.failed()))
                .titled("Delta is how far an estimator's summed RRMSEs exceed the best estimator's."));
        page.add(Figure.of("The error in each probability. Further left is better.", targets, AccuracySection::chart));
        page.add(Table.of(targets.stream().flatMap(List::stream).toList())
                .label("Probability", line -> target(line.accuracy))
                .label("Estimator", Line::estimator)
                .column("Truth", line -> Typeset.percent(line.accuracy.truth()))
                .figure("Relative bias (%)", line -> 100 * line.accuracy.relativeBias(), Form.fixed(2))
                .figure("RRMSE (%)", line -> 100 * line.accuracy.rrmse(), Form.fixed(2))
                .figure("Its Monte Carlo error", line -> 100 * line.accuracy.rrmseError(), Form.fixed(2))
                .titled("Bias and error, as percentages of the true probability."));
    }

    private static Chart chart(List<Line> lines) {
        return Chart.sideways(
                        target(lines.get(0).accuracy),
                        Axis.labels(
                                "Estimator", lines.stream().map(Line::estimator).toList()),
                        Axis.free("RRMSE (%)"))
                .add(Mark.DOT, "RRMSE ± 2 Monte Carlo errors", 0, Points.each(lines.size(), i -> {
                    Study.Accuracy accuracy = lines.get(i).accuracy;
                    return Points.of(
                            i, accuracy.rrmse(), Points.twoErrors(accuracy.rrmse(), accuracy.rrmseError()), 100);
                }));
    }

    static String target(Study.Accuracy accuracy) {
        return (accuracy.categories().size() == 1 ? "Marginal: " : "Joint: ")
                + String.join(" with ", accuracy.categories());
    }
}

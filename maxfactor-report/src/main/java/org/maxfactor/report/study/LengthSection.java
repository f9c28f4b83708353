package org.maxfactor.report.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.maxfactor.api.internal.Words;
import org.maxfactor.estimation.Study;
import org.maxfactor.report.document.Chart;
import org.maxfactor.report.document.Chart.Axis;
import org.maxfactor.report.document.Chart.Mark;
import org.maxfactor.report.document.Document;
import org.maxfactor.report.document.Figure;
import org.maxfactor.report.document.Form;
import org.maxfactor.report.document.Medium;
import org.maxfactor.report.document.Table;
import org.maxfactor.report.study.AccuracySection.Kind;

/** How the estimators' errors under one true model fall as the tables grow longer. */
final class LengthSection {
    /** One estimator's error in one probability, at one length. */
    private record Line(int periods, String estimator, int failed, Study.Accuracy accuracy) {}

    private LengthSection() {}

    static void add(Document document, String name, List<Integer> periods, List<Study.Case> cases) {
        List<String> estimators =
                cases.get(0).estimators().stream().map(Study.Result::estimator).toList();
        for (Kind kind : AccuracySection.KINDS) {
            Table<Integer> table = Table.ofLabels("Estimator", estimators);
            for (int n = 0; n < cases.size(); n++) {
                List<Study.Result> results = cases.get(n).estimators();
                table.figure(
                        periods.get(n) + " periods",
                        e -> 100
                                * kind.accuracies().apply(results.get(e)).stream()
                                        .mapToDouble(Study.Accuracy::rrmse)
                                        .filter(Double::isFinite)
                                        .average()
                                        .orElse(Double.NaN),
                        Form.fixed(1));
            }
            document.add(table.titled(
                    "True model " + name + ": the mean RRMSE of the " + kind.title(),
                    "The mean RRMSE of the " + kind.title() + ", in percent."));
        }
        document.on(Medium.PAGE, page -> {
            List<List<Line>> targets = new ArrayList<>();
            for (Kind kind : AccuracySection.KINDS) {
                IntStream.range(
                                0,
                                kind.accuracies()
                                        .apply(cases.get(0).estimators().get(0))
                                        .size())
                        .forEach(k -> targets.add(lines(periods, cases, kind, k)));
            }
            page.add(Figure.of(
                    "The error in each probability against the number of periods. Lower is better.",
                    targets,
                    lines -> chart(lines, estimators)));
            page.add(Table.of(targets.stream().flatMap(List::stream).toList())
                    .label("Probability", line -> AccuracySection.target(line.accuracy))
                    .label("Estimator", Line::estimator)
                    .column("Periods", line -> Words.count(line.periods))
                    .figure("Relative bias (%)", line -> 100 * line.accuracy.relativeBias(), Form.fixed(2))
                    .figure("RRMSE (%)", line -> 100 * line.accuracy.rrmse(), Form.fixed(2))
                    .figure("Its Monte Carlo error", line -> 100 * line.accuracy.rrmseError(), Form.fixed(2))
                    .column("Failed", line -> Words.count(line.failed))
                    .titled("Bias and error, as percentages of the true probability."));
        });
    }

    private static List<Line> lines(List<Integer> periods, List<Study.Case> cases, Kind kind, int target) {
        List<Line> lines = new ArrayList<>();
        for (int e = 0; e < cases.get(0).estimators().size(); e++) {
            for (int n = 0; n < cases.size(); n++) {
                Study.Result result = cases.get(n).estimators().get(e);
                lines.add(new Line(
                        periods.get(n),
                        result.estimator(),
                        result.failed(),
                        kind.accuracies().apply(result).get(target)));
            }
        }
        return lines;
    }

    private static Chart chart(List<Line> lines, List<String> estimators) {
        Chart chart = Chart.upright(
                AccuracySection.target(lines.get(0).accuracy), Axis.fromZero("Periods"), Axis.fromZero("RRMSE (%)"));
        for (int e = 0; e < estimators.size(); e++) {
            String estimator = estimators.get(e);
            chart.add(
                    Mark.PATH,
                    estimator,
                    e,
                    lines.stream()
                            .filter(line -> line.estimator.equals(estimator))
                            .map(line -> new double[] {line.periods, 100 * line.accuracy.rrmse()})
                            .toList());
        }
        return chart;
    }
}

package org.maxfactor.cli.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxfactor.api.internal.Words;
import org.maxfactor.cli.report.Chart.Axis;
import org.maxfactor.cli.report.Chart.Mark;
import org.maxfactor.cli.text.Figures;
import org.maxfactor.estimation.Study;
import org.maxfactor.estimation.Study.Accuracy;
import org.maxfactor.estimation.Study.Result;
import org.maxfactor.estimation.StudyDesign;

/**
 * The report of a simulation study.
 *
 * @param study the results
 * @param names the name of each true model
 */
public record StudyReport(Study study, List<String> names) {
    private record Line(String estimator, Accuracy accuracy) {}

    /** Returns the page. */
    public String render(Provenance provenance) {
        StudyDesign design = study.design();
        Page page = new Page(
                "Simulation study",
                Words.count(design.replicates()) + " simulated tables of " + design.periods()
                        + " periods from each true model",
                provenance);
        long failed = 0;
        for (int i = 0; i < study.cases().size(); i++) {
            Study.Case one = study.cases().get(i);
            String name = names.get(i);
            page.finding(List.of("When the truth is " + name + ", the most accurate estimator is "
                    + best(one, Result::marginalDelta) + " for marginal probabilities, and "
                    + best(one, Result::jointDelta) + " for joint ones."));
            failed += one.estimators().stream().mapToLong(Result::failed).sum();
            section(page, name, one);
        }
        page.finding(
                List.of("Accuracy is measured by RRMSE: the root of the mean squared error, over the true probability."
                        + " Small differences between estimators may be simulation noise."));
        page.fact("Cohort sizes", Figures.sizes(design));
        page.fact("Data", "simulated from the true models and the seed");
        page.fact("Convergence", Words.count(failed, "estimate", "estimates") + " failed or did not converge");
        return page.render();
    }

    private static String best(Study.Case one, ToDoubleFunction<Result> delta) {
        return one.estimators().stream()
                .filter(result -> !Double.isNaN(delta.applyAsDouble(result)))
                .min(Comparator.comparingDouble(delta))
                .map(result -> "“" + result.estimator() + "”")
                .orElse("unknown");
    }

    private static void section(Page page, String name, Study.Case one) {
        List<Result> results = one.estimators();
        List<List<Line>> targets = new ArrayList<>();
        Stream.<Function<Result, List<Accuracy>>>of(Result::marginal, Result::joint)
                .forEach(kind -> IntStream.range(0, kind.apply(results.get(0)).size())
                        .forEach(k -> targets.add(results.stream()
                                .map(result -> new Line(
                                        result.estimator(), kind.apply(result).get(k)))
                                .toList())));
        page.section("When the truth is " + name);
        page.add(Table.of(results)
                .label("Estimator", Result::estimator)
                .figure("Delta, marginal (%)", result -> Format.fixed(result.marginalDelta(), 1))
                .figure("Delta, joint (%)", result -> Format.fixed(result.jointDelta(), 1))
                .figure("Failed", result -> Words.count(result.failed()))
                .captioned("Delta is how far an estimator's summed RRMSEs exceed the best estimator's."));
        page.add(Figure.of("The error in each probability. Further left is better.", targets, StudyReport::chart));
        page.add(Table.of(targets.stream().flatMap(List::stream).toList())
                .label("Probability", line -> target(line.accuracy))
                .label("Estimator", Line::estimator)
                .figure("Truth", line -> Format.percent(line.accuracy.truth()))
                .figure("Relative bias (%)", line -> Format.fixed(100 * line.accuracy.relativeBias(), 2))
                .figure("RRMSE (%)", line -> Format.fixed(100 * line.accuracy.rrmse(), 2))
                .figure("Its Monte Carlo error", line -> Format.fixed(100 * line.accuracy.rrmseError(), 2))
                .captioned("Bias and error, as percentages of the true probability."));
        page.add(ParameterSection.given(name, one.truth()));
    }

    private static Chart chart(List<Line> lines) {
        return Chart.sideways(
                        target(lines.get(0).accuracy),
                        Axis.labels(
                                "Estimator", lines.stream().map(Line::estimator).toList()),
                        Axis.free("RRMSE (%)"))
                .add(Mark.DOT, "RRMSE ± 2 Monte Carlo errors", 0, Points.each(lines.size(), i -> {
                    Accuracy accuracy = lines.get(i).accuracy;
                    return Points.of(
                            i, accuracy.rrmse(), Points.twoErrors(accuracy.rrmse(), accuracy.rrmseError()), 100);
                }));
    }

    private static String target(Accuracy accuracy) {
        return (accuracy.categories().size() == 1 ? "Marginal: " : "Joint: ")
                + String.join(" with ", accuracy.categories());
    }
}

package org.maxfactor.report.content;

import java.util.List;
import java.util.stream.IntStream;
import org.maxfactor.estimation.Fit;
import org.maxfactor.estimation.GoodnessOfFit;
import org.maxfactor.report.document.Chart;
import org.maxfactor.report.document.Chart.Axis;
import org.maxfactor.report.document.Chart.Mark;
import org.maxfactor.report.document.Document;
import org.maxfactor.report.document.Figure;
import org.maxfactor.report.document.Figures;
import org.maxfactor.report.document.Points;
import org.maxfactor.report.document.Wording;

/** The picture of a fit check: the series of scores that fits least, through time and against the normal law. */
record FitCheckSection(Fit fit, Wording wording) {
    /** A standard normal score lies within this of 0 in 95% of periods. */
    private static final double USUAL = 1.96;

    void addTo(Document page) {
        GoodnessOfFit check = fit.goodnessOfFit();
        if (check.orderedScores().isEmpty()) {
            return;
        }
        String p = Figures.pValue(check.pValue());
        page.section("Does the model fit?");
        page.paragraph("The fit check " + (check.rejects() ? "rejects " : "does not reject ") + fit.name() + " (p "
                + (p.startsWith("<") ? p : "= " + p) + "). "
                + (check.rejects()
                        ? String.join(
                                " ",
                                wording.warnings(fit.diagnostics().stream()
                                        .filter(found -> found.code().equals(GoodnessOfFit.POOR_FIT))
                                        .toList()))
                        : "That does not confirm its far tail, which no table of this length can show."));
        page.add(new Figure(
                "The series that fits least: "
                        + check.category()
                                .map(name -> check.pattern() == GoodnessOfFit.Pattern.SCATTER
                                        ? "the residuals of " + name
                                        : name)
                                .orElse("the global factor")
                        + ". Higher is worse. If the model holds, the scores show no gap and no lone extreme, and in order they follow the line."
                        + " Where counts are few, a period's score is drawn towards 0.",
                List.of(byPeriod(check), inOrder(check))));
    }

    private Chart byPeriod(GoodnessOfFit check) {
        List<String> labels = fit.cohorts().periods();
        return Chart.upright("By period", Axis.labels("Period", labels), Axis.free("Normal score (no unit)"))
                .add(Mark.BAND, "Expected, with 95% interval", 0, Points.each(labels.size(), j ->
                        new double[] {j, 0, -USUAL, USUAL}))
                .add(Mark.DOT, "Score", 0, scores(check, false))
                .add(Mark.FLAG, "Score at fault", 1, scores(check, true));
    }

    private List<double[]> scores(GoodnessOfFit check, boolean atFault) {
        List<String> labels = fit.cohorts().periods();
        return IntStream.range(0, labels.size())
                .filter(j -> check.periods().contains(labels.get(j)) == atFault)
                .mapToObj(j -> new double[] {j, check.scores().get(j)})
                .toList();
    }

    private static Chart inOrder(GoodnessOfFit check) {
        List<Double> ordered = check.orderedScores();
        List<Double> expected = check.expectedScores();
        return Chart.upright(
                        "In order", Axis.free("Expected normal score (no unit)"), Axis.free("Normal score (no unit)"))
                .add(Mark.CURVE, "Under the model", 0, Points.each(ordered.size(), i ->
                        new double[] {expected.get(i), expected.get(i)}))
                .add(Mark.DOT, "Score", 0, Points.each(ordered.size(), i ->
                        new double[] {expected.get(i), ordered.get(i)}));
    }
}

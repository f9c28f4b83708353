package org.maxfactor.report.content;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Model;
import org.maxfactor.api.Observation;
import org.maxfactor.api.internal.Words;
import org.maxfactor.estimation.Posterior;
import org.maxfactor.estimation.Score;
import org.maxfactor.report.document.Block;
import org.maxfactor.report.document.Chart;
import org.maxfactor.report.document.Chart.Axis;
import org.maxfactor.report.document.Chart.Mark;
import org.maxfactor.report.document.Document;
import org.maxfactor.report.document.Figure;
import org.maxfactor.report.document.Points;
import org.maxfactor.report.document.Typeset;
import org.maxfactor.risk.Backtest;

/** The sections that follow a table through its periods, which fits and backtests share. */
final class PeriodSections {

    private final Cohorts cohorts;
    private final Axis time;

    PeriodSections(Cohorts cohorts) {

        this.cohorts = cohorts;
        this.time = Axis.labels("Period", cohorts.periods());
    }

    /** Says how many counts lie in their intervals. */
    static String coverage(Backtest backtest, Cohorts cohorts) {
        int cells = backtest.cells().size();
        return "Of " + Readings.of(cohorts).count(cells) + ", the " + Words.level(backtest.level())
                + " prediction intervals hold "
                + Words.count(cells - backtest.outside().size()) + " ("
                + Typeset.percent(backtest.observedCoverage(), 3) + "); if the model is right, "
                + Typeset.percent(backtest.expectedCoverage(), 3) + " is expected.";
    }

    void data(Document page) {
        page.section("The data");
        page.add(rates());
        page.fact("Data hash (SHA-256)", cohorts.hash());
    }

    Figure rates() {
        return Figure.of(
                "The observed event rate of each category. Each panel has its own scale.",
                IntStream.range(0, cohorts.categories().size()).boxed().toList(),
                r -> Chart.upright(
                                cohorts.categories().get(r),
                                time,
                                Axis.fromZero(
                                        cohorts.observation() == Observation.POISSON
                                                ? "Claims per 100 periods at risk"
                                                : "Event rate (%)"))
                        .add(Mark.PATH, "Observed rate", 0, byPeriod(j -> new double[] {j, 100 * cohorts.rate(j, r)})));
    }

    void bands(Document page, Model model, Backtest backtest) {
        Map<List<String>, Backtest.Cell> cells = new HashMap<>();
        backtest.cells().forEach(cell -> cells.put(List.of(cell.category(), cell.period()), cell));
        page.section("Predicted and observed " + Readings.of(cohorts).many());
        page.add(Figure.of(
                "What " + model.type() + " predicts for each period's cohort before its factors are known, "
                        + (model.persistence() > 0 ? "given the periods before it, " : "") + "and what happened."
                        + " Counts of one period share its global factor, so they tend to miss together.",
                cohorts.categories(),
                category -> band(category, cells, backtest.level())));
    }

    private Chart band(String category, Map<List<String>, Backtest.Cell> cells, double level) {
        List<double[]> predicted = new ArrayList<>();
        List<double[]> inside = new ArrayList<>();
        List<double[]> outside = new ArrayList<>();
        for (int j = 0; j < cohorts.periods().size(); j++) {
            Backtest.Cell cell = cells.get(List.of(category, cohorts.periods().get(j)));
            if (cell == null) {
                predicted.add(new double[] {j, Double.NaN});
            } else {
                Backtest.Reading reading = cell.reading();
                double unit = Readings.of(cohorts).unit();
                // Claims with a very heavy tail have no mean, and the band needs a middle.
                double middle =
                        Double.isNaN(cell.expected()) ? (reading.lower() + reading.upper()) / 2 : cell.expected();
                predicted.add(new double[] {j, unit * middle, unit * reading.lower(), unit * reading.upper()});
                (cell.isOutside() ? outside : inside).add(new double[] {j, unit * reading.observed()});
            }
        }
        return Chart.upright(
                        category,
                        time,
                        Axis.fromZero(Readings.of(cohorts).rates() ? "Event rate (%)" : "Events (count)"))
                .add(Mark.BAND, "Expected, with " + Words.level(level) + " interval", 0, predicted)
                .add(Mark.DOT, "Observed", 0, inside)
                .add(Mark.FLAG, "Observed, outside the interval", 1, outside);
    }

    void scores(Document page, Score score) {
        page.section("Each period's log score");
        page.add(new Figure(
                "The log of the probability that the model gave to a period's counts: the lower, the greater the"
                        + " surprise, though larger cohorts score lower too. An impossible period has no point.",
                List.of(Chart.upright("", time, Axis.free("Log probability"))
                        .add(Mark.PATH, "Log score", 0, byPeriod(j ->
                                new double[] {j, score.periods().get(j)})))));
    }

    void factors(Document page, String model, Posterior posterior) {
        page.section("Which factor drove each period");
        if (!posterior.notablePeriods().isEmpty()) {
            page.paragraph(String.join(" ", posterior.notablePeriods()));
        }
        String name = "Posterior mean, with " + Words.level(posterior.level()) + " interval";
        page.add(new Figure(
                "The global factor under " + model + ", given the counts. Higher is worse.",
                List.of(Chart.upright("", time, Axis.free("Global factor (no unit)"))
                        .add(Mark.DOT, name, 0, byPeriod(j -> {
                            Posterior.Period period = posterior.periods().get(j);
                            return Points.of(j, period.globalFactor(), period.globalInterval(), 1);
                        })))));
        if (Block.DominanceMap.suits(posterior)) {
            page.add(new Block.DominanceMap(model, posterior));
        } else {
            page.paragraph("Under " + model + " no factors compete, so none dominates.");
        }
    }

    private List<double[]> byPeriod(IntFunction<double[]> point) {
        return Points.each(cohorts.periods().size(), point);
    }
}

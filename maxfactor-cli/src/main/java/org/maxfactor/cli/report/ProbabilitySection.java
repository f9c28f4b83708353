package org.maxfactor.cli.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Model;
import org.maxfactor.api.Probabilities;
import org.maxfactor.api.internal.Words;
import org.maxfactor.cli.report.Chart.Axis;
import org.maxfactor.cli.report.Chart.Mark;
import org.maxfactor.cli.text.Figures;
import org.maxfactor.estimation.Bootstrap;
import org.maxfactor.estimation.Interval;
import org.maxfactor.nonparametric.Nonparametric;

/**
 * A model's probabilities against those that the data give without one.
 *
 * @param model the model, whose categories may be more than the table's, and in another order
 * @param probabilities the model's probabilities
 * @param covariates the values at which those hold
 * @param bootstrap the model's bootstrap, if it was run
 * @param level the level of its intervals
 */
record ProbabilitySection(
        Model model,
        Probabilities probabilities,
        Map<String, Double> covariates,
        Optional<Bootstrap> bootstrap,
        double level) {
    /** With more categories, the pairs would fill pages. */
    private static final int MOST_PAIRED = 7;

    /** Probabilities that differ by more than this factor need a log scale. */
    private static final double WIDE = 50;

    private record Row(String name, double model, Interval interval, double observed, double error) {}

    private interface Measure {
        double of(Probabilities probabilities, int r, int s);
    }

    void addTo(Page page, Cohorts cohorts) {
        Nonparametric nonparametric = Nonparametric.of(cohorts);
        Nonparametric.Result data = nonparametric.unweighted();
        List<String> names = cohorts.categories();
        List<Row> marginal = new ArrayList<>();
        List<Row> within = new ArrayList<>();
        List<Row> joint = new ArrayList<>();
        for (int r = 0; r < names.size(); r++) {
            marginal.add(row(names.get(r), (p, i, j) -> p.marginal(i), data, names, r, r));
            within.add(row(names.get(r), Probabilities::joint, data, names, r, r));
            for (int s = r; s < (names.size() > MOST_PAIRED ? r + 1 : names.size()); s++) {
                String pair = s == r ? "within " + names.get(r) : names.get(r) + " with " + names.get(s);
                joint.add(row(pair, Probabilities::joint, data, names, r, s));
            }
        }
        page.section("Model against nonparametric probabilities");
        page.text(
                "The nonparametric estimates are averages of the observed rates, and assume only that periods are independent and alike. "
                        + (covariates.isEmpty()
                                ? ""
                                : "They average over all periods, while the model's figures hold at "
                                        + Words.values(covariates) + ", so the two need not agree. ")
                        + String.join(" ", nonparametric.notes()));
        page.add(new Figure(
                "The probability of an event in one period.",
                List.of(chart("One risk", marginal), chart("Both of two risks in a category", within))));
        page.add(table("Category", marginal).captioned("The probability that a risk has an event."));
        page.add(table("Pair", joint).captioned("The probability that two risks both have an event."));
    }

    private Row row(String name, Measure measure, Nonparametric.Result data, List<String> names, int r, int s) {
        int first = model.indexOf(names.get(r));
        int second = model.indexOf(names.get(s));
        return new Row(
                name,
                measure.of(probabilities, first, second),
                bootstrap
                        .map(b -> b.interval(replicate -> measure.of(replicate.probabilities(), first, second), level))
                        .orElse(Figures.NO_INTERVAL),
                measure.of(data.estimates(), r, s),
                measure.of(data.errors(), r, s));
    }

    private Chart chart(String title, List<Row> rows) {
        List<double[]> fitted =
                Points.each(rows.size(), r -> Points.of(r, rows.get(r).model, rows.get(r).interval, 100));
        List<double[]> observed = Points.each(rows.size(), r -> {
            Row row = rows.get(r);
            return Points.of(r, row.observed, Points.twoErrors(row.observed, row.error), 100);
        });
        DoubleSummaryStatistics spread = Stream.concat(fitted.stream(), observed.stream())
                .flatMapToDouble(point -> Arrays.stream(point, 1, 2))
                .filter(Double::isFinite)
                .summaryStatistics();
        Axis axis = spread.getMin() > 0 && spread.getMax() > WIDE * spread.getMin()
                ? Axis.log("Probability (%, log scale)", Double.NaN)
                : Axis.fromZero("Probability (%)");
        String interval = bootstrap.isPresent() ? ", with " + Words.level(level) + " bootstrap interval" : "";
        return Chart.sideways(
                        title,
                        Axis.labels("Category", rows.stream().map(Row::name).toList()),
                        axis)
                .add(Mark.DOT, model.type().name() + interval, 0, fitted)
                .add(Mark.DOT, "Nonparametric ± 2 standard errors", 1, observed);
    }

    private Table.Columns<Row> table(String heading, List<Row> rows) {
        return Table.of(rows)
                .label(heading, Row::name)
                .figure(model.type().name(), row -> Format.percent(row.model))
                .figure(Words.level(level) + " bootstrap", row -> Format.range(row.interval, Format::percent))
                .figure("Nonparametric", row -> Format.percent(row.observed))
                .figure("Its std. error", row -> Format.percent(row.error, 3));
    }
}

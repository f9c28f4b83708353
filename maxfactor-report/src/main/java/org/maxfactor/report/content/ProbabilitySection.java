package org.maxfactor.report.content;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.maxfactor.analysis.FitResult;
import org.maxfactor.api.Model;
import org.maxfactor.api.Probabilities;
import org.maxfactor.api.internal.Words;
import org.maxfactor.estimation.Interval;
import org.maxfactor.nonparametric.Nonparametric;
import org.maxfactor.report.document.Chart;
import org.maxfactor.report.document.Chart.Axis;
import org.maxfactor.report.document.Chart.Mark;
import org.maxfactor.report.document.Document;
import org.maxfactor.report.document.Figure;
import org.maxfactor.report.document.Figures;
import org.maxfactor.report.document.Medium;
import org.maxfactor.report.document.Points;
import org.maxfactor.report.document.Table;
import org.maxfactor.report.document.Typeset;

/**
 * A model's probabilities beside the plain averages of the observed rates.
 *
 * @param model the model, with the table's categories in the table's order
 * @param fitted the model's probabilities
 * @param at the last period's covariates, at which those hold
 * @param nonparametric the table's moment estimates
 * @param fit the fit that gave the model, if there was one
 */
record ProbabilitySection(
        Model model,
        Probabilities fitted,
        Map<String, Double> at,
        Nonparametric nonparametric,
        Optional<FitResult> fit) {
    /** With more categories, the pairs would fill pages. */
    private static final int MOST_PAIRED = 7;

    /** Probabilities that differ by more than this factor need a log scale. */
    private static final double WIDE = 50;

    private record Row(String name, double model, Interval interval, double observed, double error) {}

    void addTo(Document document) {
        document.section("Model against nonparametric probabilities");
        document.on(Medium.SCREEN, screen -> inShort(screen, nonparametric.unweighted()));
        document.on(Medium.PAGE, page -> inFull(page, nonparametric.unweighted()));
        GroupSection.addTo(document, model, fitted);
    }

    private void inShort(Document screen, Nonparametric.Result data) {
        List<String> names = model.categoryNames();
        Probabilities seen = data.estimates();
        Table<Integer> each = Table.ofLabels("Category", names)
                .column("Probability", "model", r -> Figures.probability(fitted.marginal(r)))
                .column(
                        "data (error)",
                        r -> Figures.withError(
                                Figures.probability(seen.marginal(r)),
                                data.errors().marginal(r),
                                error -> Figures.digits(error, 2)))
                .column("Default correlation", "model", r -> Figures.correlation(fitted.defaultCorrelation(r, r)))
                .column("data", r -> Figures.correlation(seen.defaultCorrelation(r, r)));
        model.assetCorrelations()
                .ifPresent(assets -> each.column("Asset", "correlation", r -> Figures.correlation(assets.get(r))));
        screen.add(
                each.titled(
                        at.isEmpty()
                                ? "The model beside the data's averages over the periods"
                                : "The model" + Descriptions.at(at)
                                        + " (the last period), beside the data's averages over all periods, which ignore covariates"));
        if (names.size() > 1 && names.size() <= Pair.MOST_ON_SCREEN) {
            screen.add(Table.of(Pair.of(names, Pair.MOST_ON_SCREEN))
                    .label("Categories", Pair::name)
                    .column("Joint probability", "model", p -> Figures.probability(fitted.joint(p.r(), p.s())))
                    .column("data", p -> Figures.probability(seen.joint(p.r(), p.s())))
                    .column(
                            "Default correlation",
                            "model",
                            p -> Figures.correlation(fitted.defaultCorrelation(p.r(), p.s())))
                    .column("data", p -> Figures.correlation(seen.defaultCorrelation(p.r(), p.s())))
                    .column("Relative risk", "model", p -> Figures.fixed(fitted.relativeRisk(p.r(), p.s()), 2))
                    .column("data", p -> Figures.fixed(seen.relativeRisk(p.r(), p.s()), 2))
                    .titled("Two risks in the same period"));
        }
    }

    private void inFull(Document page, Nonparametric.Result data) {
        List<Pair> alone = Pair.of(model.categoryNames(), 0);
        List<Row> marginal = alone.stream()
                .map(one -> row(one.name(), p -> p.marginal(one.r()), data))
                .toList();
        List<Row> within = alone.stream()
                .map(one -> row(one.name(), p -> p.joint(one.r(), one.r()), data))
                .toList();
        List<Row> joint = Pair.of(model.categoryNames(), MOST_PAIRED).stream()
                .map(pair -> row(
                        (pair.r() == pair.s() ? "within " : "") + pair.name(), p -> p.joint(pair.r(), pair.s()), data))
                .toList();
        page.paragraph(
                "The nonparametric estimates are averages of the observed rates, and assume only that periods are independent and alike. "
                        + (at.isEmpty()
                                ? ""
                                : "They average over all periods, while the model's figures hold" + Descriptions.at(at)
                                        + ", so the two need not agree. ")
                        + String.join(" ", nonparametric.notes()));
        page.add(new Figure(
                "The probability of an event in one period.",
                List.of(chart("One risk", marginal), chart("Both of two risks in a category", within))));
        page.add(table("Category", marginal).titled("The probability that a risk has an event."));
        page.add(table("Pair", joint).titled("The probability that two risks both have an event."));
    }

    private Row row(String name, ToDoubleFunction<Probabilities> figure, Nonparametric.Result data) {
        return new Row(
                name,
                figure.applyAsDouble(fitted),
                fit.map(result -> result.bootstrapOf(figure)).orElse(Interval.NONE),
                figure.applyAsDouble(data.estimates()),
                figure.applyAsDouble(data.errors()));
    }

    /** Returns the name of the bootstrap's intervals, if there are any. */
    private Optional<String> resampled() {
        return fit.filter(result -> result.bootstrap().isPresent())
                .map(result -> Words.level(result.request().level()) + " bootstrap");
    }

    private Chart chart(String title, List<Row> rows) {
        List<double[]> own = Points.each(rows.size(), r -> Points.of(r, rows.get(r).model, rows.get(r).interval, 100));
        List<double[]> observed = Points.each(rows.size(), r -> {
            Row row = rows.get(r);
            return Points.of(r, row.observed, Points.twoErrors(row.observed, row.error), 100);
        });
        DoubleSummaryStatistics spread = Stream.concat(own.stream(), observed.stream())
                .mapToDouble(point -> point[1])
                .filter(Double::isFinite)
                .summaryStatistics();
        Axis axis = spread.getMin() > 0 && spread.getMax() > WIDE * spread.getMin()
                ? Axis.log("Probability (%, log scale)", Double.NaN)
                : Axis.fromZero("Probability (%)");
        return Chart.sideways(
                        title,
                        Axis.labels("Category", rows.stream().map(Row::name).toList()),
                        axis)
                .add(
                        Mark.DOT,
                        model.type().name()
                                + resampled()
                                        .map(kind -> ", with " + kind + " interval")
                                        .orElse(""),
                        0,
                        own)
                .add(Mark.DOT, "Nonparametric ± 2 standard errors", 1, observed);
    }

    private Table<Row> table(String heading, List<Row> rows) {
        return Table.of(rows)
                .label(heading, Row::name)
                .column(model.type().name(), row -> Typeset.percent(row.model))
                .column(resampled().orElse(""), row -> Figures.interval(row.interval, Typeset::percent))
                .column("Nonparametric", row -> Typeset.percent(row.observed))
                .column("Its std. error", row -> Typeset.percent(row.error, 3));
    }
}

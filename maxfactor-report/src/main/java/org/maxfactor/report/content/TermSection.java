package org.maxfactor.report.content;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxfactor.analysis.Outlook;
import org.maxfactor.api.Model;
import org.maxfactor.api.internal.Words;
import org.maxfactor.estimation.Posterior;
import org.maxfactor.report.document.Chart;
import org.maxfactor.report.document.Chart.Axis;
import org.maxfactor.report.document.Chart.Mark;
import org.maxfactor.report.document.Document;
import org.maxfactor.report.document.Figure;
import org.maxfactor.report.document.Form;
import org.maxfactor.report.document.Points;
import org.maxfactor.report.document.Table;
import org.maxfactor.report.document.Typeset;

/** Figures that run through the periods of a horizon. */
final class TermSection {
    /** A table has a column for each of so many periods, and beyond that for some. */
    private static final int MOST_COLUMNS = 10;

    private TermSection() {}

    /** Adds a column for each period, or for some that are evenly spread and end with the last. */
    static <T> Table<T> columns(Table<T> table, int horizon, Function<T, List<Double>> values, Form form) {
        int step = (horizon + MOST_COLUMNS - 2) / (MOST_COLUMNS - 1);
        IntStream.rangeClosed(1, horizon)
                .filter(h -> horizon <= MOST_COLUMNS || h == 1 || h == horizon || h % step == 0)
                .forEach(h -> table.figure(
                        Integer.toString(h), row -> values.apply(row).get(h - 1), form));
        return table;
    }

    /** Returns the axis of the periods ahead. */
    static Axis ahead(int horizon) {
        return Axis.labels(
                "Periods ahead",
                IntStream.rangeClosed(1, horizon).mapToObj(Integer::toString).toList());
    }

    static List<double[]> points(List<Double> values, double factor) {
        return Points.each(values.size(), h -> new double[] {h, factor * values.get(h)});
    }

    /** Adds the global factor's path through a table and beyond it, and each category's term structure. */
    static void outlook(Document page, Model model, Posterior posterior, Outlook outlook) {
        List<Posterior.Period> past = posterior.periods();
        String last = past.get(past.size() - 1).label();
        List<String> labels = Stream.concat(
                        past.stream().map(Posterior.Period::label),
                        IntStream.rangeClosed(1, Outlook.PERIODS).mapToObj(h -> "+" + h))
                .toList();
        String interval = ", with " + Words.level(outlook.level()) + " interval";
        page.section("Where the cycle stands");
        page.add(new Figure(
                "The global factor given all the periods, and its forecast after " + last + ", at the persistence "
                        + Typeset.number(model.persistence()) + ". Higher is worse.",
                List.of(Chart.upright("", Axis.labels("Period", labels), Axis.free("Global factor (no unit)"))
                        .add(
                                Mark.BAND,
                                "Smoothed mean" + interval,
                                0,
                                Points.each(
                                        past.size(),
                                        j -> Points.of(
                                                j,
                                                past.get(j).globalFactor(),
                                                past.get(j).globalInterval(),
                                                1)))
                        .add(
                                Mark.BAND,
                                "Forecast median" + interval,
                                1,
                                Points.each(
                                        Outlook.PERIODS,
                                        h -> Points.of(
                                                past.size() + h,
                                                outlook.factor().get(h).median(),
                                                outlook.factor().get(h).interval(),
                                                1))))));
        page.add(Figure.of(
                "The term structure: the probability that a risk has an event within so many periods"
                        + (model.covariates().isEmpty() ? "." : ", with the covariates at their last values."),
                IntStream.range(0, model.categories().size()).boxed().toList(),
                r -> Chart.upright(
                                model.categoryNames().get(r),
                                ahead(Outlook.PERIODS),
                                Axis.fromZero("Cumulative probability (%)"))
                        .add(
                                Mark.PATH,
                                "After " + last,
                                1,
                                points(outlook.after().get(r), 100))
                        .add(Mark.PATH, "Long-run", 0, points(outlook.longRun().get(r), 100))));
    }
}

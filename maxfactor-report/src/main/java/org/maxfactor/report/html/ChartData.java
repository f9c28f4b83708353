package org.maxfactor.report.html;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.maxfactor.io.output.Json;
import org.maxfactor.io.output.Terminal;
import org.maxfactor.report.document.Chart;
import org.maxfactor.report.document.Figure;

/** Charts as {@code charts.js} takes them. */
final class ChartData {
    /** The digits that a point keeps: more than a screen can show, and few enough for a small page. */
    private static final MathContext DIGITS = new MathContext(7);

    private ChartData() {}

    static Map<String, Object> context(Figure figure) {
        int count = figure.charts().size();
        return Map.of(
                "caption",
                figure.caption(),
                "columns",
                count == 4 ? 2 : Math.min(3, count),
                "charts",
                figure.charts().stream().map(ChartData::context).toList());
    }

    private static Map<String, Object> context(Chart chart) {
        Map<String, Object> tree = new TreeMap<>(Map.of(
                "base",
                tree(chart.base()),
                "value",
                tree(chart.value()),
                "sideways",
                chart.sideways(),
                "series",
                chart.series().stream().map(ChartData::tree).toList()));
        String description = (chart.title().isEmpty() ? "" : chart.title() + ": ")
                + chart.value().name() + " by " + chart.base().name();
        return Map.of(
                "name",
                chart.title(),
                "description",
                description,
                "json",
                Json.write(tree).replaceAll("\n *", ""));
    }

    private static Map<String, Object> tree(Chart.Axis axis) {
        return new TreeMap<>(Map.of(
                "name", Terminal.safe(axis.name()),
                "labels", axis.labels().stream().map(Terminal::safe).toList(),
                "scale", axis.scale().name().toLowerCase(Locale.ROOT),
                "floor", axis.floor()));
    }

    private static Map<String, Object> tree(Chart.Series series) {
        List<double[]> points = series.points().stream()
                .map(point -> Arrays.stream(point).map(ChartData::rounded).toArray())
                .toList();
        return new TreeMap<>(Map.of(
                "mark", series.mark().name().toLowerCase(Locale.ROOT),
                "name", Terminal.safe(series.name()),
                "style", series.style(),
                "points", points));
    }

    /** Keeps counts whole. */
    private static double rounded(double x) {
        return Double.isFinite(x) && x != Math.rint(x) ? new BigDecimal(x, DIGITS).doubleValue() : x;
    }
}

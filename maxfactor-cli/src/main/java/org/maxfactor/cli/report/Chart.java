package org.maxfactor.cli.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.maxfactor.io.output.Json;
import org.maxfactor.io.output.Terminal;

/**
 * One panel, as {@code charts.js} takes it. A point is a position on the base axis, a value, and optionally the two ends
 * of an interval. NaN leaves a gap.
 */
final class Chart {
    private final String title;
    private final Axis base;
    private final Axis value;
    private final boolean sideways;
    private final List<Map<String, Object>> series = new ArrayList<>();

    /** How a series is drawn. */
    enum Mark {
        /** A line through the points. */
        CURVE,
        /** The same, with a dot on each point. */
        PATH,
        /** The intervals as a shaded band, and the values as a thin line. */
        BAND,
        /** Dots, with whiskers where there is an interval. */
        DOT,
        /** Dots that must stand out. */
        FLAG,
        /** Bars from zero. */
        BAR,
        /** A value at risk, and the shortfall beyond it: the point is (VaR, tail probability, shortfall). */
        TAIL
    }

    /**
     * An axis.
     *
     * @param name what it measures, with the unit
     * @param labels the labels of the positions 0, 1, ...; empty for an axis of numbers
     * @param scale how numbers are placed
     * @param floor where a log scale ends; NaN to follow the data
     */
    record Axis(String name, List<String> labels, Scale scale, double floor) {
        enum Scale {
            FROM_ZERO,
            FRACTION,
            FREE,
            LOG
        }

        static Axis labels(String name, List<String> labels) {
            return new Axis(name, labels, Scale.FREE, Double.NaN);
        }

        static Axis fromZero(String name) {
            return new Axis(name, List.of(), Scale.FROM_ZERO, Double.NaN);
        }

        static Axis fraction(String name) {
            return new Axis(name, List.of(), Scale.FRACTION, Double.NaN);
        }

        static Axis free(String name) {
            return new Axis(name, List.of(), Scale.FREE, Double.NaN);
        }

        static Axis log(String name, double floor) {
            return new Axis(name, List.of(), Scale.LOG, floor);
        }

        private Map<String, Object> tree() {
            return new TreeMap<>(Map.of(
                    "name", Terminal.safe(name),
                    "labels", labels.stream().map(Terminal::safe).toList(),
                    "scale", scale.name().toLowerCase(Locale.ROOT),
                    "floor", floor));
        }
    }

    private Chart(String title, Axis base, Axis value, boolean sideways) {
        this.title = title;
        this.base = base;
        this.value = value;
        this.sideways = sideways;
    }

    /** Returns a chart whose base axis is horizontal. */
    static Chart upright(String title, Axis base, Axis value) {
        return new Chart(title, base, value, false);
    }

    /** Returns a chart whose base axis is vertical, which leaves room for long labels. */
    static Chart sideways(String title, Axis base, Axis value) {
        return new Chart(title, base, value, true);
    }

    /** Adds a series. Each style has its own colour, and its own dashes and symbol for those who cannot see that. */
    Chart add(Mark mark, String name, int style, List<double[]> points) {
        series.add(new TreeMap<>(Map.of(
                "mark",
                mark.name().toLowerCase(Locale.ROOT),
                "name",
                Terminal.safe(name),
                "style",
                style,
                "points",
                points.stream()
                        .map(point -> Arrays.stream(point).map(Chart::rounded).toArray())
                        .toList())));
        return this;
    }

    Map<String, Object> context() {
        Map<String, Object> tree = new TreeMap<>(
                Map.of("base", base.tree(), "value", value.tree(), "sideways", sideways, "series", series));
        return Map.of(
                "name",
                title,
                "description",
                (title.isEmpty() ? "" : title + ": ") + value.name() + " by " + base.name(),
                "json",
                Json.write(tree).replaceAll("\n *", ""));
    }

    /** Keeps counts whole, and the page small. */
    private static double rounded(double x) {
        return Double.isFinite(x) && x != Math.rint(x) ? new BigDecimal(x, new MathContext(7)).doubleValue() : x;
    }
}

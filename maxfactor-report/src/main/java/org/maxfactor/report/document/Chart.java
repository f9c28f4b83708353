package org.maxfactor.report.document;

import java.util.ArrayList;
import java.util.List;

/**
 * One panel. A point is a position on the base axis, a value, and optionally the two ends of an interval. NaN leaves a
 * gap.
 */
public record Chart(String title, Axis base, Axis value, boolean sideways, List<Series> series) {
    /** How a series is drawn. */
    public enum Mark {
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
        /** Bars over the intervals alone, as in a waterfall. */
        SPAN,
        /** A value at risk, and the shortfall beyond it: the point is (VaR, tail probability, shortfall). */
        TAIL
    }

    /** Points under a name. Each style has its own colour, and its own dashes and symbol for those who cannot see that. */
    public record Series(Mark mark, String name, int style, List<double[]> points) {}

    /**
     * An axis.
     *
     * @param name what it measures, with the unit
     * @param labels the labels of the positions 0, 1, ...; empty for an axis of numbers
     * @param scale how numbers are placed
     * @param floor where a log scale ends; NaN to follow the data
     */
    public record Axis(String name, List<String> labels, Scale scale, double floor) {
        public enum Scale {
            FROM_ZERO,
            FRACTION,
            FREE,
            LOG
        }

        public static Axis labels(String name, List<String> labels) {
            return new Axis(name, labels, Scale.FREE, Double.NaN);
        }

        public static Axis fromZero(String name) {
            return new Axis(name, List.of(), Scale.FROM_ZERO, Double.NaN);
        }

        public static Axis fraction(String name) {
            return new Axis(name, List.of(), Scale.FRACTION, Double.NaN);
        }

        public static Axis free(String name) {
            return new Axis(name, List.of(), Scale.FREE, Double.NaN);
        }

        public static Axis log(String name, double floor) {
            return new Axis(name, List.of(), Scale.LOG, floor);
        }
    }

    /** Returns a chart whose base axis is horizontal. */
    public static Chart upright(String title, Axis base, Axis value) {
        return new Chart(title, base, value, false, new ArrayList<>());
    }

    /** Returns a chart whose base axis is vertical, which leaves room for long labels. */
    public static Chart sideways(String title, Axis base, Axis value) {
        return new Chart(title, base, value, true, new ArrayList<>());
    }

    public Chart add(Mark mark, String name, int style, List<double[]> points) {
        series.add(new Series(mark, name, style, points));
        return this;
    }
}

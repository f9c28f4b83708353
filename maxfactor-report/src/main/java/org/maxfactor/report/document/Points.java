package org.maxfactor.report.document;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.maxfactor.estimation.Interval;

/** The points of a {@link Chart}. */
public final class Points {

    private Points() {}

    public static List<double[]> each(int count, IntFunction<double[]> point) {
        return IntStream.range(0, count).mapToObj(point).toList();
    }

    /** Returns a value with its interval, both times a factor: 100 for percent. */
    public static double[] of(int position, double value, Interval interval, double factor) {
        return new double[] {position, factor * value, factor * interval.lower(), factor * interval.upper()};
    }

    /** Returns the interval of two standard errors each way, for a figure that cannot be negative. */
    public static Interval twoErrors(double value, double error) {
        return new Interval(Math.max(0, value - 2 * error), value + 2 * error);
    }
}

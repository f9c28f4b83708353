package org.maxfactor.report.document;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.function.DoubleFunction;
import org.maxfactor.api.internal.Words;
import org.maxfactor.estimation.Interval;
import org.maxfactor.risk.CountDistribution;

/** Numbers as people read them. A missing one is a dash. */
public final class Figures {
    public static final String MISSING = "-";

    private Figures() {}

    public static String fixed(double value, int decimals) {
        return format("%." + decimals + "f", value);
    }

    /** As {@link #fixed}, with commas between the thousands. */
    public static String grouped(double value, int decimals) {
        return format("%,." + decimals + "f", value);
    }

    /** Returns a number with this many significant digits, or all its whole ones; with an exponent if it is extreme. */
    public static String digits(double value, int digits) {
        if (value == 0 || !Double.isFinite(value)) {
            return fixed(value, 0);
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits));
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent < -5 || exponent > 14
                ? format("%." + (digits - 1) + "e", value)
                : grouped(value, Math.max(0, digits - 1 - exponent));
    }

    /** Returns an error, of which two digits mean something. */
    public static String error(double error) {
        return digits(error, 2);
    }

    public static String pValue(double p) {
        return p < 0.001 ? "< 0.001" : fixed(p, 3);
    }

    /** Returns a power of ten above a numerical error, whose own digits mean little. */
    public static String errorBound(double error) {
        return Double.isFinite(error)
                ? "below 1e" + ((int) Math.floor(Math.log10(Math.max(error, 2e-9))) + 1)
                : "unknown";
    }

    public static String probability(double value) {
        return value > 0.9999 && value < 1 ? fixed(value, 9) : digits(value, 4);
    }

    /** Returns a correlation, without the rounding noise that stands for 0. */
    public static String correlation(double value) {
        return digits(Math.abs(value) < 1e-12 ? 0 : value, 3);
    }

    public static String parameter(double value) {
        return value != 0 && Math.abs(value) < 0.01 ? digits(value, 3) : fixed(value, 4);
    }

    /** Returns the format that shows amounts of about this size with at least five digits, and whole ones as such. */
    public static DoubleFunction<String> amounts(double size) {
        int decimals = size > 0 ? Math.max(0, 4 - (int) Math.floor(Math.log10(size))) : 0;
        return value -> grouped(value, value == Math.rint(value) ? 0 : decimals);
    }

    public static String percent(double fraction) {
        return Double.isFinite(fraction) ? fixed(100 * fraction, 1) + "%" : MISSING;
    }

    public static String withError(String value, double error, DoubleFunction<String> format) {
        return Double.isNaN(error) ? value : value + " (" + format.apply(error) + ")";
    }

    public static String interval(Interval interval, DoubleFunction<String> format) {
        return Double.isNaN(interval.lower()) && Double.isNaN(interval.upper())
                ? MISSING
                : format.apply(interval.lower()) + " to " + format.apply(interval.upper());
    }

    public static String interval(CountDistribution.Interval interval) {
        return Words.count(interval.lower()) + " to " + Words.count(interval.upper());
    }

    private static String format(String pattern, double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? MISSING : value > 0 ? "inf" : "-inf";
        }
        String text = String.format(Locale.ROOT, pattern, value);
        return text.matches("-0\\.?0*") ? text.substring(1) : text;
    }
}

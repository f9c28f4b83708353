package org.maxfactor.cli.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.maxfactor.api.Cohorts;
import org.maxfactor.estimation.Interval;

/** Numbers as a reader wants them, the same in every locale. */
final class Format {
    static final String MISSING = "–";

    private Format() {}

    /** Returns four significant digits, or the whole number if it has more. */
    static String number(double value) {
        return significant(value, 4);
    }

    static String significant(double value, int digits) {
        double size = Math.abs(value);
        if (size == 0) {
            return "0";
        }
        if (size < 1e-5 || size >= 1e15) {
            return format("%." + (digits - 1) + "e", value);
        }
        return fixed(value, Math.max(0, digits - 1 - (int) Math.floor(Math.log10(size))));
    }

    static String fixed(double value, int decimals) {
        return format("%,." + decimals + "f", value);
    }

    static String percent(double fraction) {
        return percent(fraction, 4);
    }

    static String percent(double fraction, int digits) {
        return Double.isNaN(fraction) ? MISSING : significant(100 * fraction, digits) + "%";
    }

    /** Returns a level as it was given: 99.9%, and not 99.90%. */
    static String level(double level) {
        return plain(100 * level) + "%";
    }

    /** Returns a number that a user gave, without padding or rounding noise. */
    static String plain(double value) {
        return new BigDecimal(value, new MathContext(12)).stripTrailingZeros().toPlainString();
    }

    static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    static String count(long count, String one, String many) {
        return count(count) + " " + (count == 1 ? one : many);
    }

    static String range(Interval interval, DoubleFunction<String> format) {
        return Double.isNaN(interval.lower()) && Double.isNaN(interval.upper())
                ? MISSING
                : format.apply(interval.lower()) + " to " + format.apply(interval.upper());
    }

    static String values(Map<String, Double> covariates) {
        return String.join(
                ", ",
                covariates.entrySet().stream()
                        .map(entry -> entry.getKey() + " = " + plain(entry.getValue()))
                        .toList());
    }

    /** Returns a table's size and span. */
    static String shape(Cohorts cohorts) {
        List<String> periods = cohorts.periods();
        return count(cohorts.categories().size(), "category", "categories") + " over "
                + count(periods.size(), "period", "periods") + ", " + periods.get(0)
                + (periods.size() > 1 ? " to " + periods.get(periods.size() - 1) : "");
    }

    private static String format(String pattern, double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? MISSING : value > 0 ? "∞" : "−∞";
        }
        return String.format(Locale.ROOT, pattern, value).replace('-', '−');
    }
}

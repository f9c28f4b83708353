package org.maxfactor.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.maxfactor.api.Cohorts;
import org.maxfactor.estimation.Interval;
import org.maxfactor.risk.CountDistribution;

/** Numbers as people read them. A missing one is a dash. */
final class Figures {
    static final String MISSING = "-";

    private Figures() {}

    static String fixed(double value, int decimals) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? MISSING : value > 0 ? "inf" : "-inf";
        }
        String text = String.format(Locale.ROOT, "%." + decimals + "f", value);
        return text.startsWith("-") && Double.parseDouble(text) == 0 ? text.substring(1) : text;
    }

    /** Returns a number with this many significant digits, and an exponent if it is very small. */
    static String digits(double value, int digits) {
        if (value == 0 || !Double.isFinite(value)) {
            return fixed(value, 0);
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits));
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent < -5 || exponent > 14
                ? String.format(Locale.ROOT, "%." + (digits - 1) + "e", value)
                : fixed(value, Math.max(0, digits - 1 - exponent));
    }

    static String probability(double value) {
        return value > 0.9999 && value < 1 ? fixed(value, 9) : digits(value, 4);
    }

    /** Returns a correlation, without the rounding noise that stands for 0. */
    static String correlation(double value) {
        return digits(Math.abs(value) < 1e-12 ? 0 : value, 3);
    }

    static String parameter(double value) {
        return value != 0 && Math.abs(value) < 0.01 ? digits(value, 3) : fixed(value, 4);
    }

    static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    static String count(long count, String one, String many) {
        return count(count) + " " + (count == 1 ? one : many);
    }

    /** Returns the format that shows amounts of about this size with at least five digits. */
    static DoubleFunction<String> amounts(double size) {
        int decimals = size > 0 ? Math.max(0, 4 - (int) Math.floor(Math.log10(size))) : 0;
        return value -> grouped(value, decimals);
    }

    static String grouped(double value, int decimals) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%,." + decimals + "f", value) : MISSING;
    }

    /** Returns a number as a user would have typed it. */
    static String plain(double value) {
        return new BigDecimal(value)
                .round(new MathContext(12))
                .stripTrailingZeros()
                .toPlainString();
    }

    static String level(double level) {
        return plain(100 * level) + "%";
    }

    static String percent(double fraction) {
        return Double.isFinite(fraction) ? fixed(100 * fraction, 1) + "%" : MISSING;
    }

    static String withError(String value, double error, DoubleFunction<String> format) {
        return Double.isNaN(error) ? value : value + " (" + format.apply(error) + ")";
    }

    static String interval(Interval interval, DoubleFunction<String> format) {
        return Double.isNaN(interval.lower()) && Double.isNaN(interval.upper())
                ? MISSING
                : format.apply(interval.lower()) + " to " + format.apply(interval.upper());
    }

    static String interval(CountDistribution.Interval interval) {
        return count(interval.lower()) + " to " + count(interval.upper());
    }

    static String values(Map<String, Double> values) {
        return values.entrySet().stream()
                .map(value -> value.getKey() + " = " + plain(value.getValue()))
                .collect(Collectors.joining(", "));
    }

    /** Says how much data a table holds. */
    static String data(Cohorts cohorts) {
        List<String> periods = cohorts.periods();
        long exposed = 0;
        long events = 0;
        long missing = 0;
        for (int j = 0; j < periods.size(); j++) {
            for (int r = 0; r < cohorts.categories().size(); r++) {
                exposed += cohorts.exposed(j, r);
                events += cohorts.events(j, r);
                missing += cohorts.exposed(j, r) == 0 ? 1 : 0;
            }
        }
        return count(periods.size(), "period", "periods") + " (" + periods.get(0)
                + (periods.size() > 1 ? " to " + periods.get(periods.size() - 1) : "") + "), "
                + count(cohorts.categories().size(), "category", "categories") + ", "
                + count(events, "event", "events") + " among " + count(exposed) + " exposed"
                + (missing > 0 ? ", " + count(missing, "cell", "cells") + " missing" : "");
    }
}

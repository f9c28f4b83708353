package org.maxfactor.api;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.maxfactor.api.internal.Words;

/**
 * How long a period is, and so the horizon of a forecast.
 *
 * @param years the length in years: 0.25 for a quarter
 */
public record PeriodLength(double years) {
    private static final double DAYS = 365.25;

    /** Dates this close to a whole number of months apart count as that: month ends move with weekends. */
    private static final double SLACK_DAYS = 4;

    /** A calendar year, a fiscal one such as 2007/08, or a half such as 2007H2. Other numbers only count periods. */
    private static final Pattern YEAR =
            Pattern.compile("(1[6-9]\\d\\d|2[01]\\d\\d)(?:[/-](\\d\\d|\\d{4})|[ -]?[HhSs]([12]))?");

    /** Checks that the length is from a day to a century. */
    public PeriodLength {
        InputException.requireWithin("The length of a period in years", years, 1 / DAYS, 100);
    }

    /** Returns the smallest step between periods with these labels, if they all tell a calendar time. */
    public static Optional<PeriodLength> of(List<String> labels) {
        double[] times = Arrays.stream(calendarTimes(labels)).sorted().toArray();
        double step = Double.POSITIVE_INFINITY;
        for (int j = 1; j < times.length; j++) {
            step = Math.min(step, times[j] - times[j - 1]);
        }
        if (!(step * DAYS > 0.5 && step <= 100)) {
            return Optional.empty();
        }
        double months = Math.rint(12 * step);
        boolean whole = months > 0 && Math.abs(step - months / 12) * DAYS <= SLACK_DAYS;
        return Optional.of(new PeriodLength(whole ? months / 12 : Math.rint(step * DAYS) / DAYS));
    }

    /** Returns the length in words: a year, a quarter, 5 years. */
    @Override
    public String toString() {
        long months = Math.round(12 * years);
        if (Math.abs(12 * years - (double) months) > 1e-3) {
            long days = Math.round(years * DAYS);
            return days == 1 ? "a day" : days == 7 ? "a week" : Words.count(days) + " days";
        }
        return switch ((int) months) {
            case 1 -> "a month";
            case 3 -> "a quarter";
            case 6 -> "half a year";
            case 12 -> "a year";
            default -> months % 12 == 0 ? months / 12 + " years" : months + " months";
        };
    }

    /** Returns each label's start in years, or NaN. */
    static double[] calendarTimes(List<String> labels) {
        boolean fiscal = labels.stream().allMatch(PeriodLength::isFiscalYear);
        return labels.stream().mapToDouble(label -> calendarTime(label, fiscal)).toArray();
    }

    /** Returns how far, in years, a time may lie from a whole number of these periods. */
    double slack() {
        return Math.min(years / 4, SLACK_DAYS / DAYS);
    }

    private static boolean isFiscalYear(String label) {
        Matcher year = YEAR.matcher(label);
        return year.matches()
                && year.group(2) != null
                && Integer.parseInt(year.group(2)) % 100 == (Integer.parseInt(year.group(1)) + 1) % 100;
    }

    /** Returns a label's start in years, or NaN. */
    private static double calendarTime(String label, boolean fiscal) {
        Matcher year = YEAR.matcher(label);
        if (year.matches() && (fiscal || year.group(2) == null)) {
            return Integer.parseInt(year.group(1)) + ("2".equals(year.group(3)) ? 0.5 : 0);
        }
        return label.matches("-?[\\d.]+") ? Double.NaN : Periods.time(label).orElse(Double.NaN);
    }
}

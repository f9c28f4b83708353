package org.maxfactor.io.cohort;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.PeriodLength;
import org.maxfactor.api.Periods;

/** The days that the periods of one table cover, as far as their labels tell. */
final class PeriodSpans {
    private static final Pattern YEAR = Pattern.compile("(1[6-9]\\d\\d|2[01]\\d\\d)(?:[ -]?([QqHhSs])([1-4]))?");
    private static final Pattern MONTH = Pattern.compile("\\d{4}-\\d\\d");
    private static final Pattern DAY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

    /** The first and the last working day of a month are within this many days of its ends. */
    private static final int SLACK_DAYS = 4;

    /** The days from the first to the last, both included. */
    record Span(LocalDate first, LocalDate last) {
        static Span months(YearMonth first, int months) {
            return new Span(first.atDay(1), first.plusMonths(months - 1L).atEndOfMonth());
        }
    }

    private final List<String> labels;
    private final boolean fiscal;

    /**
     * Takes all the labels of a table in their usual forms, before any selection: their step is the periods' length.
     *
     * @param fiscal whether the years are fiscal ones, which may begin in any month
     */
    PeriodSpans(Collection<String> labels, boolean fiscal) {
        this.labels = List.copyOf(labels);
        this.fiscal = fiscal;
    }

    /** Returns whether the periods are named after fiscal years. */
    boolean areFiscal() {
        return fiscal;
    }

    /** Returns the year, half, quarter, month or day that a label names; null if it names none. */
    static @Nullable Span named(String label) {
        Matcher year = YEAR.matcher(label);
        if (year.matches()) {
            int months = year.group(2) == null ? 12 : year.group(2).equalsIgnoreCase("Q") ? 3 : 6;
            int before = year.group(3) == null ? 0 : months * (Integer.parseInt(year.group(3)) - 1);
            return before < 12 ? Span.months(YearMonth.of(Integer.parseInt(year.group(1)), before + 1), months) : null;
        }
        if (Periods.time(label).isEmpty()) {
            return null;
        }
        if (DAY.matcher(label).matches()) {
            return new Span(LocalDate.parse(label), LocalDate.parse(label));
        }
        return MONTH.matcher(label).matches() ? Span.months(YearMonth.parse(label), 1) : null;
    }

    /** Returns the days of each period whose label tells them. */
    Map<String, Span> all() {
        Map<String, Span> spans = new HashMap<>();
        Optional<PeriodLength> length = PeriodLength.of(labels);
        double months = 12 * length.map(PeriodLength::years).orElse(0.0);
        int wholeMonths = Math.abs(months - Math.rint(months)) < 1e-6 ? (int) Math.rint(months) : 0;
        for (String label : fiscal ? List.<String>of() : labels) {
            Span span = named(label);
            if (span != null && !YEAR.matcher(label).matches()) {
                span = MONTH.matcher(label).matches()
                        ? aroundMonth(YearMonth.parse(label), Math.max(wholeMonths, 1))
                        : aroundDay(span.first, wholeMonths);
            }
            if (span != null) {
                spans.put(label, span);
            }
        }
        return spans;
    }

    /** A month stands for the quarter, the half or the year of the calendar that it begins or ends. */
    private static @Nullable Span aroundMonth(YearMonth month, int months) {
        if (12 % months != 0) {
            return null;
        }
        if ((month.getMonthValue() - 1) % months == 0) {
            return Span.months(month, months);
        }
        return month.getMonthValue() % months == 0 ? Span.months(month.minusMonths(months - 1L), months) : null;
    }

    /** The first day of a month begins its period, and the last day of a month ends it. */
    private static @Nullable Span aroundDay(LocalDate day, int months) {
        YearMonth month = YearMonth.from(day);
        if (months == 0) {
            return null;
        }
        if (months == 1 || day.getDayOfMonth() <= SLACK_DAYS) {
            return Span.months(month, months);
        }
        return day.lengthOfMonth() - day.getDayOfMonth() < SLACK_DAYS
                ? Span.months(month.minusMonths(months - 1L), months)
                : null;
    }
}

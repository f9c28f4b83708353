package org.maxfactor.io.cohort;

import static java.time.temporal.ChronoUnit.DAYS;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.maxfactor.api.Remedy;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cohort.PeriodSpans.Span;
import org.maxfactor.io.table.Table;

/** Gives each period of the cohorts the rows of a covariate file that it holds, and their average. */
final class CovariateJoin {
    private static final double MONTH_DAYS = 365.25 / 12;

    /** A weekend with holidays, during which a daily series has no values. */
    private static final int IDLE_DAYS = 6;

    private record Dated(Span span, PeriodAccumulator tally) {}

    private final Table table;
    private final Timeline file;
    private final PeriodSpans calendar;
    private final Map<String, Span> spans;
    private final NavigableMap<LocalDate, Dated> dated = new TreeMap<>();
    private final Map<String, List<Dated>> held = new LinkedHashMap<>();

    CovariateJoin(Table table, Timeline file, PeriodSpans calendar) {
        this.table = table;
        this.file = file;
        this.calendar = calendar;
        spans = calendar.all();
        if (!file.spans.areFiscal()) {
            file.periods.forEach((label, tally) -> {
                Span span = PeriodSpans.named(label);
                if (span != null) {
                    dated.put(span.first(), new Dated(span, tally));
                }
            });
        }
    }

    /** Returns each covariate's value in each period, and records those that are missing. */
    Map<String, List<Double>> values(Collection<String> names, List<String> periods) {
        periods.forEach(period -> held.put(period, within(period)));
        boolean sameLabels = file.periods.keySet().containsAll(periods)
                && held.values().stream().allMatch(rows -> rows.size() <= 1);
        if (sameLabels) {
            List<PeriodAccumulator> tallies =
                    periods.stream().map(file.periods::get).toList();
            tallies.forEach(tally -> table.problems.addAll(tally.problems));
            return CovariateFile.values(table, names, tallies);
        }
        requireRows(names);
        held.values().forEach(rows -> rows.forEach(row -> table.problems.addAll(row.tally.problems)));
        table.problems.throwIfAny(table.input);
        Span first = Objects.requireNonNull(spans.get(periods.get(0)));
        table.notes.add("each row in the period that holds it (" + periods.get(0) + " is " + first.first() + " to "
                + first.last() + ")");
        Map<String, List<Double>> values = new LinkedHashMap<>();
        names.forEach(name -> values.put(name, averages(name)));
        return values;
    }

    private List<Dated> within(String period) {
        Span span = spans.get(period);
        return span == null
                ? List.of()
                : dated.subMap(span.first(), true, span.last(), true).values().stream()
                        .filter(row -> !row.span.last().isAfter(span.last()))
                        .toList();
    }

    private void requireRows(Collection<String> names) {
        List<String> empty = held.keySet().stream()
                .filter(period -> within(period).isEmpty())
                .toList();
        if (empty.isEmpty()) {
            return;
        }
        table.problems.throwIfAny(table.input);
        List<String> absent = empty.stream()
                .filter(period -> !file.periods.containsKey(period))
                .toList();
        List<String> shown = absent.isEmpty() ? empty : absent;
        String cause = "the covariate " + Labels.list(names, 10) + " has no row for the period "
                + Labels.list(shown, 20) + ". The file has " + Labels.list(file.periods.keySet(), 3) + ". ";
        boolean partlyByLabel = absent.size() < empty.size();
        boolean timed = calendar.areFiscal() || PeriodSpans.named(shown.get(0)) != null;
        if (!partlyByLabel && !dated.isEmpty() && timed && !spans.containsKey(shown.get(0))) {
            throw table.input.refusal(
                    "period-without-dates",
                    cause,
                    calendar.areFiscal() ? "A fiscal year may begin in any month. " : "",
                    "The periods' labels do not tell which days they cover: name each period of the cohorts by the first"
                            + " day of its first month, such as 2007-04-01, or give this file the cohorts' labels.");
        }
        throw table.input.refusal(
                "covariate-missing", cause, "Add the rows, or select with ", Remedy.Setting.PERIODS, ".");
    }

    private List<Double> averages(String name) {
        long step = step(name);
        List<Double> averages = new ArrayList<>();
        List<String> partial = new ArrayList<>();
        held.forEach((period, rows) -> {
            BigDecimal sum = BigDecimal.ZERO;
            List<LocalDate> days = new ArrayList<>();
            for (Dated row : rows) {
                PeriodAccumulator.Covariate covariate = row.tally.covariates.get(name);
                if (covariate != null) {
                    // In decimals, so that 4.3, 4.4 and 4.5 give the very 4.4 that a user would write.
                    sum = sum.add(BigDecimal.valueOf(covariate.value()));
                    days.add(row.span.first());
                }
            }
            if (days.isEmpty()) {
                table.problems.add(
                        rows.get(0).tally.line, "the covariate " + name + " has no value in period " + period);
                return;
            }
            averages.add(sum.divide(BigDecimal.valueOf(days.size()), MathContext.DECIMAL128)
                    .doubleValue());
            if (days.size() > 1) {
                table.notes.add("several values in a period averaged");
            }
            String cover = shortfall(Objects.requireNonNull(spans.get(period)), days, step);
            if (!cover.isEmpty()) {
                partial.add(period + " (" + cover + ")");
            }
        });
        if (!partial.isEmpty()) {
            table.notes.add(name + " only partly covers " + Labels.list(partial, 10));
        }
        return averages;
    }

    /** Returns the usual number of days between a covariate's values: one file may hold series of several steps. */
    private long step(String name) {
        List<LocalDate> days = dated.values().stream()
                .filter(row -> row.tally.covariates.containsKey(name))
                .map(row -> row.span.first())
                .toList();
        List<Long> steps = new ArrayList<>();
        for (int i = 1; i < days.size(); i++) {
            steps.add(DAYS.between(days.get(i - 1), days.get(i)));
        }
        steps.sort(null);
        return steps.isEmpty() ? Integer.MAX_VALUE : steps.get((steps.size() - 1) / 2);
    }

    /** Says how values on these days fall short of covering a period; empty if they do not. */
    private static String shortfall(Span period, List<LocalDate> days, long step) {
        if (step >= MONTH_DAYS - IDLE_DAYS) {
            long months = Math.round((double) DAYS.between(period.first(), period.last()) / MONTH_DAYS);
            long expected = months / Math.round((double) step / MONTH_DAYS);
            return days.size() < expected ? days.size() + " of " + expected + " values" : "";
        }
        LocalDate before = period.first().minusDays(1);
        long gap = DAYS.between(days.get(days.size() - 1), period.last().plusDays(1));
        for (LocalDate day : days) {
            gap = Math.max(gap, DAYS.between(before, day));
            before = day;
        }
        return gap > step + IDLE_DAYS ? "no value for " + (gap - 1) + " days" : "";
    }
}

package org.maxfactor.io.cohort;

import static org.maxfactor.io.table.Columns.ABSENT;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Remedy.Setting;
import org.maxfactor.io.cell.Heading;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Limits;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.source.Problems;
import org.maxfactor.io.table.Numbers;
import org.maxfactor.io.table.Numbers.Kind;
import org.maxfactor.io.table.Table;

/** Streams the rows of a cohort table into a tally for each period as written. */
final class CohortRows {

    final Map<String, PeriodAccumulator> periods = new LinkedHashMap<>();
    final Set<String> categories = new LinkedHashSet<>();
    final Set<String> unselected = new LinkedHashSet<>();

    /** A row of totals has no outcome, which is a fault only if its category turns out to be no total. */
    final Map<String, Problems> faultsOfTotals = new LinkedHashMap<>();

    final Numbers numbers;
    final @Nullable Outcomes outcomes;

    private final Table table;
    private final CohortLayout layout;
    private final Map<String, Integer> covariates;
    private final RowSums sums;

    /** The selected categories, less what a slip in typing changes. */
    private final Set<String> selected;

    private final boolean periodSpans;
    private final boolean categorySpans;
    private String periodAbove = "";
    private String categoryAbove = "";
    private int cells;
    private int rowsKept;

    CohortRows(Table table, CohortLayout layout, Map<String, Integer> covariates, RowSums sums) {
        this.sums = sums;
        this.table = table;
        this.layout = layout;
        this.covariates = covariates;
        selected = table.options.categories.stream().map(Labels::essence).collect(Collectors.toSet());
        outcomes =
                layout.isPerRisk() ? new Outcomes(table, layout.counts().get(0).events()) : null;
        List<Numbers.Column> columns = new ArrayList<>();
        for (CohortLayout.Counts counts : layout.counts()) {
            if (counts.exposed() != ABSENT) {
                columns.add(new Numbers.Column(counts.exposed(), Kind.COUNT));
            }
            columns.add(
                    counts.measure() == Role.EVENTS
                            ? new Numbers.Column(counts.events(), Kind.COUNT, counts.exposed())
                            : new Numbers.Column(counts.events(), Kind.PROPORTION));
        }
        int[] values = columns.stream().mapToInt(Numbers.Column::index).toArray();
        covariates.values().forEach(column -> columns.add(new Numbers.Column(column, Kind.ANY)));
        numbers = new Numbers(table, columns);
        boolean grouped = !layout.category().isAbsent() && !layout.isPerRisk();
        periodSpans = grouped && spans(table, layout.period().index());
        categorySpans = grouped
                && !layout.category().isJoined()
                && spans(table, layout.category().first());
        table.forEach(
                values,
                row -> periods.containsKey(layout.period().label(row))
                        || categories.contains(layout.category().label(row)),
                this::add);
    }

    /** Returns whether a column gives each label once, at the top of its rows, as merged cells and pivot tables do. */
    private static boolean spans(Table table, int column) {
        Set<String> seen = new HashSet<>();
        for (Row row : table.sample()) {
            if (!row.cell(column).isEmpty() && !seen.add(row.cell(column))) {
                return false;
            }
        }
        return true;
    }

    private void add(Row row) {
        String period = layout.period().label(row);
        String category = layout.category().label(row);
        if (period.isEmpty() || (category.isEmpty() && !layout.category().isAbsent())) {
            // Totals: "Total" in any cell, or a pivot table's "2001 Total" and "BB Total".
            if (isSubtotal(period)) {
                period = period.substring(0, period.length() - Labels.TOTAL.length())
                        .strip();
                category = Labels.TOTAL;
            } else if (isSubtotal(category)) {
                category = category.substring(0, category.length() - Labels.TOTAL.length())
                        .strip();
                period = Labels.TOTAL;
            } else if (category.isEmpty()
                    && !Labels.isTotal(period)
                    && Heading.of(period).says("(total|sum) (of |for )?(all.*|\\d{4}( to)? \\d{4})")) {
                period = Labels.TOTAL;
                category = Labels.TOTAL;
            } else if (row.filled().stream().anyMatch(Labels::isTotal)) {
                period = period.isEmpty()
                        ? (periodSpans && isSubtotalBelow(periodAbove) ? periodAbove : Labels.TOTAL)
                        : period;
                category = category.isEmpty() ? Labels.TOTAL : category;
            } else if (period.isEmpty() ? periodSpans && !category.isEmpty() : categorySpans) {
                table.notes.add("empty labels as those above them");
                category = period.isEmpty() ? category : categoryAbove;
                period = period.isEmpty() ? periodAbove : period;
            }
        }
        periodAbove = period;
        categoryAbove = category;
        if (period.isEmpty()) {
            table.problems.add(row.line, table.name(layout.period().index()), "", "must name the period");
            return;
        }
        PeriodAccumulator tally = periods.get(period);
        if (tally == null) {
            tally = new PeriodAccumulator(period, row.line);
            periods.put(period, tally);
        }
        int outcome = outcomes == null ? 0 : outcomes.of(row);
        for (CohortLayout.Counts counts : layout.counts()) {
            String label = counts.category() != null
                    ? counts.category()
                    : layout.category().isAbsent() ? CohortLayout.ONLY_CATEGORY : category;
            if (label.isEmpty()) {
                tally.problems.add(row.line, layout.category().name(table), "", "must name the category");
            } else if (selected.isEmpty() || isSelected(label)) {
                add(row, tally, label, counts, outcome);
            } else if (unselected.size() < Cohorts.MAX_CATEGORIES) {
                unselected.add(label);
            }
        }
        if (!covariates.isEmpty()) {
            for (Map.Entry<String, Integer> covariate : covariates.entrySet()) {
                tally.read(covariate.getKey(), row, covariate.getValue(), numbers);
            }
        }
        if (periods.size() > Limits.PERIOD_LABELS || cells > Limits.CELLS) {
            throw table.input.refusal(
                    row.line,
                    "too-many-periods",
                    "the table has too many periods: the limit is " + Cohorts.MAX_PERIODS + ". Is "
                            + table.name(layout.period().index())
                            + " the period? ",
                    Setting.COLUMNS.to("period", "NAME"),
                    " names another.");
        }
    }

    private boolean isSelected(String label) {
        return categories.contains(label) || (!unselected.contains(label) && selected.contains(Labels.essence(label)));
    }

    /** A total in the rows of a period is that period's, unless it has one already. */
    private boolean isSubtotalBelow(String period) {
        PeriodAccumulator tally = periods.get(period);
        return tally != null
                && categories.size() > 1
                && tally.cells.keySet().stream().noneMatch(Labels::isTotal)
                && (periods.size() == 1 || categories.stream().anyMatch(Labels::isTotal));
    }

    private static boolean isSubtotal(String label) {
        return label.toLowerCase(Locale.ROOT).endsWith(" total") && !Labels.isTotal(label);
    }

    private void add(Row row, PeriodAccumulator tally, String category, CohortLayout.Counts counts, int outcome) {
        boolean first = !tally.cells.containsKey(category);
        if (first) {
            cells++;
            if (categories.add(category) && categories.size() > Cohorts.MAX_CATEGORIES + 1) {
                throw table.input.refusal(
                        row.line,
                        "too-many-categories",
                        "the table has more than the limit of " + Cohorts.MAX_CATEGORIES
                                + " categories. Select some with ",
                        Setting.CATEGORIES,
                        ", or name another column with ",
                        Setting.COLUMNS.to("category", "NAME"),
                        ".");
            }
        }
        PeriodAccumulator.Cell cell = new PeriodAccumulator.Cell(row.line, counts);
        long faults = tally.problems.count();
        if (outcomes == null) {
            readCounts(row, cell, tally.problems);
        } else {
            if (outcome < 0) {
                boolean total = !layout.category().isAbsent() && Labels.isTotal(category);
                outcomes.fault(
                        row, total ? faultsOfTotals.computeIfAbsent(category, same -> new Problems()) : tally.problems);
            }
            cell.exposed = counts.exposed() == ABSENT ? 1 : count(row, counts.exposed(), tally.problems);
            cell.events = Math.max(outcome, 0) * cell.exposed;
        }
        cell.faulty = tally.problems.count() > faults || outcome < 0;
        cell.summable = outcomes != null || table.options.sumRows;
        cell.level = sums.level(row);
        if (tally.add(category, cell) && !first && ++rowsKept > Limits.CELLS) {
            tally.problems.throwIfAny(table.input);
            throw table.input.error(
                    row.line,
                    "more than the limit of " + Limits.CELLS + " rows to be summed have rates or fractional counts.");
        }
    }

    private void readCounts(Row row, PeriodAccumulator.Cell cell, Problems problems) {
        int column = cell.columns.events();
        String events = row.cell(column);
        if (Labels.isMissing(row.cell(cell.columns.exposed())) && Labels.isMissing(events)) {
            table.notes.add("cohorts without figures taken as missing");
            return;
        }
        cell.exposed = count(row, cell.columns.exposed(), problems);
        if (isWithheld(row.cell(cell.columns.exposed())) || isWithheld(events)) {
            problems.hint(
                    "A figure that is withheld cannot be fitted. Use only the cohorts that have theirs, with ",
                    Setting.CATEGORIES,
                    " or ",
                    Setting.PERIODS,
                    ".");
        }
        if (Labels.isMissing(events)) {
            if (cell.exposed > 0) {
                problems.add(row.line, table.name(column), events, "is not a number, but the cohort has risks exposed");
                problems.hint(
                        "Write 0 for no events. For a cohort that was not observed, leave both cells empty, or leave it out with ",
                        Setting.PERIODS,
                        ".");
            }
        } else if (cell.columns.measure() == Role.EVENTS) {
            cell.events = count(row, column, problems);
            if (events.endsWith("%")) {
                problems.hint("If these are rates, ", cell.columns.asRates(table), ".");
            }
        } else {
            BigDecimal rate = numbers.exact(row, column, Kind.PROPORTION, problems);
            if (rate != null && rate.signum() < 0) {
                problems.add(row.line, table.name(column), events, "is negative");
            }
            cell.rate = rate;
            cell.percentSign = events.endsWith("%");
        }
    }

    /** Official statistics put a word where a count is too small to publish, or has no population. */
    private static boolean isWithheld(String cell) {
        return cell.equalsIgnoreCase("suppressed") || cell.equalsIgnoreCase("not applicable");
    }

    private double count(Row row, int column, Problems problems) {
        double count = numbers.read(row, column, Kind.COUNT, problems);
        if (count < 0) {
            problems.add(row.line, table.name(column), row.cell(column), "is negative");
        }
        return count;
    }
}

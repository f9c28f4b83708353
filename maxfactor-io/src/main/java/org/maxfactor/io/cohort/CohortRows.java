package org.maxfactor.io.cohort;

import static org.maxfactor.io.table.Columns.ABSENT;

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
import org.maxfactor.api.Observation;
import org.maxfactor.api.Remedy.Setting;
import org.maxfactor.io.cell.Heading;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Limits;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.source.Problems;
import org.maxfactor.io.table.Columns;
import org.maxfactor.io.table.Numbers;
import org.maxfactor.io.table.Numbers.Kind;
import org.maxfactor.io.table.PeriodHeader;
import org.maxfactor.io.table.Table;

/** Streams the rows of a cohort table into a tally for each period as written. */
final class CohortRows {

    final Map<String, PeriodAccumulator> periods = new LinkedHashMap<>();
    final Set<String> categories = new LinkedHashSet<>();
    final Set<String> unselected = new LinkedHashSet<>();

    /** A row of totals has no outcome, which is a fault only if its category turns out to be no total. */
    final Map<String, Problems> faultsOfTotals = new LinkedHashMap<>();

    final Numbers numbers;
    final GroupColumn groups;
    /** Whether the rows of one period and category are summed. */
    final boolean summed;

    final @Nullable Outcomes outcomes;

    private final Table table;
    private final CohortLayout layout;
    private final Map<String, Integer> covariates;
    private final RowSums sums;
    private final CellReader reader;

    /** The selected categories, less what a slip in typing changes. */
    private final Set<String> selected;

    private final int[] values;
    private final boolean periodSpans;
    private final boolean categorySpans;
    private String periodAbove = "";
    private String categoryAbove = "";
    private int cells;
    private int rowsKept;

    CohortRows(Table table, Columns roles, CohortLayout layout, Map<String, Integer> covariates, RowSums sums) {
        groups = new GroupColumn(table, roles);
        summed = layout.isPerRisk() || sums.wanted;
        boolean timed = layout.observation(table) == Observation.POISSON;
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
                columns.add(new Numbers.Column(counts.exposed(), timed ? Kind.TIME : Kind.COUNT));
            }
            columns.add(
                    counts.measure() == Role.EVENTS
                            ? new Numbers.Column(counts.events(), Kind.COUNT, timed ? ABSENT : counts.exposed())
                            : new Numbers.Column(counts.events(), Kind.PROPORTION));
        }
        values = columns.stream().mapToInt(Numbers.Column::index).toArray();
        covariates.values().forEach(column -> columns.add(new Numbers.Column(column, Kind.ANY)));
        numbers = new Numbers(table, columns);
        reader = new CellReader(
                table,
                numbers,
                timed,
                layout.isPerRisk()
                        && layout.counts().get(0).exposed() != ABSENT
                        && roles.sample.countsRisks(layout.counts().get(0).exposed())
                        && roles.sample.holdsCounts(layout.counts().get(0).exposed()));
        boolean grouped = !layout.category().isAbsent() && !layout.isPerRisk();
        periodSpans = grouped && spans(table, layout.period().index());
        categorySpans = grouped
                && !layout.category().isJoined()
                && spans(table, layout.category().first());
    }

    /** Reads a table whose periods run down the page. */
    void read() {
        table.forEach(
                values,
                row -> periods.containsKey(layout.period().label(row))
                        || categories.contains(layout.category().label(row)),
                this::add);
    }

    /** Reads a table whose periods run across the page. */
    void read(Transposed across) {
        for (int column : across.periods) {
            String period = PeriodHeader.period(table.names().get(column));
            PeriodAccumulator tally =
                    periods.computeIfAbsent(period, label -> new PeriodAccumulator(label, table.headerLine()));
            across.covariates.forEach((name, row) -> tally.read(name, row, column, numbers));
            across.categories.forEach((category, lines) -> {
                Transposed.Line exposed = lines.get(Role.EXPOSED);
                Role measure = exposed != null && lines.containsKey(Role.EVENTS) ? Role.EVENTS : Role.RATE;
                Transposed.Line events = lines.get(measure);
                if (events != null && (selected.isEmpty() || isSelected(category))) {
                    PeriodAccumulator.Cell cell = open(
                            events.row(),
                            tally,
                            category,
                            new CohortLayout.Counts(null, exposed == null ? ABSENT : column, column, measure));
                    Row sizes = exposed == null ? events.row() : exposed.row();
                    cell.rowName = events.name();
                    cell.exposedLine = sizes.line;
                    groups.read(sizes, category);
                    reader.read(sizes, events.row(), cell, tally.problems);
                    tally.add(category, cell);
                } else {
                    unselected.add(category);
                }
            });
        }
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

    private PeriodAccumulator.Cell open(Row row, PeriodAccumulator tally, String category, CohortLayout.Counts counts) {
        if (!tally.cells.containsKey(category)) {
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
        groups.read(row, category);
        return new PeriodAccumulator.Cell(row.line, counts);
    }

    private void add(Row row, PeriodAccumulator tally, String category, CohortLayout.Counts counts, int outcome) {
        boolean first = !tally.cells.containsKey(category);
        PeriodAccumulator.Cell cell = open(row, tally, category, counts);
        if (outcomes == null) {
            reader.read(row, row, cell, tally.problems);
        } else {
            if (outcome < 0) {
                boolean total = !layout.category().isAbsent() && Labels.isTotal(category);
                outcomes.fault(
                        row, total ? faultsOfTotals.computeIfAbsent(category, same -> new Problems()) : tally.problems);
            }
            reader.readOutcome(row, outcome, cell, tally.problems);
        }
        cell.summable = summed;
        cell.level = sums.level(row);
        if (tally.add(category, cell) && !first && ++rowsKept > Limits.CELLS) {
            tally.problems.throwIfAny(table.input);
            throw table.input.error(
                    row.line,
                    "more than the limit of " + Limits.CELLS + " rows to be summed have rates or fractional counts.");
        }
    }
}

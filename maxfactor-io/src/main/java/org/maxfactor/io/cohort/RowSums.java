package org.maxfactor.io.cohort;

import static org.maxfactor.io.table.Columns.ABSENT;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Message;
import org.maxfactor.api.Observation;
import org.maxfactor.api.Remedy.Setting;
import org.maxfactor.api.internal.Words;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Numeral;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.table.Columns;
import org.maxfactor.io.table.Table;

/** Sums the rows that have one period and category, without counting the totals among them twice. */
final class RowSums {
    private final Table table;
    private final Columns columns;

    /** Whether rows with counts are summed: as asked, or because each is a policy. */
    final boolean wanted;

    /** The columns that may tell such rows apart, and so may say Total. */
    private final int[] keys;

    RowSums(Table table, Columns columns, CohortLayout layout) {
        this.table = table;
        this.columns = columns;
        CohortLayout.Counts counts = layout.counts().get(0);
        if (table.options.sumRows && (counts.isRateAlone() || table.isTransposed())) {
            throw table.headerError(
                    Setting.SUM_ROWS,
                    counts.isRateAlone()
                            ? " needs cohort sizes: rates alone cannot be summed."
                            : " does not apply where the periods run across the page.");
        }
        boolean policies = layout.observation(table) == Observation.POISSON
                && !table.isTransposed()
                && !layout.isPerRisk()
                && counts.category() == null
                && ClaimsLayout.hasRowPerPolicy(table, columns, layout);
        if (policies && !table.options.sumRows) {
            table.notes.add("one row per policy, summed");
        }
        wanted = table.options.sumRows || policies;
        // A row that is one risk is no total, whatever the risk is called.
        boolean summed = layout.isPerRisk() ? counts.exposed() != ABSENT : wanted;
        keys = IntStream.range(0, summed ? table.names().size() : 0)
                .filter(column -> columns.isFree(column) || (layout.isPerRisk() && column == counts.events()))
                .filter(column -> columns.sample.values(column).isEmpty()
                        || !columns.sample.values(column).stream()
                                .allMatch(cell -> Numeral.of(cell).isNumber()))
                .limit(Long.SIZE)
                .toArray();
    }

    /** Returns a bit for each key over which a row is a total: the key says so, or is empty beside one that does. */
    long level(Row row) {
        long totals = 0;
        long empty = 0;
        for (int i = 0; i < keys.length; i++) {
            String cell = row.cell(keys[i]);
            empty |= cell.isEmpty() ? 1L << i : 0;
            totals |= Labels.isTotal(cell) || (table.options.sumRows && Labels.mentionsTotal(cell)) ? 1L << i : 0;
        }
        return totals == 0 ? 0 : totals | empty;
    }

    /** Replaces each cell that has several parts by the sum of the finest, against which the others are checked. */
    void fold(Collection<PeriodAccumulator> periods, boolean perRisk) {
        List<Long> totals = new ArrayList<>();
        List<PeriodAccumulator.Cell> sums = new ArrayList<>();
        for (PeriodAccumulator period : periods) {
            period.cells.replaceAll((category, cell) -> {
                Map<Long, PeriodAccumulator.Cell> levels = new LinkedHashMap<>();
                for (PeriodAccumulator.Cell part : cell.parts()) {
                    levels.merge(part.level, part, PeriodAccumulator.Cell::plus);
                }
                PeriodAccumulator.Cell finest = levels.values().stream()
                        .min(Comparator.comparingInt(part -> Long.bitCount(part.level)))
                        .orElse(cell);
                for (PeriodAccumulator.Cell total : levels.values()) {
                    if (total.level != finest.level) {
                        totals.add(total.line);
                        check(total, finest, perRisk);
                    }
                }
                finest.others = null;
                if (finest.exposed > Cohorts.MAX_EXPOSED && !finest.faulty) {
                    table.problems.add(
                            finest.line,
                            "the rows sum to more than the limit of " + Cohorts.MAX_EXPOSED + " risks in a cohort");
                }
                if (finest.timed && finest.exposed == 0 && finest.events > 0 && !finest.faulty) {
                    table.problems.add(
                            finest.line,
                            "this cohort has " + Words.plain(finest.events) + " events, but no time at risk");
                }
                if (finest.rows > 1) {
                    sums.add(finest);
                }
                return finest;
            });
        }
        totals.sort(null);
        table.noteTotals(totals);
        if (table.options.sumRows && !perRisk) {
            table.notes.add(sums.isEmpty() ? "no rows to sum" : "summed the rows of each period and category");
            doubt(sums);
        }
    }

    private void check(PeriodAccumulator.Cell total, PeriodAccumulator.Cell sum, boolean perRisk) {
        double slack = total.rounded || sum.rounded ? sum.rows : 0;
        double timeSlack = total.timed ? Totals.timeSlack(total.exposed, sum.rows) : slack;
        boolean differs = Math.abs(total.exposed - sum.exposed) > timeSlack
                || (!perRisk && Math.abs(total.events - sum.events) > slack);
        if (differs && !total.faulty && !sum.faulty && total.exposed > 0) {
            table.problems.add(
                    total.line,
                    "this total has " + Words.plain(total.exposed) + " exposed and " + Words.plain(total.events)
                            + " events, but the other rows of its period and category sum to "
                            + Words.plain(sum.exposed) + " and " + Words.plain(sum.events));
            table.problems.hint(
                    sum.rows > 1 && Math.abs(sum.largestExposed - total.exposed) < 0.5
                            ? Message.of(
                                    "Rows that share one population cannot be summed. Make the column that tells them"
                                            + " apart the category, or part of it, with ",
                                    Setting.COLUMNS.to("category", "NAME"),
                                    ".")
                            : "Rows may be missing. Mend or delete the total.");
        }
    }

    /** Warns of patterns that rows of distinct risks would hardly show in every cohort. */
    private void doubt(List<PeriodAccumulator.Cell> sums) {
        if (sums.size() < 2) {
            return;
        }
        if (sums.stream().allMatch(sum -> Math.abs(sum.largestExposed * sum.rows - sum.exposed) < 0.5)) {
            columns.warn(
                    "summed-one-population",
                    "the rows that are summed have the same number exposed in every cohort. If they are copies, or"
                            + " causes in one population, the sum counts each risk several times.");
        } else if (sums.stream()
                .allMatch(sum -> sum.rows > 2
                        && Math.abs(2 * sum.largestExposed - sum.exposed) < 0.5
                        && Math.abs(2 * sum.largestEvents - sum.events) < 0.5)) {
            columns.warn(
                    "summed-a-total",
                    "in every cohort, one of the rows that are summed equals the others together. If it is their"
                            + " total, each risk is counted twice: call it Total, or delete it.");
        }
    }

    /** Returns what to do about rows with the same period and category, going by what tells them apart. */
    static Message advice(Table table, Columns columns, CohortLayout layout) {
        String rule = "Each period and category may have one row. ";
        CohortLayout.Counts counts = layout.counts().get(0);
        if (counts.isRateAlone() || table.isTransposed()) {
            return Message.of(
                    rule + "Delete a copy, or name the columns that tell the rows apart with ",
                    Setting.COLUMNS.to("category", "A+B"),
                    ".");
        }
        List<Integer> category = layout.category().indices();
        if (counts.category() == null
                && counts.measure() == Role.EVENTS
                && columns.sample.values(counts.events()).stream().allMatch(cell -> Outcomes.plain(cell) >= 0)) {
            String outcome = columns.reference(counts.events());
            return Message.of(
                    rule + "If " + table.name(counts.events()) + " is the outcome of all the risks in a row, give ",
                    Setting.COLUMNS.to("outcome", outcome, "exposed", columns.reference(counts.exposed())),
                    "; if each row is one risk, ",
                    Setting.COLUMNS.to("outcome", outcome, "exposed", "none"),
                    "; if it counts events, ",
                    Setting.SUM_ROWS,
                    " adds the rows up.");
        }
        // Of the columns that tell all rows apart, a key has the fewest values.
        int key = columns.free().stream()
                .filter(column -> table.sample().size() == distinct(table, layout, column))
                .filter(column ->
                        columns.sample.values(column).size() < table.sample().size()
                                || !columns.sample.mayHoldNumbers(column))
                .min(Comparator.comparingInt(
                        column -> columns.sample.values(column).size()))
                .filter(column ->
                        distinct(table, layout, ABSENT) < table.sample().size())
                .orElse(ABSENT);
        if (key == ABSENT || counts.category() != null) {
            return Message.of(
                    rule + "Delete a row that is a copy. If the rows hold different risks, ",
                    Setting.SUM_ROWS,
                    " adds them up; if other columns tell them apart, name those with ",
                    Setting.COLUMNS.to("category", "A+B"),
                    " or ",
                    Setting.COLUMNS.to("period", "NAME"),
                    ".");
        }
        List<Integer> joined =
                Stream.concat(category.stream(), Stream.of(key)).sorted().toList();
        Message apart = Message.of(
                rule + "The column " + table.name(key) + " tells the rows apart: ",
                columns.joining(joined),
                " keeps them as categories");
        return distinct(table, layout, counts.exposed()) == distinct(table, layout, ABSENT)
                ? Message.of(
                        apart,
                        ". They have the same number exposed, so ",
                        Setting.SUM_ROWS,
                        " is right only if they are different risks.")
                : Message.of(apart, ", and ", Setting.SUM_ROWS, " adds them up.");
    }

    private static long distinct(Table table, CohortLayout layout, int column) {
        return table.sample().stream()
                .map(row ->
                        List.of(layout.period().label(row), layout.category().label(row), row.cell(column)))
                .distinct()
                .count();
    }
}

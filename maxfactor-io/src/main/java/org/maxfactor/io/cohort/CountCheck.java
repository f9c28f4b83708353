package org.maxfactor.io.cohort;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Message;
import org.maxfactor.api.Remedy.Setting;
import org.maxfactor.api.internal.Words;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.table.Columns;
import org.maxfactor.io.table.Table;

/** Makes whole numbers of the counts in the selected periods, and records those that cannot be counts. */
final class CountCheck {
    private static final Message POISSON = Message.of(
            "If these are claims on time at risk, such as policy-years, give ", Setting.OBSERVATION.to("poisson"), ".");

    private final Table table;
    private long rounded;

    CountCheck(Table table) {
        this.table = table;
    }

    void check(List<PeriodAccumulator> periods) {
        List<PeriodAccumulator.Cell> cells = new ArrayList<>();
        periods.forEach(period -> period.cells.values().forEach(cell -> cells.addAll(cell.parts())));
        Rates.recover(table, cells);
        boolean likeRates = looksLikeRates(cells);
        for (PeriodAccumulator.Cell cell : cells) {
            if (cell.faulty || Double.isNaN(cell.exposed)) {
                continue;
            }
            CohortLayout.Counts columns = cell.columns;
            String exposed = table.name(columns.exposed() == Columns.ABSENT ? columns.events() : columns.exposed());
            long faults = table.problems.count();
            if (cell.exposed > Cohorts.MAX_EXPOSED) {
                table.problems.add(
                        cell.exposedLine,
                        exposed,
                        Words.plain(cell.exposed),
                        "is above the limit of " + Cohorts.MAX_EXPOSED + " risks in a cohort");
            } else if (cell.timed) {
                cell.events = whole(cell, cell.line, cell.events, table.name(columns.events()), likeRates);
            } else if (cell.events > cell.exposed * (1 + 1e-12)) {
                table.problems.hint(POISSON);
                table.problems.add(
                        cell.line,
                        table.name(columns.events()),
                        Words.plain(cell.events),
                        "is more than the " + Words.plain(cell.exposed) + " exposed");
            } else {
                cell.exposed = whole(cell, cell.exposedLine, cell.exposed, exposed, false);
                if (table.problems.count() > faults) {
                    table.problems.hint(POISSON);
                }
                cell.events = whole(cell, cell.line, cell.events, table.name(columns.events()), likeRates);
            }
            cell.faulty = table.problems.count() > faults;
        }
        if (table.options.round) {
            table.notes.add("rounded " + Words.count(rounded, "count", "counts"));
        }
    }

    /** Events may be rates if none is above 100 and many are fractional; a few halves are weighted counts. */
    private static boolean looksLikeRates(List<PeriodAccumulator.Cell> cells) {
        double[] events = cells.stream()
                .filter(cell -> cell.columns.measure() == Role.EVENTS && cell.events > 0)
                .mapToDouble(cell -> cell.events)
                .toArray();
        return events.length > 0
                && Arrays.stream(events).allMatch(count -> count <= 100)
                && 2 * Arrays.stream(events).filter(count -> count % 1 > 0).count() >= events.length;
    }

    private double whole(PeriodAccumulator.Cell cell, long line, double count, String column, boolean likeRates) {
        double whole = Math.floor(count + 0.5);
        // A formula in a spreadsheet may miss a whole number in the last digits.
        if (Math.abs(count - whole) > 1e-13 * Math.max(whole, 1000)) {
            cell.rounded = true;
            rounded++;
            if (!table.options.round) {
                table.problems.add(line, column, Words.plain(count), "is not a whole number");
                table.problems.hint(
                        likeRates
                                ? Message.of(
                                        "Fractional events look like rates or percentages. If they are, ",
                                        cell.columns.asRates(table),
                                        "; if they are counts, ",
                                        Setting.ROUND,
                                        " rounds them.")
                                : Message.of(Setting.ROUND, " rounds fractional counts."));
            }
        }
        return whole;
    }
}

package org.maxfactor.io.cohort;

import static org.maxfactor.io.table.Columns.ABSENT;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.table.Columns;
import org.maxfactor.io.table.PeriodLabels;
import org.maxfactor.io.table.Table;

/**
 * The column of the period, or a column of years with one of quarters or months.
 *
 * @param index the column of the period or the year
 * @param part the column of the quarter or the month, if any
 * @param quarters whether the part is a quarter
 */
record PeriodColumn(int index, int part, boolean quarters) {
    private static final Set<String> PARTS = Set.of("quarter", "qtr", "month");

    /** Finds and claims the columns; null if no name fits. The spare columns serve if no free one does. */
    static @Nullable PeriodColumn find(Table table, Columns columns, List<Integer> spare) {
        List<Integer> found = columns.candidates(Role.PERIOD);
        if (found.size() == 2 && !table.options.columns.containsKey(Role.PERIOD)) {
            for (int i = 0; i < 2; i++) {
                String part = Role.key(table.name(found.get(1 - i)));
                if (Role.key(table.name(found.get(i))).equals("year") && PARTS.contains(part)) {
                    found.forEach(columns::reserve);
                    table.notes.add("periods from year and " + part);
                    return new PeriodColumn(found.get(i), found.get(1 - i), part.startsWith("q"));
                }
            }
        }
        int column = columns.find(Role.PERIOD);
        for (int other : spare) {
            if (column == ABSENT && Role.PERIOD.fit(table.name(other)) > Role.NONE) {
                column = other;
            }
        }
        return column == ABSENT ? null : new PeriodColumn(columns.take(Role.PERIOD, column), ABSENT, false);
    }

    /** Takes a first column without a name, such as R's row names, where a row is a period; otherwise refuses. */
    static PeriodColumn unnamed(Table table, Columns columns, boolean rowPerPeriod) {
        // Row numbers would pass for periods, and hide a column of years under an unknown name.
        boolean times = !table.sample().isEmpty()
                && PeriodLabels.looksLikeTime(table.sample().get(0).cell(0));
        if (!(rowPerPeriod && table.names().get(0).isEmpty() && times)) {
            return new PeriodColumn(columns.require(Role.PERIOD), ABSENT, false);
        }
        table.notes.add("periods from the first column");
        return new PeriodColumn(0, ABSENT, false);
    }

    /** Returns a row's period as written. */
    String label(Row row) {
        String label = row.label(index);
        if (part == ABSENT || row.cell(part).isEmpty() || label.isEmpty()) {
            return label;
        }
        String rest = row.cell(part);
        if (Labels.isTotal(rest)) {
            return label + " " + rest;
        }
        if (rest.length() > 4 && PeriodLabels.looksLikeTime(rest)) {
            return rest;
        }
        return label + (quarters && Character.isDigit(rest.charAt(0)) ? "Q" : "-") + rest;
    }
}

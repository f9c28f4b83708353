package org.maxfactor.io.cohort;

import static org.maxfactor.io.table.Columns.ABSENT;

import java.math.BigDecimal;
import org.maxfactor.api.Remedy.Setting;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.source.Problems;
import org.maxfactor.io.table.Numbers;
import org.maxfactor.io.table.Numbers.Kind;
import org.maxfactor.io.table.RateUnit;
import org.maxfactor.io.table.Table;

/**
 * Reads the figures of one cohort.
 *
 * @param timed whether the exposed are a time at risk
 * @param weighted whether a row with an outcome stands for as many risks as it has exposed, even so
 */
record CellReader(Table table, Numbers numbers, boolean timed, boolean weighted) {
    /** Reads the exposed from one row and the events from another, which is the same unless the table is transposed. */
    void read(Row sizes, Row row, PeriodAccumulator.Cell cell, Problems problems) {
        long faults = problems.count();
        cell.timed = timed;
        readCounts(sizes, row, cell, problems);
        cell.faulty = problems.count() > faults;
    }

    void readOutcome(Row row, int outcome, PeriodAccumulator.Cell cell, Problems problems) {
        long faults = problems.count();
        cell.timed = timed;
        cell.exposed = exposed(row, cell, problems);
        cell.events = Math.max(outcome, 0) * (timed && !weighted ? 1 : cell.exposed);
        cell.faulty = problems.count() > faults || outcome < 0;
    }

    private double exposed(Row row, PeriodAccumulator.Cell cell, Problems problems) {
        return cell.columns.exposed() == ABSENT
                ? 1
                : count(row, cell.columns.exposed(), timed ? Kind.TIME : Kind.COUNT, problems);
    }

    private void readCounts(Row sizes, Row row, PeriodAccumulator.Cell cell, Problems problems) {
        int column = cell.columns.events();
        String events = row.cell(column);
        if (Labels.isMissing(sizes.cell(cell.columns.exposed()))
                && Labels.isMissing(events)
                && (cell.columns.exposed() != ABSENT || cell.columns.isRateAlone())) {
            table.notes.add("cohorts without figures taken as missing");
            return;
        }
        cell.exposed = exposed(sizes, cell, problems);
        if (isWithheld(sizes.cell(cell.columns.exposed())) || isWithheld(events)) {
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
            cell.events = count(row, column, Kind.COUNT, problems);
            if (events.endsWith("%")) {
                problems.hint("If these are rates, ", cell.columns.asRates(table), ".");
            }
        } else {
            boolean points = RateUnit.hasBasisPointSign(events);
            if (points) {
                row.set(column, RateUnit.withoutSign(events), false);
            }
            BigDecimal rate = numbers.exact(row, column, Kind.PROPORTION, problems);
            if (rate != null && rate.signum() < 0) {
                problems.add(row.line, table.name(column), events, "is negative");
                problems.hint(
                        "A rate net of recoveries can be negative, but a rate of events cannot. Use gross rates.");
            }
            cell.rate = points && rate != null ? rate.movePointLeft(2) : rate;
            cell.percentSign = points || events.endsWith("%");
        }
    }

    /** Official statistics put a word where a count is too small to publish, or has no population. */
    private static boolean isWithheld(String cell) {
        return cell.equalsIgnoreCase("suppressed") || cell.equalsIgnoreCase("not applicable");
    }

    private double count(Row row, int column, Kind kind, Problems problems) {
        double count = numbers.read(row, column, kind, problems);
        if (count < 0) {
            problems.add(row.line, table.name(column), row.cell(column), "is negative");
        }
        return count;
    }
}

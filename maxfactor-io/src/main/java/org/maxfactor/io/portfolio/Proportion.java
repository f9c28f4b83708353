package org.maxfactor.io.portfolio;

import static org.maxfactor.io.table.Columns.ABSENT;

import java.math.BigDecimal;
import org.maxfactor.api.Remedy.Setting;
import org.maxfactor.api.internal.Words;
import org.maxfactor.io.cell.Heading;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.table.Numbers;
import org.maxfactor.io.table.Numbers.Kind;
import org.maxfactor.io.table.Table;

/** A portfolio's column of lgds, their standard deviations, recoveries or pds, in its unit. */
final class Proportion {
    private static final int PERCENT = 2;

    final int column;

    private final Table table;
    private final Numbers numbers;
    private final Role role;

    /** The places by which the decimal point of a value without a percent sign moves. */
    private final int places;

    Proportion(Table table, Numbers numbers, Role role, int column) {
        this.table = table;
        this.numbers = numbers;
        this.role = role;
        this.column = column;
        Boolean stated = table.options.percent.get(role);
        places = column == ABSENT ? 0 : stated == null ? places() : stated ? PERCENT : 0;
        if (column == ABSENT && stated != null) {
            table.notes.add((stated ? Setting.PERCENT : Setting.FRACTION).to(role.toString()), " does not apply");
        }
    }

    /** Unmarked values are percentages only if none could be a fraction: one 1.5 among fractions is a mistake. */
    private int places() {
        String name = table.name(column);
        if (Heading.of(name).says("bps?|basis points?")) {
            table.notes.add(role + " in basis points");
            return 4;
        }
        if (name.contains("\u2030") || Heading.of(name).says("per ?mille|per 1 ?000|per thousand")) {
            table.notes.add(role + " per thousand");
            return 3;
        }
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (Row row : table.sample()) {
            BigDecimal value = row.cell(column).endsWith("%") ? null : numbers.peek(row, column);
            if (value != null && value.signum() > 0) {
                least = Math.min(least, value.doubleValue());
                most = Math.max(most, value.doubleValue());
            }
        }
        boolean named = Role.saysPercent(name);
        if (named && role != Role.PD && most > 0 && most <= 1) {
            throw table.headerError(
                    "the name " + name + " says percent, but no value is above 1. Give ",
                    Setting.PERCENT.to(role.toString()),
                    " or ",
                    Setting.FRACTION.to(role.toString()),
                    ".");
        }
        if (named || (least > 1 && most > 2)) {
            table.notes.add(role + " in percent");
            return PERCENT;
        }
        return 0;
    }

    boolean isGiven(Row row) {
        return !row.cell(column).isEmpty() && !row.cell(column).equals("NA");
    }

    /** Returns a row's value as a fraction; or records its fault and returns NaN. */
    double read(Row row) {
        double value = numbers.read(row, column, Kind.PROPORTION, table.problems);
        int shift = row.cell(column).endsWith("%") ? PERCENT : places;
        // Moving the decimal point gives the same double as the fraction written out; dividing by 100 may not.
        double fraction = shift == 0 || Double.isNaN(value)
                ? value
                : BigDecimal.valueOf(value).movePointLeft(shift).doubleValue();
        if (fraction < 0 || fraction > 1) {
            table.problems.add(
                    row.line,
                    table.name(column),
                    row.cell(column),
                    "is not from 0 to " + (shift == PERCENT ? "100%" : Words.plain(Math.pow(10, shift))));
            if (shift == 0 && value > 1 && value <= 100) {
                table.problems.hint(
                        "If the whole column " + table.name(column) + " is in percent, say so with ",
                        Setting.PERCENT.to(role.toString()),
                        ".");
            }
            return Double.NaN;
        }
        return fraction;
    }

    /** Returns 1 less a row's value, in decimal arithmetic, so that 0.55 leaves the same double as 0.45. */
    double readComplement(Row row) {
        double value = read(row);
        return Double.isNaN(value)
                ? value
                : BigDecimal.ONE.subtract(BigDecimal.valueOf(value)).doubleValue();
    }
}

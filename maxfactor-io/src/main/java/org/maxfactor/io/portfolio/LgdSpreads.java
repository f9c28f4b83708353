package org.maxfactor.io.portfolio;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.maxfactor.api.Portfolio;
import org.maxfactor.api.Remedy.Setting;
import org.maxfactor.api.internal.Words;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.table.Columns;
import org.maxfactor.io.table.Table;

/** The standard deviation of each row's lgd: its own, or else the one that the options give to all. */
final class LgdSpreads {
    /** The digits of a limit that is rounded down, so that it can be typed in. */
    private static final MathContext USABLE = new MathContext(4, RoundingMode.DOWN);

    private final Table table;
    private final Columns columns;
    private final Proportion own;

    /** The least of the bounds of the rows that take the common value. */
    private double commonBound = 1;

    private boolean commonFails;
    private boolean asked;
    private boolean random;

    LgdSpreads(Table table, Columns columns, Proportion own) {
        this.table = table;
        this.columns = columns;
        this.own = own;
    }

    /** Returns a row's standard deviation; or records its fault and returns 0. */
    double read(Row row, double lgd) {
        boolean given = own.isGiven(row);
        double sd = given ? own.read(row) : table.options.lgdSd;
        if (own.column != Columns.ABSENT && table.options.lgdSd > 0) {
            table.notes.add(Setting.LGD_SD, " only where " + table.name(own.column) + " is empty");
        } else if (own.column != Columns.ABSENT && !given) {
            table.notes.add("rows without a standard deviation have a fixed lgd");
        }
        asked |= sd > 0;
        if (!(sd > 0 && lgd > 0 && lgd < 1)) {
            return 0;
        }
        random = true;
        double bound = Portfolio.Row.lgdSdBound(lgd);
        commonBound = given ? commonBound : Math.min(commonBound, bound);
        if (Portfolio.Row.allows(lgd, sd)) {
            return sd;
        }
        String cause = "is too large for a beta law with the mean " + Words.plain(lgd) + ": it must be below "
                + Words.plain(new BigDecimal(bound, new MathContext(6)).doubleValue());
        if (given) {
            table.problems.add(row.line, table.name(own.column), row.cell(own.column), cause);
        } else {
            table.problems.add(row.line, "the lgd's standard deviation of " + Words.plain(sd) + " " + cause);
            commonFails = true;
        }
        return 0;
    }

    /** Says what would do for all rows, and warns if no lgd has become random. */
    void finish() {
        if (commonFails) {
            String largest = new BigDecimal(commonBound * (1 - 1e-9), USABLE)
                    .stripTrailingZeros()
                    .toPlainString();
            table.problems.hint(
                    "The largest that every row allows is ",
                    Setting.LGD_SD.to(largest),
                    ". A column lgd-sd gives each row its own.");
        }
        if (asked && !random) {
            columns.warn(
                    "lgd-stays-fixed",
                    "the standard deviation of the lgd changes nothing, since an lgd of 0 or 1 stays fixed",
                    columns.of(Role.LGD) == Columns.ABSENT && columns.of(Role.RECOVERY) == Columns.ABSENT
                            ? ", and without a column lgd every row's is 1."
                            : ".");
        }
    }
}

package org.maxfactor.io.table;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.Set;
import org.maxfactor.io.cell.CellFault;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Role;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.parse.Dittos;

/**
 * Checks the cells of the columns in use for what a file's format can do to them. A fault in a figure is left to
 * {@link Numbers}, and one in a column that is not used does no harm.
 */
final class UsedCells {
    /** The roles of figures, and the id, which changes none. */
    private static final Set<Role> NO_LABELS = EnumSet.of(
            Role.EXPOSED, Role.EVENTS, Role.RATE, Role.EXPOSURE, Role.LGD, Role.RECOVERY, Role.COUNT, Role.PD, Role.ID);

    private final Table table;
    private final BitSet used = new BitSet();
    private final BitSet labels = new BitSet();
    private final BitSet essential = new BitSet();

    UsedCells(Table table) {
        this.table = table;
    }

    void add(Role role, int column) {
        used.set(column);
        if (!NO_LABELS.contains(role)) {
            labels.set(column);
            essential.set(column);
        }
    }

    /** Adds the columns without whose figures there is no row of data. */
    void addFigures(int[] columns) {
        for (int column : columns) {
            used.set(column);
            essential.set(column);
        }
    }

    /** Returns whether a row is blank but for a formula beside the table that was copied down too far. */
    boolean isBlank(Row row) {
        for (int i = 0; i < row.size(); i++) {
            String cell = row.cell(i);
            if (!cell.isEmpty() && (essential.get(i) || CellFault.of(cell) == null)) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether a row can be read; if not, records why. */
    boolean admit(Row row) {
        long faults = table.problems.count();
        for (int column = labels.nextSetBit(0); column >= 0; column = labels.nextSetBit(column + 1)) {
            String cell = row.cell(column);
            CellFault fault = CellFault.of(cell);
            if (fault != null) {
                table.problems.add(row.line, table.name(column), cell, fault.cause);
                table.problems.hint(fault.hint);
            } else if (Dittos.isMark(cell)) {
                table.problems.add(row.line, table.name(column), cell, "is a ditto mark with no value above it");
            } else if (row.hasLoneQuote(column)) {
                table.problems.add(
                        row.line, table.name(column), cell, "has a quotation mark that is misplaced or never closed");
            }
        }
        if (row.hasMergedCells()) {
            checkMerged(row);
        }
        return table.problems.count() == faults;
    }

    private void checkMerged(Row row) {
        boolean own = false;
        for (int column = used.nextSetBit(0); column >= 0; column = used.nextSetBit(column + 1)) {
            if (row.origin(column) > 0) {
                table.notes.add("a merged cell of " + Labels.shorten(table.name(column))
                        + " as the value of each cell that it covers");
            } else {
                own |= !row.cell(column).isEmpty();
            }
        }
        if (!own) {
            table.problems.add(
                    row.line, "every cell in use is merged with one above, so this may or may not be a row of its own");
            table.problems.hint("Unmerge the cells. Then fill in each row of data, and delete the other rows.");
        }
    }
}

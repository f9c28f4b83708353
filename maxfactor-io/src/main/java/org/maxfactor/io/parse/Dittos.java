package org.maxfactor.io.parse;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.source.ReadLog;

/** Gives each ditto mark below the header the value of the cell above it. */
public final class Dittos {
    private static final Set<String> MARKS =
            Set.of("\"", "''", "-\"-", "\u3003", "\u201c", "\u201d", "\u201e", "\u2033", "ditto", "Ditto");

    private final ReadLog notes;
    private @Nullable Row above;

    public Dittos(ReadLog notes) {
        this.notes = notes;
    }

    public static boolean isMark(String cell) {
        if (cell.isEmpty() || cell.length() > 5) {
            return false;
        }
        char last = cell.charAt(cell.length() - 1);
        return (last < '0' || last == 'o' || last > 0x2000) && MARKS.contains(cell);
    }

    /** Fills a row. A mark below an empty cell or a row of totals stays, since it is not clear what it repeats. */
    public void fill(Row row) {
        for (int i = 0; above != null && i < row.size(); i++) {
            if (isMark(row.cell(i))
                    && !above.cell(i).isEmpty()
                    && above.filled().size() > 1
                    && above.cells().stream().noneMatch(Labels::isTotal)) {
                row.set(i, above.cell(i), above.isStoredNumber(i));
                notes.add("ditto marks as the cell above");
            }
        }
        above = row.width() > 0 ? row : above;
    }
}

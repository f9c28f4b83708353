package org.maxfactor.io;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxfactor.io.output.CsvOutput;

/** One row of a text file or a sheet, with its cells trimmed. */
final class Row {
    final long line;
    private final String[] cells;
    private final @Nullable BitSet numbers;

    /** Takes over the cells; {@code numbers} marks those that a workbook stores as numbers, and is null for text. */
    Row(long line, String[] cells, @Nullable BitSet numbers) {
        this.line = line;
        this.cells = cells;
        this.numbers = numbers;
    }

    int size() {
        return cells.length;
    }

    /** Returns a cell; empty if the row has no such column. */
    String cell(int column) {
        return column >= 0 && column < cells.length ? cells[column] : "";
    }

    String label(int column) {
        return CsvOutput.unprotect(cell(column));
    }

    List<String> cells() {
        return Arrays.asList(cells);
    }

    boolean isText() {
        return numbers == null;
    }

    /** Returns whether the cell was stored as a number, so that its point is a decimal point in any locale. */
    boolean isStoredNumber(int column) {
        return numbers != null && numbers.get(column);
    }

    /** Returns the number of columns up to the last that is not empty. */
    int width() {
        int width = cells.length;
        while (width > 0 && cells[width - 1].isEmpty()) {
            width--;
        }
        return width;
    }

    List<String> filled() {
        return Arrays.stream(cells).filter(cell -> !cell.isEmpty()).toList();
    }

    /** A stream of rows. */
    interface Source {
        /** Returns the next row, or null at the end. */
        @Nullable
        Row next();
    }
}

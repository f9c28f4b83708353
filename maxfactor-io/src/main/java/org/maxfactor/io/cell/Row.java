package org.maxfactor.io.cell;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxfactor.io.output.CsvOutput;

/** One row of a text file or a sheet, with its cells trimmed. */
public final class Row {
    public final long line;
    private String[] cells;
    private final @Nullable BitSet numbers;

    /** For each cell that is part of a merged one, the line in which that begins; otherwise 0. */
    private int @Nullable [] origins;

    private boolean loneQuote;

    /** Takes over the cells; {@code numbers} marks those that a workbook stores as numbers, and is null for text. */
    public Row(long line, String[] cells, @Nullable BitSet numbers) {
        this.line = line;
        this.cells = cells;
        this.numbers = numbers;
    }

    public int size() {
        return cells.length;
    }

    /** Returns a cell; empty if the row has no such column. */
    public String cell(int column) {
        return column >= 0 && column < cells.length ? cells[column] : "";
    }

    public String label(int column) {
        return CsvOutput.unprotect(cell(column));
    }

    public List<String> cells() {
        return Arrays.asList(cells);
    }

    public boolean isText() {
        return numbers == null;
    }

    /** Returns whether the cell was stored as a number, so that its point is a decimal point in any locale. */
    public boolean isStoredNumber(int column) {
        return numbers != null && numbers.get(column);
    }

    /** Returns the number of columns up to the last that is not empty. */
    public int width() {
        int width = cells.length;
        while (width > 0 && cells[width - 1].isEmpty()) {
            width--;
        }
        return width;
    }

    public List<String> filled() {
        return Arrays.stream(cells).filter(cell -> !cell.isEmpty()).toList();
    }

    /** Replaces a cell while the row is being read. */
    public void set(int column, String value, boolean storedNumber) {
        if (column >= cells.length) {
            int size = cells.length;
            cells = Arrays.copyOf(cells, column + 1);
            Arrays.fill(cells, size, column, "");
        }
        cells[column] = value;
        if (numbers != null) {
            numbers.set(column, storedNumber);
        }
    }

    /** Gives a cell the value of the merged cell that covers it, and which begins in the line {@code origin}. */
    public void borrow(int column, String value, boolean storedNumber, int origin) {
        set(column, value, storedNumber);
        if (origins == null || origins.length <= column) {
            origins = origins == null ? new int[cells.length] : Arrays.copyOf(origins, cells.length);
        }
        origins[column] = origin;
    }

    public boolean hasMergedCells() {
        return origins != null;
    }

    /** Returns the line of the merged cell that gave a cell its value; 0 if the value is the cell's own. */
    public int origin(int column) {
        return origins != null && column >= 0 && column < origins.length && !cells[column].isEmpty()
                ? origins[column]
                : 0;
    }

    public void markLoneQuote() {
        loneQuote = true;
    }

    /** Returns whether a cell begins with a quotation mark that encloses nothing. */
    public boolean hasLoneQuote(int column) {
        return loneQuote && cell(column).startsWith("\"");
    }

    /** A stream of rows. */
    public interface Source {
        /** Returns the next row, or null at the end. */
        @Nullable
        Row next();
    }
}

package org.maxfactor.io.parse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxfactor.io.cell.CellFault;
import org.maxfactor.io.cell.Limits;
import org.maxfactor.io.cell.Row;

/**
 * The rows of a sheet, with the value of each merged cell in all the rows that it covers. Sideways only a figure
 * spreads: a title, a heading or a footnote across the table stays one cell.
 */
final class MergedCells implements Row.Source {
    /** A block of cells, with both ends included. Lines count from 1, and columns from 0. */
    record Range(int firstLine, int lastLine, int firstColumn, int lastColumn) {}

    private record Block(Range range, String value, boolean number, int lastFilled) {}

    private final Row.Source source;
    private final List<Range> ranges;
    private final List<Block> open = new ArrayList<>();
    private int next;

    MergedCells(Row.Source source, List<Range> ranges) {
        this.source = source;
        this.ranges = ranges.stream()
                .sorted(Comparator.comparingInt(Range::firstLine))
                .toList();
    }

    @Override
    public @Nullable Row next() {
        Row row = source.next();
        if (row == null) {
            return null;
        }
        open.removeIf(block -> block.range.lastLine < row.line);
        for (; next < ranges.size() && ranges.get(next).firstLine <= row.line; next++) {
            Range range = ranges.get(next);
            int column = range.firstColumn;
            // Ranges that do not overlap are no more than the columns.
            if (range.firstLine == row.line && !row.cell(column).isEmpty() && open.size() < Limits.COLUMNS) {
                boolean number = row.isStoredNumber(column);
                boolean figure = (number || CellFault.of(row.cell(column)) != null) && !leads(row, column);
                open.add(new Block(range, row.cell(column), number, figure ? range.lastColumn : column));
            }
        }
        // A row with no cell of its own only makes the row above taller.
        if (row.width() > 0) {
            open.forEach(block -> fill(row, block));
        }
        return row;
    }

    private static boolean leads(Row row, int column) {
        for (int i = 0; i < column; i++) {
            if (!row.cell(i).isEmpty()) {
                return false;
            }
        }
        return true;
    }

    /** What a merged cell shows wins over a value that it hides. */
    private static void fill(Row row, Block block) {
        for (int column = block.lastFilled; column >= block.range.firstColumn; column--) {
            if (!row.cell(column).equals(block.value)) {
                row.borrow(column, block.value, block.number, block.range.firstLine);
            }
        }
    }
}

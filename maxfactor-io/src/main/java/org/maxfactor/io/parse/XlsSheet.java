package org.maxfactor.io.parse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.MergeCellsRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.Record;
import org.apache.poi.hssf.record.RowRecord;
import org.apache.poi.hssf.record.StringRecord;
import org.apache.poi.hssf.record.UncalcedRecord;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.util.CellRangeAddress;
import org.jspecify.annotations.Nullable;
import org.maxfactor.io.cell.CellFault;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Limits;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.parse.MergedCells.Range;
import org.maxfactor.io.source.ReadLog;
import org.maxfactor.io.source.Source;

/** The cells of one sheet of an .xls workbook. They are held in memory, since they may be stored in any order. */
final class XlsSheet {
    /** The record of a cell of rich text in Excel 95, which POI passes over. */
    private static final int RSTRING = 0xd6;

    /**
     * A cell, which holds its text or else its number.
     *
     * @param doubtful whether it is a formula's result of 0 or "", which the writer may have put without computing
     */
    private record Cell(
            int row,
            int column,
            int style,
            double number,
            @Nullable String text,
            boolean doubtful) {}

    private final Source input;
    private final XlsBook book;
    private final List<Cell> cells = new ArrayList<>();
    private final List<Range> merged = new ArrayList<>();
    private final BitSet hidden = new BitSet();

    /** The columns in which some formula has a result that no writer would put as a placeholder. */
    private final BitSet computed = new BitSet();

    private boolean bookHasResults;
    private boolean awaitsComputing;

    /** The formula whose text follows in a record of its own. */
    private @Nullable FormulaRecord open;

    XlsSheet(Source input, XlsBook book) {
        this.input = input;
        this.book = book;
    }

    void add(Record record) throws IOException {
        if (record instanceof NumberRecord number) {
            add(number, number.getValue(), null, false);
        } else if (record instanceof LabelSSTRecord label) {
            add(label, 0, book.text(label.getSSTIndex()), false);
        } else if (record instanceof LabelRecord label) {
            add(label, 0, Labels.trim(label.getValue()), false);
        } else if (record instanceof BoolErrRecord cell) {
            add(
                    cell,
                    0,
                    cell.isError() ? error(cell.getErrorValue()) : Boolean.toString(cell.getBooleanValue()),
                    false);
        } else if (record instanceof FormulaRecord formula) {
            addFormula(formula);
        } else if (record instanceof StringRecord result && open != null) {
            addResult(open, Labels.trim(result.getString()));
            open = null;
        } else if (record instanceof RowRecord row) {
            hidden.set(row.getRowNumber(), row.getZeroHeight());
        } else if (record instanceof MergeCellsRecord areas) {
            addMerged(areas);
        } else if (record instanceof UncalcedRecord) {
            awaitsComputing = true;
        } else if (record.getSid() == RSTRING) {
            throw new IOException("A cell is in a format of Excel 95");
        }
    }

    private void add(CellValueRecordInterface cell, double number, @Nullable String text, boolean doubtful) {
        int column = Short.toUnsignedInt(cell.getColumn());
        if (column >= Limits.COLUMNS) {
            throw Book.tooWide(input);
        }
        String shown = Double.isFinite(number) ? text : "#NUM!";
        cells.add(new Cell(cell.getRow(), column, Short.toUnsignedInt(cell.getXFIndex()), number, shown, doubtful));
    }

    private void addFormula(FormulaRecord formula) {
        switch (formula.getCachedResultTypeEnum()) {
            case NUMERIC -> {
                boolean zero = formula.getValue() == 0;
                add(formula, formula.getValue(), null, zero && (awaitsComputing || formula.isCalcOnLoad()));
                if (!zero) {
                    computed.set(formula.getColumn());
                }
            }
            case BOOLEAN -> addResult(formula, Boolean.toString(formula.getCachedBooleanValue()));
            case ERROR -> addResult(formula, error(formula.getCachedErrorValue()));
            default -> {
                // The later of two cells in one place wins, so the text replaces this one if it comes.
                addResult(formula, formula.hasCachedResultString() ? CellFault.UNCOMPUTED_TEXT : "");
                open = formula;
            }
        }
    }

    private void addResult(FormulaRecord formula, String text) {
        add(formula, 0, text, text.isEmpty());
        if (!text.isEmpty() && !text.equals(CellFault.UNCOMPUTED_TEXT)) {
            computed.set(formula.getColumn());
        }
    }

    private void addMerged(MergeCellsRecord areas) {
        for (int i = 0; i < areas.getNumAreas(); i++) {
            CellRangeAddress area = areas.getAreaAt(i);
            int lastColumn = Math.min(area.getLastColumn(), Limits.COLUMNS - 1);
            merged.add(new Range(area.getFirstRow() + 1, area.getLastRow() + 1, area.getFirstColumn(), lastColumn));
        }
        if (merged.size() > Limits.MERGED_RANGES) {
            throw Book.tooManyMerged(input);
        }
    }

    private static String error(int code) {
        String text = FormulaError.isValidCode(code) ? FormulaError.forInt(code).getString() : "";
        return CellFault.of(text) == null ? "#ERROR!" : text;
    }

    /** Returns whether some formula was computed. */
    boolean hasResults() {
        return !computed.isEmpty();
    }

    /** Ends the reading, once it is known whether any sheet {@link #hasResults}. */
    void finish(boolean bookHasResults) {
        this.bookHasResults = bookHasResults;
        cells.sort(Comparator.comparingInt(Cell::row));
    }

    Row.Source rows(ReadLog notes) {
        Row.Source rows = new Row.Source() {
            private int next;

            @Override
            public @Nullable Row next() {
                int first = next;
                while (next < cells.size() && cells.get(next).row == cells.get(first).row) {
                    next++;
                }
                return next == first ? null : row(cells.subList(first, next), notes);
            }
        };
        return merged.isEmpty() ? rows : new MergedCells(rows, merged);
    }

    private Row row(List<Cell> own, ReadLog notes) {
        String[] texts = new String[own.stream().mapToInt(Cell::column).max().orElse(0) + 1];
        Arrays.fill(texts, "");
        BitSet numbers = new BitSet();
        for (Cell cell : own) {
            String text = isUncomputed(cell, notes) ? CellFault.UNCOMPUTED_TEXT : cell.text;
            texts[cell.column] = text != null ? text : book.show(cell.number, cell.style);
            numbers.set(cell.column, text == null);
        }
        if (hidden.get(own.get(0).row)) {
            notes.add(Book.HIDDEN_ROWS);
        }
        return new Row(own.get(0).row + 1L, texts, numbers);
    }

    /** Of the programs that cannot compute, xlwt gives every formula "", and POI gives it 0 and a mark. */
    private boolean isUncomputed(Cell cell, ReadLog notes) {
        if (!cell.doubtful || book.isSurelyComputed()) {
            return false;
        }
        if (cell.text != null) {
            return !bookHasResults;
        }
        if (computed.get(cell.column)) {
            notes.add(Book.ZERO_FORMULAS);
        }
        return !computed.get(cell.column);
    }
}

package org.maxfactor.io.parse;

import static org.maxfactor.io.parse.Xml.attribute;
import static org.maxfactor.io.parse.Xml.nextWithin;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.maxfactor.io.cell.CellFault;
import org.maxfactor.io.cell.Limits;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.parse.MergedCells.Range;
import org.maxfactor.io.source.ReadLog;
import org.maxfactor.io.source.Source;

/** Streams the rows of one sheet of an .xlsx workbook. */
final class XlsxRows implements Row.Source {
    private final Source input;
    private final XlsxBook book;
    private final ReadLog notes;
    private final XMLStreamReader xml;

    /** The columns in which some formula has a result that no writer would put as a placeholder. */
    private final BitSet computed;

    /** For each column, the last line that an array formula without a value fills. */
    private final int[] uncomputedUntil = new int[Limits.COLUMNS];

    private int uncomputedWidth;
    private int line;
    private int column;
    private boolean ended;

    // The cell last read.
    private String type = "";
    private String style = "";
    private @Nullable String value;
    private boolean formula;
    private String arrayRange = "";

    private XlsxRows(Source input, XlsxBook book, String part, ReadLog notes, BitSet computed)
            throws IOException, XMLStreamException {
        this.input = input;
        this.book = book;
        this.notes = notes;
        this.computed = computed;
        xml = book.archive.open(part);
    }

    /** Returns the rows without regard to merged cells, which is enough to see what a sheet holds. */
    static Row.Source glance(Source input, XlsxBook book, String part) {
        return Book.guarded(input, () -> new XlsxRows(input, book, part, new ReadLog(), new BitSet()));
    }

    /** Returns the rows. The sheet is streamed twice, since it lists its merged cells after the last row. */
    static Row.Source of(Source input, XlsxBook book, String part, ReadLog notes) {
        return Book.guarded(input, () -> {
            BitSet computed = new BitSet();
            List<Range> merged = new XlsxRows(input, book, part, notes, computed).survey();
            Row.Source rows = new XlsxRows(input, book, part, notes, computed);
            return merged.isEmpty() ? rows : new MergedCells(rows, merged);
        });
    }

    /** Marks the columns that were computed, and returns the merged cells. */
    private List<Range> survey() throws XMLStreamException {
        List<Range> merged = new ArrayList<>();
        while (nextWithin(xml, "worksheet")) {
            switch (xml.getLocalName()) {
                case "row" -> column = -1;
                case "c" -> {
                    readCell();
                    if (formula && !isPlaceholder()) {
                        computed.set(column);
                    }
                }
                case "mergeCell" -> merged.add(range(attribute(xml, "ref")));
                default -> {}
            }
            if (merged.size() > Limits.MERGED_RANGES) {
                throw Book.tooManyMerged(input);
            }
        }
        return merged;
    }

    @Override
    public @Nullable Row next() {
        return Book.guarded(input, this::readRow).orElse(null);
    }

    private Optional<Row> readRow() throws XMLStreamException {
        do {
            ended = ended || !nextWithin(xml, "sheetData");
            if (ended) {
                return Optional.empty();
            }
        } while (!xml.getLocalName().equals("row"));
        String number = attribute(xml, "r");
        line = number.isEmpty() ? line + 1 : Integer.parseInt(number);
        column = -1;
        boolean hidden = Xml.isTrue(xml, "hidden");
        List<String> cells = new ArrayList<>();
        BitSet numbers = new BitSet();
        while (nextWithin(xml, "row")) {
            if (xml.getLocalName().equals("c")) {
                readCell();
                put(cells, column, isUncomputed() ? uncomputed() : text(numbers));
            }
        }
        for (int i = 0; i < uncomputedWidth; i++) {
            if (uncomputedUntil[i] >= line) {
                put(cells, i, CellFault.UNCOMPUTED_TEXT);
                numbers.clear(i);
            }
        }
        if (hidden) {
            notes.add(Book.HIDDEN_ROWS);
        }
        return Optional.of(new Row(line, cells.toArray(String[]::new), numbers));
    }

    private static void put(List<String> cells, int column, String text) {
        while (cells.size() <= column) {
            cells.add("");
        }
        cells.set(column, text);
    }

    private void readCell() throws XMLStreamException {
        String address = attribute(xml, "r");
        column = requireWithinLimit(address.isEmpty() ? column + 1 : column(address));
        type = attribute(xml, "t");
        style = attribute(xml, "s");
        value = null;
        formula = false;
        arrayRange = "";
        while (nextWithin(xml, "c")) {
            switch (xml.getLocalName()) {
                case "v" -> value = type.equals("inlineStr") && value != null ? value : xml.getElementText();
                case "is" -> value = XlsxArchive.richText(xml);
                case "f" -> {
                    formula = true;
                    arrayRange = attribute(xml, "t").equals("array") ? attribute(xml, "ref") : "";
                }
                default -> {}
            }
        }
    }

    /** A program that writes formulas, but cannot compute them, gives them no result, an empty one or 0. */
    private boolean isPlaceholder() {
        return value == null || value.isBlank() || value.equals("0") || value.equals("0.0");
    }

    private boolean isUncomputed() {
        if (!formula || !isPlaceholder()) {
            return false;
        }
        if (value == null || (value.isBlank() && !type.endsWith("tr"))) {
            return true;
        }
        // No spreadsheet program writes a result as 0.0.
        if (!book.awaitsComputing() && !value.equals("0.0")) {
            return false;
        }
        if (computed.get(column) && !value.isBlank()) {
            notes.add(Book.ZERO_FORMULAS);
        }
        return !computed.get(column);
    }

    /** Only the first cell of an array holds the formula. */
    private String uncomputed() {
        if (!arrayRange.isEmpty()) {
            Range range = range(arrayRange);
            for (int i = range.firstColumn(); i <= range.lastColumn(); i++) {
                uncomputedUntil[i] = range.lastLine();
            }
            uncomputedWidth = Math.max(uncomputedWidth, range.lastColumn() + 1);
        }
        return CellFault.UNCOMPUTED_TEXT;
    }

    private String text(BitSet numbers) {
        String stored = value == null ? "" : value.strip();
        if (type.equals("e")) {
            return CellFault.of(stored) == null ? "#ERROR!" : stored;
        }
        if (stored.isEmpty()) {
            return "";
        }
        return switch (type) {
            case "s" -> book.text(Integer.parseInt(stored));
            case "inlineStr" -> stored;
            case "str" -> XlsxArchive.text(stored);
            case "b" -> stored.equals("1") ? "true" : stored.equals("0") ? "false" : stored;
            case "d" -> stored.replaceFirst("(?<=\\d)T.*", "");
            case "", "n" -> number(stored, numbers);
            default -> throw new IllegalStateException("No cell has the type " + type);
        };
    }

    private String number(String stored, BitSet numbers) {
        double number;
        try {
            number = new BigDecimal(stored).doubleValue();
        } catch (NumberFormatException e) {
            return stored;
        }
        if (Double.isInfinite(number)) {
            return stored;
        }
        numbers.set(column);
        return book.show(number, style.isEmpty() ? 0 : Integer.parseInt(style));
    }

    /** Reads a range such as B2:C5. */
    private Range range(String reference) {
        String[] ends = reference.replace("$", "").split(":", 2);
        String last = ends[ends.length - 1];
        return new Range(line(ends[0]), line(last), column(ends[0]), column(last));
    }

    private static int line(String address) {
        return Integer.parseInt(address.replaceFirst("^[A-Za-z]+", ""));
    }

    private int column(String address) {
        int column = -1;
        for (int i = 0; i < address.length() && !Character.isDigit(address.charAt(i)); i++) {
            if (address.charAt(i) != '$') {
                column = requireWithinLimit(26 * (column + 1) + Character.toUpperCase(address.charAt(i)) - 'A');
            }
        }
        return column;
    }

    private int requireWithinLimit(int column) {
        if (column >= Limits.COLUMNS) {
            throw Book.tooWide(input);
        }
        return column;
    }
}

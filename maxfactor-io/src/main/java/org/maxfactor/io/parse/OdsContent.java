package org.maxfactor.io.parse;

import static org.maxfactor.io.parse.Xml.attribute;
import static org.maxfactor.io.parse.Xml.nextWithin;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.maxfactor.io.cell.Limits;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.parse.Book.Sheet;
import org.maxfactor.io.source.Source;

/**
 * Streams the sheets of an .ods workbook, one after the other. Equal rows and cells are stored once with their number:
 * blank ones cost nothing here, and the others count towards the unpacked size as often as they stand.
 */
final class OdsContent {
    /** A cell that is merged with those below and beside it. */
    record Span(int column, int rows, int columns) {}

    /** Equal rows from a line on, which are not blank. */
    record Run(int line, int count, List<String> cells, BitSet numbers, List<Span> spans, boolean hidden) {
        Row row(int offset) {
            return new Row((long) line + offset, cells.toArray(String[]::new), (BitSet) numbers.clone());
        }
    }

    /** The style of the cells that have none, in the columns before {@code end} and after the previous ones. */
    private record Columns(long end, String style) {}

    private final Source input;
    private final OdsStyles styles;
    private final XMLStreamReader xml;
    private final List<Columns> columns = new ArrayList<>();
    private boolean datesFrom1904;
    private int sheets;
    private boolean inSheet;
    private long line;
    private long size;

    OdsContent(Source input, OdsStyles styles, XMLStreamReader xml) throws XMLStreamException {
        this.input = input;
        this.styles = styles;
        this.xml = xml;
        do {
            if (!nextWithin(xml, "body")) {
                throw input.error("this OpenDocument file is not a spreadsheet. Save the table as .ods or CSV.");
            }
        } while (!xml.getLocalName().equals("spreadsheet"));
    }

    /** Returns the number of sheets that were begun. */
    int sheets() {
        return sheets;
    }

    /** Begins the next sheet; null after the last. */
    @Nullable
    Sheet nextSheet() throws XMLStreamException {
        while (inSheet && nextWithin(xml, "table")) {
            Xml.skip(xml);
        }
        inSheet = false;
        while (nextWithin(xml, "spreadsheet")) {
            switch (xml.getLocalName()) {
                case "table" -> {
                    inSheet = true;
                    line = 1;
                    columns.clear();
                    return new Sheet(
                            sheets++, attribute(xml, "name"), !styles.hidesSheet(attribute(xml, "style-name")));
                }
                case "calculation-settings" -> {}
                case "null-date" -> datesFrom1904 = attribute(xml, "date-value").startsWith("1904");
                default -> Xml.skip(xml);
            }
        }
        return null;
    }

    /** Returns the next rows of the sheet, if it has more. */
    Optional<Run> nextRun() throws XMLStreamException {
        while (inSheet && nextWithin(xml, "table")) {
            switch (xml.getLocalName()) {
                case "table-row" -> {
                    Run run = readRow();
                    if (run != null) {
                        return Optional.of(run);
                    }
                }
                case "table-column" -> {
                    long start = columns.isEmpty() ? 0 : columns.get(columns.size() - 1).end;
                    if (start < Limits.COLUMNS) {
                        columns.add(new Columns(
                                start + Xml.count(xml, "number-columns-repeated"),
                                attribute(xml, "default-cell-style-name")));
                    }
                }
                case "table-rows", "table-header-rows", "table-row-group" -> {}
                case "table-columns", "table-header-columns", "table-column-group" -> {}
                default -> Xml.skip(xml);
            }
        }
        inSheet = false;
        return Optional.empty();
    }

    private @Nullable Run readRow() throws XMLStreamException {
        int count = Xml.count(xml, "number-rows-repeated");
        String visibility = attribute(xml, "visibility");
        String rowStyle = attribute(xml, "default-cell-style-name");
        List<String> cells = new ArrayList<>();
        BitSet numbers = new BitSet();
        List<Span> spans = new ArrayList<>();
        long column = 0;
        int styled = 0;
        while (nextWithin(xml, "table-row")) {
            if (!xml.getLocalName().endsWith("table-cell")) {
                Xml.skip(xml);
                continue;
            }
            long end = column + Xml.count(xml, "number-columns-repeated");
            int rows = Xml.count(xml, "number-rows-spanned");
            int width = Xml.count(xml, "number-columns-spanned");
            while (styled < columns.size() && columns.get(styled).end <= column) {
                styled++;
            }
            String style = attribute(xml, "style-name");
            style = style.isEmpty() ? rowStyle : style;
            style = style.isEmpty() && styled < columns.size() ? columns.get(styled).style : style;
            OdsCell cell = OdsCell.read(xml, styles.format(style), datesFrom1904);
            if (!cell.text().isEmpty()) {
                if (end > Limits.COLUMNS) {
                    throw Book.tooWide(input);
                }
                grow(end - cells.size() + (end - column) * cell.text().length(), count);
                for (int i = cells.size(); i < end; i++) {
                    cells.add(i < column ? "" : cell.text());
                    numbers.set(i, i >= column && cell.number());
                    if (i >= column && (rows > 1 || width > 1)) {
                        spans.add(new Span(i, rows, Math.min(width, Limits.COLUMNS - i)));
                    }
                }
            }
            column = end;
        }
        line += count;
        boolean hidden = visibility.equals("collapse") || visibility.equals("filter");
        return cells.isEmpty() ? null : new Run(Math.toIntExact(line) - count, count, cells, numbers, spans, hidden);
    }

    private void grow(long characters, int times) {
        if (characters > (Limits.UNPACKED_BYTES - size) / times) {
            throw Book.unpacksTooFar(input);
        }
        size += characters * times;
    }
}

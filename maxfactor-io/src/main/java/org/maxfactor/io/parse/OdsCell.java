package org.maxfactor.io.parse;

import static org.maxfactor.io.parse.Xml.attribute;

import java.math.BigDecimal;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.maxfactor.io.cell.CellFault;
import org.maxfactor.io.cell.Labels;

/** The value of a cell of an .ods workbook, and whether it is stored as a number. */
record OdsCell(String text, boolean number) {
    private static final NumberFormat PERCENT = new NumberFormat("0%");

    /** One short element may stand for any number of spaces. */
    private static final int MOST_SPACES = 20;

    /** Reads the cell that starts here. */
    static OdsCell read(XMLStreamReader xml, NumberFormat format, boolean datesFrom1904) throws XMLStreamException {
        String type = type(xml);
        boolean formula = !attribute(xml, "formula").isEmpty();
        String stored = attribute(
                        xml,
                        switch (type) {
                            case "date", "boolean", "string" -> type + "-value";
                            default -> "value";
                        })
                .strip();
        String paragraphs = paragraphs(xml);
        String shown = paragraphs == null ? "" : Labels.trim(paragraphs);
        // Some programs store an error as the number 0, and only show it.
        if (type.equals("error") || (formula && CellFault.of(shown) != null)) {
            return new OdsCell(CellFault.of(shown) == null ? "#ERROR!" : shown, false);
        }
        // A program that computes a formula also writes how the result is shown.
        if (formula
                && shown.isEmpty()
                && !type.equals("string")
                && paragraphs == null
                && stored.matches("(0(\\.0)?)?")) {
            return new OdsCell(CellFault.UNCOMPUTED_TEXT, false);
        }
        if (stored.isEmpty()) {
            return new OdsCell(shown, false);
        }
        return switch (type) {
            case "percentage" -> number(stored, PERCENT, false);
            case "date" -> new OdsCell(stored.replaceFirst("(?<=\\d)T.*", ""), true);
            case "boolean", "string" -> new OdsCell(Labels.trim(stored), false);
            default -> number(stored, format, datesFrom1904);
        };
    }

    /** LibreOffice marks an error in a second attribute of the same name, and Gnumeric in one of its own. */
    private static String type(XMLStreamReader xml) {
        String type = "";
        for (int i = 0; i < xml.getAttributeCount() && !type.equals("error"); i++) {
            switch (xml.getAttributeLocalName(i)) {
                case "value-type" -> type = xml.getAttributeValue(i);
                case "error-value" -> type = "error";
                default -> {}
            }
        }
        return type;
    }

    private static OdsCell number(String stored, NumberFormat format, boolean datesFrom1904) {
        double number;
        try {
            number = new BigDecimal(stored).doubleValue();
        } catch (NumberFormatException e) {
            return new OdsCell(stored, false);
        }
        return Double.isFinite(number)
                ? new OdsCell(format.show(number, datesFrom1904), true)
                : new OdsCell(stored, false);
    }

    /** Reads to the end of the cell, past its comments and drawings. Returns null if it has no paragraph. */
    private static @Nullable String paragraphs(XMLStreamReader xml) throws XMLStreamException {
        StringBuilder text = null;
        String cell = xml.getLocalName();
        while (Xml.nextWithin(xml, cell)) {
            if (xml.getLocalName().equals("p") || xml.getLocalName().equals("h")) {
                text = text == null ? new StringBuilder() : text.append('\n');
                appendParagraph(xml, text);
            } else {
                Xml.skip(xml);
            }
        }
        return text == null ? null : text.toString();
    }

    private static void appendParagraph(XMLStreamReader xml, StringBuilder text) throws XMLStreamException {
        for (int depth = 1; depth > 0; ) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                depth++;
                switch (xml.getLocalName()) {
                    case "s" -> text.append(" ".repeat(Math.min(Xml.count(xml, "c"), MOST_SPACES)));
                    case "tab" -> text.append('\t');
                    case "line-break" -> text.append('\n');
                    case "annotation", "note", "ruby-text", "frame" -> {
                        Xml.skip(xml);
                        depth--;
                    }
                    default -> {}
                }
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
            } else if (event != XMLStreamConstants.COMMENT && xml.hasText()) {
                text.append(xml.getText());
            }
        }
    }
}

package org.maxfactor.io.parse;

import static org.maxfactor.io.parse.Xml.attribute;
import static org.maxfactor.io.parse.Xml.nextWithin;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** What the styles of an .ods workbook mean for its values: the number formats, and which sheets are hidden. */
final class OdsStyles {
    private static final int MOST_ANCESTORS = 20;
    private static final int MOST_DIGITS = 100;
    private static final int LONGEST_CODE = 1000;

    private record CellStyle(String parent, String dataStyle) {}

    private final Map<String, CellStyle> cellStyles = new HashMap<>();
    private final Set<String> hiddenSheets = new HashSet<>();

    /** Each data style as the code that Excel has for it. */
    private final Map<String, String> codes = new HashMap<>();

    private final Map<String, NumberFormat> formats = new HashMap<>();

    /** Reads the styles of a part, up to its body. They replace earlier ones of the same names. */
    void read(XMLStreamReader xml) throws XMLStreamException {
        while (nextWithin(xml, "") && !xml.getLocalName().equals("body")) {
            String name = attribute(xml, "name");
            switch (xml.getLocalName()) {
                case "style" -> readStyle(xml, name);
                case "number-style", "percentage-style", "currency-style", "date-style", "text-style" ->
                    codes.put(name, code(xml));
                default -> {}
            }
        }
    }

    boolean hidesSheet(String style) {
        return hiddenSheets.contains(style);
    }

    NumberFormat format(String style) {
        return cellStyles.containsKey(style) ? formats.computeIfAbsent(style, this::inherited) : NumberFormat.GENERAL;
    }

    private NumberFormat inherited(String name) {
        CellStyle style = cellStyles.get(name);
        for (int i = 0; i < MOST_ANCESTORS && style != null && style.dataStyle.isEmpty(); i++) {
            style = cellStyles.get(style.parent);
        }
        return style == null ? NumberFormat.GENERAL : new NumberFormat(codes.getOrDefault(style.dataStyle, ""));
    }

    private void readStyle(XMLStreamReader xml, String name) throws XMLStreamException {
        if (attribute(xml, "family").equals("table-cell")) {
            cellStyles.put(name, new CellStyle(attribute(xml, "parent-style-name"), attribute(xml, "data-style-name")));
        }
        while (nextWithin(xml, "style")) {
            if (xml.getLocalName().equals("table-properties")
                    && attribute(xml, "display").equals("false")) {
                hiddenSheets.add(name);
            }
        }
    }

    /** The sections for other numbers are styles of their own, which stand before the one that maps to them. */
    private String code(XMLStreamReader xml) throws XMLStreamException {
        String element = xml.getLocalName();
        StringBuilder sections = new StringBuilder();
        StringBuilder own = new StringBuilder(element.equals("percentage-style") ? "%" : "");
        while (nextWithin(xml, element)) {
            switch (xml.getLocalName()) {
                case "number" -> own.append(digits(xml));
                case "year", "day" -> own.append("yy");
                case "text" ->
                    own.append('"')
                            .append(xml.getElementText().replace("\"", ""))
                            .append('"');
                case "map" -> {
                    String condition = attribute(xml, "condition")
                            .replace("value()", "")
                            .replace(" ", "")
                            .replace("!=", "<>");
                    if (sections.length() < LONGEST_CODE) {
                        sections.append(condition.matches(">=?0") ? "" : "[" + condition + "]")
                                .append(codes.getOrDefault(attribute(xml, "apply-style-name"), ""))
                                .append(';');
                    }
                }
                default -> {}
            }
        }
        return sections.append(own).substring(0, Math.min(sections.length(), LONGEST_CODE));
    }

    /** Only a number without decimals and groups is a code that keeps its zeros. */
    private static String digits(XMLStreamReader xml) {
        boolean whole = attribute(xml, "decimal-places").matches("0?") && !Xml.isTrue(xml, "grouping");
        return whole ? "0".repeat(Math.min(Xml.count(xml, "min-integer-digits"), MOST_DIGITS)) : "#";
    }
}

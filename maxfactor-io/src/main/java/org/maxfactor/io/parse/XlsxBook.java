package org.maxfactor.io.parse;

import static org.maxfactor.io.parse.XlsxArchive.attribute;
import static org.maxfactor.io.parse.XlsxArchive.isTrue;
import static org.maxfactor.io.parse.XlsxArchive.nextWithin;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** What the sheets of an .xlsx workbook share: their list, the texts, the number formats and the settings. */
final class XlsxBook {
    /** A sheet, and the part of the archive that holds it. */
    record Sheet(String name, boolean visible, String part) {}

    final XlsxArchive archive;
    final List<Sheet> sheets = new ArrayList<>();

    private final List<String> texts = new ArrayList<>();
    private final List<NumberFormat> styles = new ArrayList<>();
    private boolean datesFrom1904;
    private boolean awaitsComputing;

    XlsxBook(XlsxArchive archive) throws IOException, XMLStreamException {
        this.archive = archive;
        String main = "xl/workbook.xml";
        XMLStreamReader types = archive.open("[Content_Types].xml");
        while (nextWithin(types, "Types")) {
            String type = attribute(types, "ContentType");
            String part = attribute(types, "PartName");
            if (!archive.has(part)) {
                continue;
            }
            if (type.endsWith(".main+xml")) {
                main = part;
            } else if (type.endsWith(".sharedStrings+xml")) {
                readTexts(archive.open(part));
            } else if (type.endsWith("spreadsheetml.styles+xml")) {
                readStyles(archive.open(part));
            }
        }
        readSheets(archive.open(main), targets(main));
    }

    String text(int index) {
        return texts.get(index);
    }

    /** Writes a number as a cell of a style holds it. */
    String show(double value, int style) {
        return (style < styles.size() ? styles.get(style) : NumberFormat.GENERAL).show(value, datesFrom1904);
    }

    /** Returns whether the program that wrote the workbook left its formulas for the next one to compute. */
    boolean awaitsComputing() {
        return awaitsComputing;
    }

    private Map<String, String> targets(String main) throws IOException, XMLStreamException {
        String folder = main.substring(0, main.lastIndexOf('/') + 1);
        XMLStreamReader xml = archive.open(folder + "_rels/" + main.substring(folder.length()) + ".rels");
        Map<String, String> targets = new HashMap<>();
        while (nextWithin(xml, "Relationships")) {
            String target = attribute(xml, "Target");
            targets.put(attribute(xml, "Id"), target.startsWith("/") ? target : folder + target);
        }
        return targets;
    }

    private void readSheets(XMLStreamReader xml, Map<String, String> targets) throws XMLStreamException {
        while (nextWithin(xml, "workbook")) {
            switch (xml.getLocalName()) {
                case "workbookPr" -> datesFrom1904 |= isTrue(xml, "date1904");
                case "calcPr" ->
                    awaitsComputing = isTrue(xml, "fullCalcOnLoad")
                            || attribute(xml, "calcOnSave").matches("0|false")
                            || attribute(xml, "calcCompleted").matches("0|false");
                case "sheet" ->
                    sheets.add(new Sheet(
                            attribute(xml, "name"),
                            !attribute(xml, "state").matches("hidden|veryHidden"),
                            targets.getOrDefault(attribute(xml, "id"), "")));
                default -> {}
            }
        }
    }

    private void readTexts(XMLStreamReader xml) throws XMLStreamException {
        while (nextWithin(xml, "sst")) {
            if (xml.getLocalName().equals("si")) {
                texts.add(XlsxArchive.richText(xml));
            }
        }
    }

    /** Conditional formats have number formats too, whose ids may repeat those of the cells' own. */
    private void readStyles(XMLStreamReader xml) throws XMLStreamException {
        Map<String, NumberFormat> formats = new HashMap<>();
        List<String> ids = new ArrayList<>();
        while (nextWithin(xml, "styleSheet")) {
            String list = xml.getLocalName();
            while ((list.equals("numFmts") || list.equals("cellXfs")) && nextWithin(xml, list)) {
                if (xml.getLocalName().equals("numFmt")) {
                    formats.put(attribute(xml, "numFmtId"), new NumberFormat(attribute(xml, "formatCode")));
                } else if (xml.getLocalName().equals("xf")) {
                    ids.add(attribute(xml, "numFmtId"));
                }
            }
        }
        ids.forEach(id -> styles.add(formats.computeIfAbsent(id, XlsxBook::builtIn)));
    }

    /** The formats that a workbook need not spell out. Those from 27 on are East Asian. */
    private static NumberFormat builtIn(String id) {
        return id.matches("9|10")
                ? new NumberFormat("0%")
                : id.matches("1[4-7]|22|2[7-9]|3[016]|5[0-478]")
                        ? new NumberFormat("yyyy-mm-dd")
                        : NumberFormat.GENERAL;
    }
}

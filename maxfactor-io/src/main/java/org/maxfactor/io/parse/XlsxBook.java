package org.maxfactor.io.parse;

import static org.maxfactor.io.parse.Xml.attribute;
import static org.maxfactor.io.parse.Xml.isTrue;
import static org.maxfactor.io.parse.Xml.nextWithin;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.source.ReadLog;
import org.maxfactor.io.source.Source;

/** What the sheets of an .xlsx workbook share: their list, the texts, the number formats and the settings. */
final class XlsxBook implements Book {
    final XlsxArchive archive;

    private final Source input;
    private final List<Sheet> sheets = new ArrayList<>();

    /** For each sheet, the part of the archive that holds it. */
    private final List<String> parts = new ArrayList<>();

    private final List<String> texts = new ArrayList<>();
    private final List<NumberFormat> styles = new ArrayList<>();
    private boolean datesFrom1904;
    private boolean awaitsComputing;

    XlsxBook(Source input, XlsxArchive archive) throws IOException, XMLStreamException {
        this.input = input;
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

    @Override
    public List<Sheet> sheets() {
        return sheets;
    }

    @Override
    public Row.Source glance(Sheet sheet) {
        return XlsxRows.glance(input, this, parts.get(sheet.index()));
    }

    @Override
    public Row.Source rows(Sheet sheet, ReadLog notes) {
        return XlsxRows.of(input, this, parts.get(sheet.index()), notes);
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
                case "sheet" -> {
                    boolean visible = !attribute(xml, "state").matches("hidden|veryHidden");
                    sheets.add(new Sheet(sheets.size(), attribute(xml, "name"), visible));
                    parts.add(targets.getOrDefault(attribute(xml, "id"), ""));
                }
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
        ids.forEach(id -> styles.add(formats.computeIfAbsent(id, NumberFormat::builtIn)));
    }
}

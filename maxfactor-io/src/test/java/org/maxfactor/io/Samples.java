package org.maxfactor.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.function.Executable;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;

/** Made-up tables, and short ways to read them. In a table, a slash between spaces is a line end. */
final class Samples {
    static final ReadOptions PLAIN = ReadOptions.defaults();
    static final String HEADER = "period,category,exposed,events / ";
    static final String LONG = HEADER + "2001,BB,1200,12 / 2001,B,800,40 / 2002,BB,1250,25 / 2002,B,750,30";
    static final Cohorts COHORTS = Cohorts.of(
            List.of("2001", "2002"), List.of("BB", "B"), new long[][] {{1200, 800}, {1250, 750}}, new long[][] {
                {12, 40}, {25, 30}
            });

    private Samples() {}

    static String lines(String table) {
        return table.replace(" / ", "\n") + "\n";
    }

    static Input input(String table) {
        return input(lines(table).getBytes(UTF_8));
    }

    static Input input(byte[] bytes) {
        return Input.of(new ByteArrayInputStream(bytes), "t.csv");
    }

    static Cohorts read(String table) {
        return read(table, PLAIN);
    }

    static Cohorts read(String table, ReadOptions options) {
        return CohortReader.read(input(table), options);
    }

    static List<String> notes(String table, ReadOptions options) {
        List<String> notes = new ArrayList<>();
        read(table, options.withNotes(notes::add));
        return notes;
    }

    static void assertHas(String message, String... parts) {
        for (String part : parts) {
            assertTrue(message.contains(part), () -> "No " + part + " in: " + message);
        }
    }

    static String refused(Executable reading, String... parts) {
        String message = assertThrows(InputException.class, reading).getMessage();
        assertHas(message, parts);
        return message;
    }

    static String refused(String table, String... parts) {
        return refused(() -> read(table), parts);
    }

    /** Returns the parts of a workbook. A cell is a number, a date's serial after d, a fraction after p, or text. */
    static Map<String, String> workbookParts(String... namesAndTables) {
        String main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        String relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        Map<String, String> parts = new LinkedHashMap<>();
        StringBuilder sheets = new StringBuilder();
        StringBuilder targets = new StringBuilder();
        for (int i = 0; i < namesAndTables.length; i += 2) {
            sheets.append("<sheet name='" + namesAndTables[i] + "' sheetId='" + (i + 1) + "' r:id='s" + i + "'/>");
            targets.append("<Relationship Id='s" + i + "' Type='" + relations + "/worksheet' Target='worksheets/s" + i
                    + ".xml'/>");
            parts.put(
                    "xl/worksheets/s" + i + ".xml",
                    "<worksheet " + main + "><sheetData>" + rows(namesAndTables[i + 1]) + "</sheetData></worksheet>");
        }
        parts.put(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='" + type
                        + "sheet.main+xml'/><Override PartName='/xl/styles.xml' ContentType='" + type
                        + "styles+xml'/></Types>");
        parts.put(
                "xl/workbook.xml",
                "<workbook " + main + " xmlns:r='" + relations + "'><sheets>" + sheets + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + targets + "</Relationships>");
        parts.put(
                "xl/styles.xml",
                "<styleSheet " + main
                        + "><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='10'/></cellXfs></styleSheet>");
        return parts;
    }

    private static String rows(String table) {
        StringBuilder xml = new StringBuilder();
        List<String> lines = lines(table).lines().toList();
        for (int row = 1; row <= lines.size(); row++) {
            xml.append("<row r='" + row + "'>");
            char column = 'A';
            for (String cell : lines.get(row - 1).split(",", -1)) {
                xml.append("<c r='" + column++ + row + "'");
                if (cell.matches("[dp]?[\\d.]+")) {
                    xml.append(" s='" + ("dp".indexOf(cell.charAt(0)) + 1) + "'><v>" + cell.replaceAll("[dp]", "")
                            + "</v></c>");
                } else {
                    xml.append(cell.isEmpty() ? "/>" : " t='inlineStr'><is><t>" + cell + "</t></is></c>");
                }
            }
            xml.append("</row>");
        }
        return xml.toString();
    }

    static byte[] zip(Map<String, String> parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                ZipEntry entry = new ZipEntry(part.getKey());
                entry.setTime(0);
                zip.putNextEntry(entry);
                zip.write(part.getValue().getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static Input workbook(String... namesAndTables) {
        return input(zip(workbookParts(namesAndTables)));
    }
}

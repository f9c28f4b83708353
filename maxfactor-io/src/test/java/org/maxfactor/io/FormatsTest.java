package org.maxfactor.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.maxfactor.io.Samples.COHORTS;
import static org.maxfactor.io.Samples.HEADER;
import static org.maxfactor.io.Samples.LONG;
import static org.maxfactor.io.Samples.PLAIN;
import static org.maxfactor.io.Samples.assertHas;
import static org.maxfactor.io.Samples.input;
import static org.maxfactor.io.Samples.lines;
import static org.maxfactor.io.Samples.notes;
import static org.maxfactor.io.Samples.read;
import static org.maxfactor.io.Samples.refused;
import static org.maxfactor.io.Samples.workbook;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxfactor.api.Cohorts;
import org.maxfactor.io.cell.Limits;

class FormatsTest {
    @Test
    void aPlainFileGivesNoNote() {
        assertEquals(COHORTS, read(LONG));
        assertEquals(List.of(), notes(LONG, PLAIN));
        assertEquals(List.of(), notes(LONG.replace(HEADER, "year,rating,obligors,defaults / "), PLAIN));
    }

    @Test
    void anyOtherFileGivesOneLine() {
        List<String> notes =
                notes("Title /  / " + LONG.replace(',', ';').replace("exposed", "Lives") + " / Source: ours", PLAIN);
        assertEquals(
                List.of(
                        "Read t.csv: separated by semicolons; columns exposed=Lives; header in line 3; skipped as text: line 8."),
                notes);
    }

    @ParameterizedTest
    @ValueSource(strings = {";", "\t", "|", " ", ", ", " ; "})
    void separators(String separator) {
        assertEquals(
                COHORTS,
                CohortReader.read(input(lines(LONG).replace(",", separator).getBytes(UTF_8)), PLAIN));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\r", "\r\n", "\r\r\n", "\n\n"})
    void lineEnds(String end) {
        assertEquals(
                COHORTS, CohortReader.read(input(lines(LONG).replace("\n", end).getBytes(UTF_8)), PLAIN));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
    void encodings(String encoding) {
        byte[] bytes = lines(LONG.replace("BB", "Société €")).getBytes(Charset.forName(encoding));
        assertEquals(
                List.of("Société €", "B"),
                CohortReader.read(input(bytes), PLAIN).categories());
    }

    @Test
    void aCodePageMayShowLateOrBeStated() {
        String late = "year,rating,default / " + "2001,A,0 / ".repeat(20_000) + "2001,É,1";
        assertEquals(
                List.of("A", "É"),
                CohortReader.read(input(lines(late).getBytes(ISO_8859_1)), PLAIN)
                        .categories());
        Charset cyrillic = Charset.forName("windows-1251");
        Input input = input(lines(LONG.replace("BB", "Банк")).getBytes(cyrillic));
        assertEquals(
                "Банк",
                CohortReader.read(input, PLAIN.withEncoding(cyrillic))
                        .categories()
                        .get(0));
    }

    @Test
    void damagedUtf8IsNotTakenForACodePage() {
        byte[] bytes = lines(HEADER + "2001,?,9,1 / 2001,Société,9,1").getBytes(UTF_8);
        bytes[lines(HEADER).length() + 4] = (byte) 0xe9;
        refused(() -> CohortReader.read(input(bytes), PLAIN), "line 2", "not valid UTF-8", "withEncoding");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\ufeff%s", "Defaults, by year, and rating /  / %s", "Exported,2024-01-31 / Portfolio,Retail /  / %s",
                        "sep=, / %s",
                "```csv / %s / ```", "%s / ,,, / ,,,", "%s /  / Source: Annual report, 2003",
                        "%s / * provisional, unaudited, net, rounded",
                "%s / Figures are as of year end", "# made up / %s / # 2003,BB,5,1", "%s /  / Exported,2024-01-31",
                        "%s / Average,BB,1225,18.5"
            })
    void whatStandsAroundTheTable(String frame) {
        assertEquals(COHORTS, read(frame.formatted(LONG)));
    }

    @Test
    void damagedRowsDoNotPassForFootnotes() {
        refused(LONG + " / 2003", "line 6");
        refused(LONG + " / 2003,BB,12", "line 6", "3 cells");
        refused(LONG + " / 2003;BB;12;1", "line 6");
        refused(LONG + " /  / 2003,BB,many,few", "line 7", "\"many\"");
        refused(LONG + " / 2003,BB,1,200,5", "line 6", "quotation marks");
        refused(LONG + " / 2003,\"BB,12,1", "line 6", "quotation mark");
        refused("2000,BB,5,1 / " + LONG, "line 1", "above the header");
        refused(LONG.replace(HEADER, ""), "no header");
    }

    @Test
    void workbooks() {
        assertEquals(COHORTS, CohortReader.read(workbook("About", "Some words", "Data", "Title /  / " + LONG), PLAIN));
        Cohorts typed = CohortReader.read(
                workbook("S", "date,size,rate,gdp / d36981,1000,p0.012,1.234 / d37346,1000,p0.5,2.345"),
                PLAIN.withCovariates(List.of("gdp")));
        assertEquals(List.of("2001-03-31", "2002-03-31"), typed.periods());
        assertEquals(List.of(12L, 500L), List.of(typed.events(0, 0), typed.events(1, 0)));
        assertEquals(List.of(1.234, 2.345), typed.covariate("gdp"));
    }

    @Test
    void twoSheetsWithTablesNeedAChoice() {
        String[] sheets = {"Old", LONG.replace("1200", "9999"), "New", LONG};
        refused(() -> CohortReader.read(workbook(sheets), PLAIN), "withSheet", "Old, New");
        refused(() -> CohortReader.read(workbook(sheets), PLAIN.withSheet("Next")), "\"Next\"", "Old, New");
        assertEquals(COHORTS, CohortReader.read(workbook(sheets), PLAIN.withSheet("new")));
        assertEquals(COHORTS, CohortReader.read(workbook(sheets), PLAIN.withSheet("2")));
    }

    @Test
    void filesThatAreNoTables(@TempDir Path folder) {
        refused(() -> CohortReader.read(folder.resolve("gone.csv")), "gone.csv", "no such file");
        refused(() -> CohortReader.read(folder), "folder");
        refused("", "empty");
        refused(HEADER, "no rows");
        refused(
                () -> CohortReader.read(input(new byte[] {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0}), PLAIN),
                "damaged workbook");
        refused(() -> CohortReader.read(input(Samples.zip(Map.of("xl/workbook.xml", "a"))), PLAIN), "archive");
    }

    @Test
    void limits(@TempDir Path folder) throws IOException {
        refused(LONG + " / " + "x".repeat(Limits.LINE_CHARACTERS + 1), "line 6", "limit");
        refused(LONG + " / " + ",".repeat(Limits.COLUMNS + 1), "line 6", "cells");
        Path sparse = folder.resolve("large.csv");
        try (RandomAccessFile file = new RandomAccessFile(sparse.toFile(), "rw")) {
            file.setLength(Limits.TEXT_BYTES + 1);
        }
        refused(() -> CohortReader.read(sparse), "limit of 4096 MB");

        Map<String, String> parts = Samples.workbookParts("S", LONG);
        parts.replaceAll((name, xml) -> xml.replace("'D2'", "'ZZZZZZ2'"));
        refused(() -> CohortReader.read(input(Samples.zip(parts)), PLAIN), "limit of 16384 columns");

        byte[] book = Samples.zip(Samples.workbookParts("S", LONG));
        int unpackedSizeInDirectory = new String(book, ISO_8859_1).indexOf("PK\1\2") + 24;
        ByteBuffer.wrap(book)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(unpackedSizeInDirectory, (int) Limits.UNPACKED_BYTES + 1);
        refused(() -> CohortReader.read(input(book), PLAIN), "unpacks to more than");
    }

    @Test
    void controlCharactersReachNeitherMessagesNorNotes() {
        assertFalse(refused(HEADER + "2001,BB,\u001b[2J,1", "\\u001b[2J").contains("\u001b"));
        assertHas(notes("period,exposed,events,\u009bx / 2001,5,1,a", PLAIN).get(0), "\\u009bx");
    }
}

package org.maxfactor.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.maxfactor.io.Samples.COHORTS;
import static org.maxfactor.io.Samples.LONG;
import static org.maxfactor.io.Samples.PLAIN;
import static org.maxfactor.io.Samples.assertHas;
import static org.maxfactor.io.Samples.input;
import static org.maxfactor.io.Samples.lines;
import static org.maxfactor.io.Samples.refused;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.poi.hssf.record.crypto.Biff8EncryptionKey;
import org.apache.poi.hssf.usermodel.HSSFCell;
import org.apache.poi.hssf.usermodel.HSSFCellStyle;
import org.apache.poi.hssf.usermodel.HSSFFormulaEvaluator;
import org.apache.poi.hssf.usermodel.HSSFRow;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.util.CellRangeAddress;
import org.junit.jupiter.api.Test;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;

class XlsTest {
    /** A cell is a number, with a format after a bar; a formula after =; or text. */
    static HSSFWorkbook book(String... namesAndTables) {
        HSSFWorkbook book = new HSSFWorkbook();
        for (int i = 0; i < namesAndTables.length; i += 2) {
            HSSFSheet sheet = book.createSheet(namesAndTables[i]);
            for (String line : lines(namesAndTables[i + 1]).lines().toList()) {
                HSSFRow row = sheet.createRow(sheet.getPhysicalNumberOfRows());
                for (String text : line.split(",", -1)) {
                    fill(book, row.createCell(row.getPhysicalNumberOfCells()), text.split("\\|", 2));
                }
            }
        }
        return book;
    }

    private static void fill(HSSFWorkbook book, HSSFCell cell, String[] parts) {
        if (parts[0].startsWith("=")) {
            cell.setCellFormula(parts[0].substring(1));
        } else if (parts[0].matches("[\\d.]+")) {
            cell.setCellValue(Double.parseDouble(parts[0]));
        } else {
            cell.setCellValue(parts[0]);
        }
        if (parts.length > 1) {
            HSSFCellStyle style = book.createCellStyle();
            style.setDataFormat(book.createDataFormat().getFormat(parts[1]));
            cell.setCellStyle(style);
        }
    }

    static byte[] bytes(HSSFWorkbook book) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        book.write(bytes);
        return bytes.toByteArray();
    }

    private static Cohorts read(HSSFWorkbook book) throws IOException {
        return CohortReader.read(input(bytes(book)), PLAIN);
    }

    private static HSSFWorkbook computed(String table) {
        HSSFWorkbook book = book("S", table);
        HSSFFormulaEvaluator.evaluateAllFormulaCells(book);
        return book;
    }

    @Test
    void theSheetIsTheVisibleOneWithATable() throws IOException {
        HSSFWorkbook book = book("About", "Words", "Old", LONG.replace("1200", "9999"), "New", LONG);
        refused(() -> read(book), "withSheet", "About, Old, New");
        book.setSheetHidden(1, true);
        assertEquals(COHORTS, read(book));
        assertEquals(
                9999,
                CohortReader.read(input(bytes(book)), PLAIN.withSheet("old")).exposed(0, 0));
    }

    @Test
    void numberFormats() throws IOException {
        Cohorts typed = read(book(
                "S", "date,grade,size,rate / 36981|m/d/yy,7|000,1000,0.012|0% / 37346|yyyy,7|000,1000,0.5|0.0\"%\""));
        assertEquals(List.of("2001-03-31", "2002-03-31"), typed.periods());
        assertEquals(List.of("007"), typed.categories());
        assertEquals(List.of(12L, 5L), List.of(typed.events(0, 0), typed.events(1, 0)));
    }

    @Test
    void mergedCellsAndHiddenRows() throws IOException {
        HSSFWorkbook book = book("S", LONG.replace("800", ""));
        book.getSheetAt(0).addMergedRegion(CellRangeAddress.valueOf("C2:C3"));
        book.getSheetAt(0).getRow(4).setZeroHeight(true);
        Input input = input(bytes(book));
        Reading<Cohorts> reading = Reading.of(PLAIN, options -> CohortReader.read(input, options));
        assertEquals(Samples.read(LONG.replace("800", "1200")), reading.result());
        assertHas(reading.note(), "merged", "hidden rows");
    }

    @Test
    void formulas() throws IOException {
        String table = LONG.replace("40", "=4*10").replace("2002,BB", "2002,=\"B\"&\"B\"");
        assertEquals(COHORTS, read(computed(table)));
        refused(() -> read(book("S", LONG.replace("40", "=4*10"))), "line 3", "never computed");
        refused(() -> read(computed(LONG.replace("800,40", "=\"\",=\"\""))), "line 3", "never computed");
        refused(() -> read(computed(LONG.replace("40", "=1/0"))), "line 3", "#DIV/0!");
        assertEquals(0, read(computed(table.replace("30", "=1-1"))).events(1, 1));
    }

    @Test
    void passwords() throws IOException {
        byte[] locked;
        Biff8EncryptionKey.setCurrentUserPassword("made up");
        try {
            locked = bytes(book("S", LONG));
        } finally {
            Biff8EncryptionKey.setCurrentUserPassword(null);
        }
        refused(() -> CohortReader.read(input(locked), PLAIN), "password");
        refused(() -> CohortReader.read(container("EncryptedPackage"), PLAIN), "password");
        refused(() -> CohortReader.read(container("Book"), PLAIN), "Excel 95");
    }

    private static Input container(String entry) throws IOException {
        try (POIFSFileSystem file = new POIFSFileSystem()) {
            file.createDocument(new ByteArrayInputStream(new byte[8]), entry);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            file.writeFilesystem(bytes);
            return input(bytes.toByteArray());
        }
    }

    @Test
    void aFileThatIsCutShortGivesNoPartOfItsTable() throws IOException {
        HSSFWorkbook book = book("S", "year,grade,default" + " / 2001,A,0 / 2002,A,1".repeat(100));
        Cohorts whole = read(book);
        byte[] bytes = bytes(book);
        for (int length = 4; length < bytes.length; length += 97) {
            try {
                assertEquals(whole, CohortReader.read(input(Arrays.copyOf(bytes, length)), PLAIN));
            } catch (InputException e) {
                assertHas(e.getMessage(), "damaged");
            }
        }
    }
}

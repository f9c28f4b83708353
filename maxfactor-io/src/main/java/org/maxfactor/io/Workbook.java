package org.maxfactor.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.InputException;
import org.maxfactor.api.internal.Words;

/** The rows of one sheet of an .xlsx workbook. No other class touches the workbook libraries. */
final class Workbook {
    private static final double LAST_DATE_SERIAL = 2_958_465;

    private final Input input;
    private final Notes notes;
    private final ReadableWorkbook book;
    private final Map<String, String> formatCodes = new HashMap<>();

    Workbook(Input input, InputStream stream, Notes notes) throws IOException {
        this.input = input;
        this.notes = notes;
        byte[] bytes = stream.readNBytes((int) Limits.WORKBOOK_BYTES + 1);
        if (bytes.length > Limits.WORKBOOK_BYTES) {
            throw input.tooLarge(Limits.WORKBOOK_BYTES);
        }
        book = guarded(input, () -> {
            requireSmallUnpacked(input, bytes);
            return new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true));
        });
    }

    /** The libraries report a damaged workbook by many kinds of exception, most of them unchecked. */
    private static <T> T guarded(Input input, Callable<T> step) {
        try {
            return step.call();
        } catch (InputException e) {
            throw e;
        } catch (OutOfMemoryError e) {
            // The library holds all of a workbook's text in memory.
            throw input.error("the workbook is too large for the memory. Save the sheet as CSV.");
        } catch (Exception e) {
            throw new InputException(
                    input.name()
                            + ": this is a damaged workbook, or an archive of another kind. Save it as .xlsx or CSV.",
                    e);
        }
    }

    /** Trusts a declared size only to refuse: the parts are then unpacked and counted. */
    private static void requireSmallUnpacked(Input input, byte[] bytes) throws IOException {
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get()) {
            long size = 0;
            byte[] buffer = new byte[1 << 16];
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                try (InputStream part = zip.getInputStream(entry)) {
                    for (int read = 0; read >= 0; read = part.read(buffer)) {
                        size += read;
                        if (entry.getName().contains("worksheets/") && hasAbsurdAddress(buffer, read)) {
                            throw input.error(
                                    "the workbook has a cell beyond the limit of " + Limits.COLUMNS + " columns.");
                        }
                        if (Math.max(size, entry.getSize()) > Limits.UNPACKED_BYTES) {
                            throw input.error("the workbook unpacks to more than the limit of "
                                    + Limits.UNPACKED_BYTES / Limits.MEGABYTE + " MB. Save the sheet as CSV.");
                        }
                    }
                }
            }
        }
    }

    /** Finds a cell such as r="ZZZZZZ1", for which the library would first build a row of that many cells. */
    private static boolean hasAbsurdAddress(byte[] xml, int length) {
        for (int i = 0; i + 8 <= length; i++) {
            if (xml[i] == ' ' && xml[i + 1] == 'r' && xml[i + 2] == '=' && (xml[i + 3] == '"' || xml[i + 3] == '\'')) {
                int end = i + 4;
                while (end < length && xml[end] >= 'A' && xml[end] <= 'Z') {
                    end++;
                }
                if (end - i - 4 > 3 && end < length && xml[end] >= '1' && xml[end] <= '9') {
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns the rows of the named sheet, or else of the only visible sheet that holds the table sought. */
    Row.Source rows(@Nullable String name, Predicate<Row.Source> holdsTable) {
        List<Sheet> sheets = book.getSheets().toList();
        List<String> names =
                sheets.stream().map(sheet -> String.valueOf(sheet.getName())).toList();
        List<Sheet> chosen = new ArrayList<>();
        for (int i = 0; i < sheets.size(); i++) {
            Sheet sheet = sheets.get(i);
            if (name == null ? isVisible(sheet) : Labels.trim(names.get(i)).equalsIgnoreCase(name.strip())) {
                chosen.add(sheet);
            }
        }
        if (name != null && chosen.isEmpty()) {
            int number = name.matches("\\d{1,4}") ? Integer.parseInt(name) : 0;
            if (number < 1 || number > sheets.size()) {
                throw input.error(
                        "--sheet names " + Labels.quote(name) + ", but the sheets are " + Labels.list(names, 20) + ".");
            }
            chosen.add(sheets.get(number - 1));
        }
        if (chosen.size() > 1) {
            chosen.removeIf(sheet -> rows(sheet).next() == null);
        }
        if (chosen.size() > 1) {
            chosen.removeIf(sheet -> !holdsTable.test(rows(sheet)));
        }
        if (chosen.size() != 1) {
            throw input.error("it is not clear which sheet holds the table. Choose one with --sheet: "
                    + Labels.list(names, 20) + ".");
        }
        if (name == null) {
            notes.add("sheet " + Labels.quote(String.valueOf(chosen.get(0).getName())));
        }
        return rows(chosen.get(0));
    }

    private static boolean isVisible(Sheet sheet) {
        return sheet.getVisibility() != SheetVisibility.HIDDEN && sheet.getVisibility() != SheetVisibility.VERY_HIDDEN;
    }

    private Row.Source rows(Sheet sheet) {
        Iterator<org.dhatim.fastexcel.reader.Row> rows =
                guarded(input, () -> sheet.openStream().iterator());
        return () -> guarded(input, rows::hasNext) ? guarded(input, () -> convert(rows.next())) : null;
    }

    private Row convert(org.dhatim.fastexcel.reader.Row row) {
        if (row.getCellCount() > Limits.COLUMNS) {
            throw input.error(row.getRowNum(), "the row has more than " + Limits.COLUMNS + " cells.");
        }
        if (row.isHidden()) {
            notes.add("hidden rows are included");
        }
        String[] cells = new String[row.getCellCount()];
        BitSet numbers = new BitSet();
        for (int i = 0; i < cells.length; i++) {
            Cell cell = row.getCell(i);
            if (cell == null) {
                cells[i] = "";
            } else if (cell.getValue() instanceof BigDecimal number) {
                cells[i] = show(number.doubleValue(), cell);
                numbers.set(i);
            } else if (cell.getType() == CellType.ERROR) {
                cells[i] = cell.getRawValue() == null ? "#ERROR" : cell.getRawValue();
            } else if (cell.getValue() == null && cell.getFormula() != null && cell.getRawValue() == null) {
                cells[i] = "#FORMULA WITHOUT A SAVED VALUE";
            } else {
                cells[i] = Labels.trim(cell.getText());
            }
        }
        return new Row(row.getRowNum(), cells, numbers);
    }

    /** Writes a stored number in full, as the date, the percentage or the padded code that its format makes it. */
    private String show(double value, Cell cell) {
        int id = cell.getDataFormatId() == null ? 0 : cell.getDataFormatId();
        String format = cell.getDataFormatString() == null
                ? ""
                : formatCodes.computeIfAbsent(
                        cell.getDataFormatString(),
                        code -> code.replaceAll("\"[^\"]*\"|\\[[^\\]]*\\]|[\\\\_*].", "")
                                .toLowerCase(Locale.ROOT));
        boolean date = (id >= 14 && id <= 17)
                || id == 22
                || format.contains("yy")
                || format.contains("dd")
                || format.contains("mmm");
        if (date && value >= 0 && value <= LAST_DATE_SERIAL) {
            // The 1900 system counts a 29 February 1900 that never was.
            LocalDate origin =
                    book.isDate1904() ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, value < 60 ? 31 : 30);
            return origin.plusDays((long) value).toString();
        }
        if (id == 9 || id == 10 || format.contains("%")) {
            return BigDecimal.valueOf(value)
                            .movePointRight(2)
                            .stripTrailingZeros()
                            .toPlainString() + "%";
        }
        String plain = Words.plain(value);
        boolean padded = format.length() > plain.length() && format.matches("0+") && plain.matches("\\d+");
        return padded ? format.substring(plain.length()) + plain : plain;
    }
}

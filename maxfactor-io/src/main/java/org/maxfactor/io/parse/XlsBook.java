package org.maxfactor.io.parse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.OldExcelFormatException;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.ExtendedFormatRecord;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.record.Record;
import org.apache.poi.hssf.record.RecordFactoryInputStream;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.hssf.record.WriteAccessRecord;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Limits;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.source.ReadLog;
import org.maxfactor.io.source.Source;

/** An .xls workbook of Excel 97 or later, from the records that Apache POI reads, and what its sheets share. */
final class XlsBook implements Book {
    private final Source input;
    private final List<Sheet> sheets = new ArrayList<>();
    private final Map<Sheet, XlsSheet> contents = new HashMap<>();
    private final List<NumberFormat> styles = new ArrayList<>();
    private SSTRecord texts = new SSTRecord();
    private boolean datesFrom1904;
    private boolean byLibreOffice;

    private XlsBook(Source input) {
        this.input = input;
    }

    static Book read(Source input, InputStream stream) throws IOException {
        byte[] bytes = stream.readNBytes((int) Limits.WORKBOOK_BYTES + 1);
        if (bytes.length > Limits.WORKBOOK_BYTES) {
            throw input.tooLarge(Limits.WORKBOOK_BYTES);
        }
        return Book.guarded(input, () -> {
            try (POIFSFileSystem file = new POIFSFileSystem(new ByteArrayInputStream(bytes));
                    InputStream records =
                            file.createDocumentInputStream(HSSFWorkbook.getWorkbookDirEntryName(file.getRoot()))) {
                XlsBook book = new XlsBook(input);
                book.readAll(new RecordFactoryInputStream(records, false));
                return book;
            } catch (EncryptedDocumentException e) {
                throw Book.locked(input);
            } catch (OldExcelFormatException e) {
                throw input.error("this workbook is in the format of Excel 95 or older. Save it as .xlsx or CSV.");
            }
        });
    }

    @Override
    public List<Sheet> sheets() {
        return sheets;
    }

    @Override
    public Row.Source glance(Sheet sheet) {
        return rows(sheet, new ReadLog());
    }

    @Override
    public Row.Source rows(Sheet sheet, ReadLog notes) {
        return Objects.requireNonNull(contents.get(sheet)).rows(notes);
    }

    String text(int index) {
        return Labels.trim(texts.getString(index).getString());
    }

    /** Writes a number as a cell of a style holds it. */
    String show(double value, int style) {
        return (style < styles.size() ? styles.get(style) : NumberFormat.GENERAL).show(value, datesFrom1904);
    }

    /** LibreOffice computes every formula, though it marks them all to be computed again. */
    boolean isSurelyComputed() {
        return byLibreOffice;
    }

    private void readAll(RecordFactoryInputStream records) throws IOException {
        if (!(next(records) instanceof BOFRecord start) || start.getVersion() != BOFRecord.VERSION) {
            throw new OldExcelFormatException("The records are not BIFF8");
        }
        List<BoundSheetRecord> tabs = readShared(records);
        // The sheets need not follow in the order of their tabs.
        List<Sheet> stored = new ArrayList<>(sheets);
        stored.sort(Comparator.comparingInt(sheet -> tabs.get(sheet.index()).getPositionOfBof()));
        for (Sheet sheet : stored) {
            contents.put(sheet, readSheet(records));
        }
        boolean computed = contents.values().stream().anyMatch(XlsSheet::hasResults);
        contents.values().forEach(sheet -> sheet.finish(computed));
    }

    private List<BoundSheetRecord> readShared(RecordFactoryInputStream records) throws IOException {
        List<BoundSheetRecord> tabs = new ArrayList<>();
        Map<String, NumberFormat> formats = new HashMap<>();
        List<String> ids = new ArrayList<>();
        for (Record record = next(records); !(record instanceof EOFRecord); record = next(records)) {
            if (record instanceof BoundSheetRecord tab) {
                sheets.add(new Sheet(tabs.size(), tab.getSheetname(), !tab.isHidden() && !tab.isVeryHidden()));
                tabs.add(tab);
            } else if (record instanceof SSTRecord table) {
                texts = table;
            } else if (record instanceof FormatRecord format) {
                formats.put(Integer.toString(format.getIndexCode()), new NumberFormat(format.getFormatString()));
            } else if (record instanceof ExtendedFormatRecord style) {
                ids.add(Integer.toString(style.getFormatIndex()));
            } else if (record instanceof DateWindow1904Record window) {
                datesFrom1904 = window.getWindowing() == 1;
            } else if (record instanceof WriteAccessRecord writer) {
                byLibreOffice = writer.getUsername().strip().equals("Calc");
            }
        }
        ids.forEach(id -> styles.add(formats.computeIfAbsent(id, NumberFormat::builtIn)));
        return tabs;
    }

    /** A chart, in a sheet or as a sheet, keeps copies of its figures in the same records as cells. */
    private XlsSheet readSheet(RecordFactoryInputStream records) throws IOException {
        if (!(next(records) instanceof BOFRecord start)) {
            throw new IOException("A sheet has no beginning");
        }
        XlsSheet sheet = new XlsSheet(input, this);
        for (int depth = 1; depth > 0; ) {
            Record record = next(records);
            depth += record instanceof BOFRecord ? 1 : record instanceof EOFRecord ? -1 : 0;
            if (depth == 1 && start.getType() != BOFRecord.TYPE_CHART) {
                sheet.add(record);
            }
        }
        return sheet;
    }

    /** POI reads zeros where a file is cut short. */
    private static Record next(RecordFactoryInputStream records) throws IOException {
        Record record = records.nextRecord();
        if (record == null || record.getSid() == 0) {
            throw new IOException("The records end early");
        }
        return record;
    }
}

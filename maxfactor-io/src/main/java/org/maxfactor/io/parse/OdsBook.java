package org.maxfactor.io.parse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.maxfactor.io.cell.Limits;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.parse.MergedCells.Range;
import org.maxfactor.io.parse.OdsContent.Run;
import org.maxfactor.io.parse.OdsContent.Span;
import org.maxfactor.io.source.ReadLog;
import org.maxfactor.io.source.Source;

/** An .ods workbook. All of it is streamed once at the start, which finds its sheets, merged cells and damage. */
final class OdsBook implements Book {
    private static final String CONTENT = "content.xml";
    private static final String STYLES = "styles.xml";
    private static final String MANIFEST = "meta-inf/manifest.xml";

    private final Source input;
    private final Zip zip;
    private final OdsStyles styles = new OdsStyles();
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<List<Range>> merged = new ArrayList<>();

    /** All sheets are in one part, so a look at each in turn goes on from the last. */
    private OdsContent content;

    OdsBook(Source input, Zip zip) throws IOException, XMLStreamException {
        this.input = input;
        this.zip = zip;
        if (zip.unpackedSize() > Limits.UNPACKED_BYTES) {
            throw Book.unpacksTooFar(input);
        }
        if (zip.has(MANIFEST) && isEncrypted(Xml.open(zip.open(MANIFEST)))) {
            throw Book.locked(input);
        }
        if (zip.has(STYLES)) {
            styles.read(Xml.open(zip.open(STYLES)));
        }
        XMLStreamReader xml = Xml.open(zip.open(CONTENT));
        styles.read(xml);
        content = new OdsContent(input, styles, xml);
        for (Sheet sheet = content.nextSheet(); sheet != null; sheet = content.nextSheet()) {
            sheets.add(sheet);
            merged.add(mergedCells(input, content));
        }
        // The checksum is known only at the end.
        while (xml.hasNext()) {
            xml.next();
        }
    }

    private static boolean isEncrypted(XMLStreamReader manifest) throws XMLStreamException {
        while (Xml.nextWithin(manifest, "manifest")) {
            if (manifest.getLocalName().equals("encryption-data")) {
                return true;
            }
        }
        return false;
    }

    private static List<Range> mergedCells(Source input, OdsContent content) throws XMLStreamException {
        List<Range> ranges = new ArrayList<>();
        for (Optional<Run> next = content.nextRun(); next.isPresent(); next = content.nextRun()) {
            Run run = next.get();
            if (ranges.size() + (long) run.count() * run.spans().size() > Limits.MERGED_RANGES) {
                throw Book.tooManyMerged(input);
            }
            for (Span span : run.spans()) {
                for (int line = run.line(); line < run.line() + run.count(); line++) {
                    int last = Math.addExact(line, span.rows() - 1);
                    ranges.add(new Range(line, last, span.column(), span.column() + span.columns() - 1));
                }
            }
        }
        return ranges;
    }

    @Override
    public List<Sheet> sheets() {
        return sheets;
    }

    @Override
    public Row.Source glance(Sheet sheet) {
        return Book.guarded(input, () -> open(sheet, new ReadLog()));
    }

    @Override
    public Row.Source rows(Sheet sheet, ReadLog notes) {
        Row.Source rows = Book.guarded(input, () -> open(sheet, notes));
        List<Range> ranges = merged.get(sheet.index());
        return ranges.isEmpty() ? rows : new MergedCells(rows, ranges);
    }

    private Row.Source open(Sheet sheet, ReadLog notes) throws IOException, XMLStreamException {
        if (content.sheets() > sheet.index()) {
            content = new OdsContent(input, styles, Xml.open(zip.open(CONTENT)));
        }
        for (int i = content.sheets(); i <= sheet.index(); i++) {
            content.nextSheet();
        }
        return new Row.Source() {
            private @Nullable Run run;
            private int taken;

            @Override
            public @Nullable Row next() {
                if (run == null || taken == run.count()) {
                    run = Book.guarded(input, content::nextRun).orElse(null);
                    taken = 0;
                }
                if (run != null && run.hidden()) {
                    notes.add(HIDDEN_ROWS);
                }
                return run == null ? null : run.row(taken++);
            }
        };
    }
}

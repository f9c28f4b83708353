package org.maxfactor.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.maxfactor.io.Samples.COHORTS;
import static org.maxfactor.io.Samples.LONG;
import static org.maxfactor.io.Samples.PLAIN;
import static org.maxfactor.io.Samples.assertHas;
import static org.maxfactor.io.Samples.input;
import static org.maxfactor.io.Samples.lines;
import static org.maxfactor.io.Samples.refused;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;
import org.maxfactor.io.cell.Limits;

class ArchivesTest {
    private static final String TEXT = lines(LONG);
    private static final byte[] TABLE = TEXT.getBytes(UTF_8);

    private static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream gzip = new GZIPOutputStream(bytes)) {
            gzip.write(content);
        }
        return bytes.toByteArray();
    }

    private static byte[] zip(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            ZipEntry entry = new ZipEntry("data/table");
            entry.setTime(0);
            zip.putNextEntry(entry);
            zip.write(content);
        }
        return bytes.toByteArray();
    }

    private static byte[] joined(byte[] first, byte[] next, int times) {
        ByteBuffer bytes =
                ByteBuffer.allocate(first.length + times * next.length).put(first);
        for (int i = 0; i < times; i++) {
            bytes.put(next);
        }
        return bytes.array();
    }

    /** Changes a field of the first entry in a zip's directory. */
    private static byte[] patched(byte[] zip, int field, int value) {
        int position = new String(zip, ISO_8859_1).indexOf("PK\1\2") + field;
        return ByteBuffer.wrap(zip)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(position, value)
                .array();
    }

    private static Cohorts read(byte[] bytes) {
        return CohortReader.read(input(bytes), PLAIN);
    }

    @Test
    void aPackedTableGivesItsTwinsResultAndNote(@TempDir Path folder) throws IOException {
        for (byte[] twin : List.of(
                TABLE,
                TEXT.replace(',', ';').getBytes(UTF_16),
                Samples.zip(Samples.workbookParts("S", LONG)),
                XlsTest.bytes(XlsTest.book("S", LONG)),
                OdsTest.book("", OdsTest.sheet("S", OdsTest.rows(LONG))))) {
            Reading<Cohorts> plain = Reading.of(PLAIN, options -> CohortReader.read(input(twin), options));
            for (byte[] packed : List.of(gzip(twin), zip(twin), zip(gzip(twin)), gzip(zip(twin)))) {
                assertEquals(plain, Reading.of(PLAIN, options -> CohortReader.read(input(packed), options)));
                assertEquals(COHORTS, CohortReader.read(Files.write(folder.resolve("t"), packed)));
            }
        }
    }

    @Test
    void aLongFileIsReadBesideItsScout(@TempDir Path folder) throws IOException {
        String remark = "# " + "x".repeat(100_000) + "\n";
        byte[] table = (TEXT + remark.repeat(100) + "2003,B,9,1\n").getBytes(UTF_8);
        assertEquals(read(table), CohortReader.read(Files.write(folder.resolve("t"), gzip(table))));
        assertEquals(read(table), CohortReader.read(Files.write(folder.resolve("t"), zip(table))));
    }

    @Test
    void allMembersOfAGzipFileCount() throws IOException {
        byte[] last = gzip("2003,B,9,1\n".getBytes(UTF_8));
        byte[] both = joined(gzip(TABLE), last, 1);
        assertEquals(List.of("2001", "2002", "2003"), read(both).periods());
        for (int cut = 1; cut < last.length; cut++) {
            byte[] part = Arrays.copyOf(both, both.length - cut);
            refused(() -> read(part), "t.csv", "damaged");
        }
    }

    @Test
    void damageNeverGivesAnotherTable() throws IOException {
        for (byte[] packed :
                List.of(gzip(TABLE), zip(TABLE), OdsTest.book("", OdsTest.sheet("S", OdsTest.rows(LONG))))) {
            for (int i = 0; i < packed.length; i++) {
                byte[] changed = packed.clone();
                changed[i] ^= 4;
                for (byte[] damaged : List.of(changed, Arrays.copyOf(packed, i))) {
                    try {
                        assertEquals(COHORTS, read(damaged));
                    } catch (InputException e) {
                        assertHas(e.getMessage(), "t.csv");
                    }
                }
            }
        }
    }

    @Test
    void aZipMustHoldOneTable() {
        byte[] folder = Samples.zip(Map.of(
                "d/", "", "d/a.csv", TEXT, "__MACOSX/d/._a.csv", "x", "d/.DS_Store", "x", "d/README.txt", "Words"));
        Reading<Cohorts> reading = Reading.of(PLAIN, options -> CohortReader.read(input(folder), options));
        assertEquals(COHORTS, reading.quiet());
        assertHas(reading.note(), "d/a.csv", "not d/README.txt");
        refused(() -> read(Samples.zip(Map.of("a.csv", TEXT, "b.txt", TEXT))), "several", "a.csv", "b.txt");
        refused(() -> read(Samples.zip(Map.of("a.pdf", "", "b.md", ""))), "no table", "a.pdf");
        refused(() -> read(Samples.zip(Map.of())), "empty");
    }

    @Test
    void whatCannotBeUnpackedIsNamed() {
        refused(() -> read(patched(zip(TABLE), 8, 8 << 16 | 1)), "password");
        refused(() -> read(patched(zip(TABLE), 8, 93 << 16)), "method");
        refused(() -> read(gzip(("\0".repeat(257) + "ustar\0").getBytes(UTF_8))), "tar");
        refused(() -> read(gzip(zip(gzip(TABLE)))), "limit of 2 deep");
        refused("<html><table><tr><td>2001</td></tr></table></html>", "web page");
    }

    @Test
    void theLimitsHoldForTheUnpackedBytes() throws IOException {
        byte[] book = Samples.zip(Samples.workbookParts("S", LONG));
        refused(() -> read(patched(zip(book), 24, (int) Limits.WORKBOOK_BYTES + 1)), "unpacks", "limit of 64 MB");
        byte[] megabyte = gzip(new byte[(int) Limits.MEGABYTE]);
        refused(() -> read(joined(gzip(book), megabyte, 64)), "unpacks", "limit of 64 MB");
        refused(() -> read(joined(gzip(TABLE), megabyte, 5000)), "zero byte");
        refused(() -> read(patched(zip(TABLE), 24, 10)), "damaged");
    }
}

package org.maxfactor.io.parse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.InputException;
import org.maxfactor.io.cell.Labels;
import org.maxfactor.io.cell.Limits;
import org.maxfactor.io.source.ReadLog;
import org.maxfactor.io.source.Source;

/** A zip archive, which is a workbook or holds one table. */
final class Zip {
    /** What systems and programs leave in a folder. */
    private static final Pattern LITTER = Pattern.compile(
            "(.*/)?(__macosx/.*|\\._[^/]*|\\.ds_store|\\.~lock\\.[^/]*|~\\$[^/]*|thumbs\\.db|desktop\\.ini)");

    /** What comes with a table to describe it. */
    private static final Pattern DOCUMENT = Pattern.compile(
            "(.*/)?(read_?me|licen[cs]e|copying|notice)(\\.txt)?|.*\\.(md|pdf|docx?|odt|rtf|png|jpe?g|json)");

    /** Other methods need further libraries. */
    private static final List<ZipMethod> METHODS =
            List.of(ZipMethod.STORED, ZipMethod.DEFLATED, ZipMethod.ENHANCED_DEFLATED, ZipMethod.BZIP2);

    private final Source input;
    private final long size;
    private final ZipFile zip;
    private final List<ZipArchiveEntry> entries;

    /** Opens the file, or the stream if there is no file. */
    Zip(Source input, InputStream stream, @Nullable SeekableByteChannel file) throws IOException {
        this.input = input;
        SeekableByteChannel bytes =
                file != null ? file : new SeekableInMemoryByteChannel(stream.readNBytes((int) Limits.HELD_BYTES + 1));
        size = bytes.size();
        if (file == null && size > Limits.HELD_BYTES) {
            throw input.error("the file is larger than the limit of " + Limits.HELD_BYTES / Limits.MEGABYTE
                    + " MB for a workbook, and for a zip archive that comes through a pipe.");
        }
        try {
            zip = ZipFile.builder().setSeekableByteChannel(bytes).get();
        } catch (IOException | RuntimeException e) {
            throw new InputException(
                    input.name()
                            + ": this is a damaged workbook or archive, or one that is cut short. Copy or save it again.",
                    e);
        }
        entries = Collections.list(zip.getEntries());
    }

    /** Returns the workbook that this archive is; null if it is none. */
    @Nullable
    Book book() {
        boolean excel = has("[content_types].xml") || has("xl/workbook.xml");
        if (!excel && !has("content.xml") && !has("meta-inf/manifest.xml")) {
            return null;
        }
        if (size > Limits.WORKBOOK_BYTES) {
            throw input.tooLarge(Limits.WORKBOOK_BYTES);
        }
        return Book.guarded(
                input, () -> excel ? new XlsxBook(input, new XlsxArchive(input, zip)) : new OdsBook(input, this));
    }

    /** Returns the bytes of the only table. */
    InputStream table(ReadLog notes) {
        List<ZipArchiveEntry> files = new ArrayList<>(entries);
        files.removeIf(
                file -> key(file).endsWith("/") || LITTER.matcher(key(file)).matches());
        List<ZipArchiveEntry> tables = new ArrayList<>(files);
        tables.removeIf(file -> files.size() > 1 && DOCUMENT.matcher(key(file)).matches());
        if (tables.isEmpty()) {
            throw input.error(
                    files.isEmpty()
                            ? "the archive is empty."
                            : "the archive holds no table, only " + names(files) + ".");
        }
        if (tables.size() > 1) {
            throw input.error("the archive holds several files that may be tables: " + names(tables)
                    + ". Unpack the one to read.");
        }
        ZipArchiveEntry table = tables.get(0);
        if (table.getGeneralPurposeBit().usesEncryption()) {
            throw input.error("the archive has a password. Unpack the table first.");
        }
        if (METHODS.stream().noneMatch(method -> method.getCode() == table.getMethod())) {
            throw input.error("the archive is packed by an unusual method. Unpack the table first.");
        }
        if (files.size() > 1) {
            files.remove(table);
            notes.add("file " + Labels.quote(table.getName()) + " of the archive, not " + names(files));
        }
        return Unpacked.scouted(input, () -> open(table), table.getSize());
    }

    /** Returns the size of all files together. None that is opened can exceed its share. */
    double unpackedSize() {
        return entries.stream().mapToDouble(ZipArchiveEntry::getSize).sum();
    }

    /** Returns whether there is a file of this name, which is given in lower case. */
    boolean has(String name) {
        return find(name) != null;
    }

    InputStream open(String name) throws IOException {
        return open(Objects.requireNonNull(find(name), name));
    }

    private @Nullable ZipArchiveEntry find(String name) {
        return entries.stream()
                .filter(entry -> key(entry).equals(name))
                .findFirst()
                .orElse(null);
    }

    /** The library checks neither the size nor the checksum. */
    private InputStream open(ZipArchiveEntry entry) throws IOException {
        return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
            private long count;

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
            }

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int read = super.read(buffer, offset, length);
                count += Math.max(read, 0);
                boolean whole = count == entry.getSize() && getChecksum().getValue() == entry.getCrc();
                if ((read < 0 || count >= entry.getSize()) && !whole) {
                    throw new ZipException(entry.getName() + " differs from its size or checksum");
                }
                return read;
            }
        };
    }

    private static String key(ZipArchiveEntry entry) {
        String name = entry.getName().replace('\\', '/').toLowerCase(Locale.ROOT);
        return name.startsWith("/") ? name.substring(1) : name;
    }

    private static String names(List<ZipArchiveEntry> files) {
        return Labels.list(files.stream().map(ZipArchiveEntry::getName).toList(), 20);
    }
}

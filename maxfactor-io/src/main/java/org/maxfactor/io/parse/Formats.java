package org.maxfactor.io.parse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.Locale;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Remedy;
import org.maxfactor.io.cell.Limits;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.source.ReadLog;
import org.maxfactor.io.source.ReadSettings;
import org.maxfactor.io.source.Source;
import org.maxfactor.io.source.TextDecoder;

/** Tells the format of a file by its first bytes, whatever its name. For text, it loads no library. */
public final class Formats {
    /** The bytes that tell a format. The mark of a tar archive lies farthest in. */
    static final int HEAD = 263;

    private Formats() {}

    /**
     * Returns the rows of the table that the bytes hold.
     *
     * @param likeness how much a sheet looks like the table sought; 0 for not at all
     */
    public static Row.Source rows(
            Source input, InputStream bytes, ReadSettings options, ReadLog notes, ToIntFunction<Row.Source> likeness)
            throws IOException {
        InputStream content = bytes;
        for (int depth = 0; depth <= Limits.ARCHIVE_DEPTH; depth++) {
            SeekableByteChannel file = Source.file(content);
            PushbackInputStream stream = new PushbackInputStream(content, HEAD);
            byte[] first = stream.readNBytes(HEAD);
            stream.unread(first);
            String head = new String(first, ISO_8859_1);
            if (head.startsWith("\037\213")) {
                content = Gzip.unpack(input, stream, file);
            } else if (isZip(head)) {
                Zip zip = new Zip(input, stream, file);
                Book book = zip.book();
                if (book != null) {
                    return new Workbook(input, book, notes).rows(options, likeness);
                }
                content = zip.table(notes);
            } else if (isCompoundFile(head)) {
                return new Workbook(input, XlsBook.read(input, stream), notes).rows(options, likeness);
            } else {
                return text(input, head, stream, options, notes);
            }
        }
        throw input.error("the archives lie within each other more than the limit of " + Limits.ARCHIVE_DEPTH
                + " deep. Unpack the table first.");
    }

    /** Returns the size that a file with these first bytes may have when it comes out of an archive. */
    static long limit(byte[] first) {
        String head = new String(first, ISO_8859_1);
        return isZip(head) || isCompoundFile(head) ? Limits.HELD_BYTES : Limits.TEXT_BYTES;
    }

    private static boolean isZip(String head) {
        return head.startsWith("PK\3\4") || head.startsWith("PK\5\6");
    }

    /** The container of an .xls workbook, and of an .xlsx one with a password. */
    private static boolean isCompoundFile(String head) {
        return head.startsWith("\320\317\021\340");
    }

    private static Row.Source text(Source input, String head, InputStream stream, ReadSettings options, ReadLog notes)
            throws IOException {
        String other = otherFormat(head);
        if (other != null) {
            throw input.error(other);
        }
        if (options.sheet != null) {
            notes.add("text, to which ", Remedy.Setting.SHEET, " does not apply");
        }
        return new TextRows(input, new TextDecoder(input, stream, options.encoding, notes), notes);
    }

    /** Returns what to say of a format that is known but not read; null for any other. */
    private static @Nullable String otherFormat(String head) {
        if (head.startsWith("{")
                && head.length() > 1
                && (head.charAt(1) == '"' || Character.isWhitespace(head.charAt(1)))) {
            return "this is JSON, as a model file is, but a table must stand here.";
        }
        if (head.startsWith("ustar\0", 257)
                || (head.startsWith("ustar ", 257) && head.contains("\0\0\0"))
                || (head.startsWith("BZh") && head.startsWith("1AY&SY", 4))
                || head.startsWith("\3757zXZ")
                || head.startsWith("7z\274\257")
                || head.startsWith("(\265/\375")
                || head.startsWith("Rar!\032")) {
            return "this archive is neither gzip nor zip, or is a tar archive. Unpack the table first.";
        }
        String markup =
                head.substring(head.startsWith("\357\273\277") ? 3 : 0).strip().toLowerCase(Locale.ROOT);
        if (markup.startsWith("<?xml ") || markup.startsWith("<html") || markup.startsWith("<!doctype html")) {
            return "this is XML or a web page, whatever its name. Open it in a spreadsheet program, and save it as .xlsx or CSV.";
        }
        return null;
    }
}

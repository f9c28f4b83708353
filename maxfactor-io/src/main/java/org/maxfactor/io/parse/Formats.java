package org.maxfactor.io.parse;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.function.ToIntFunction;
import org.maxfactor.api.Remedy;
import org.maxfactor.io.cell.Row;
import org.maxfactor.io.source.ReadLog;
import org.maxfactor.io.source.ReadSettings;
import org.maxfactor.io.source.Source;
import org.maxfactor.io.source.TextDecoder;

/** Tells the format of a file by its first bytes, whatever its name. */
public final class Formats {
    private Formats() {}

    /**
     * Returns the rows of the table that the bytes hold.
     *
     * @param likeness how much a sheet looks like the table sought; 0 for not at all
     */
    public static Row.Source rows(
            Source input, InputStream bytes, ReadSettings options, ReadLog notes, ToIntFunction<Row.Source> likeness)
            throws IOException {
        PushbackInputStream stream = new PushbackInputStream(bytes, 4);
        byte[] magic = stream.readNBytes(4);
        stream.unread(magic);
        if (startsWith(magic, 'P', 'K', 3, 4)) {
            return new Workbook(input, stream, notes).rows(options, likeness);
        }
        if (startsWith(magic, 0xd0, 0xcf, 0x11, 0xe0)) {
            throw input.error("this is an old .xls workbook, or one with a password. Save it as .xlsx or CSV.");
        }
        if (startsWith(magic, 0x1f, 0x8b)) {
            throw input.error("this file is compressed. Unpack it first, or pipe it in through gunzip.");
        }
        if (startsWith(magic, '{') && magic.length > 1 && (magic[1] == '"' || Character.isWhitespace(magic[1]))) {
            throw input.error("this is JSON, as a model file is, but a table must stand here.");
        }
        if (options.sheet != null) {
            notes.add("text, to which ", Remedy.Setting.SHEET, " does not apply");
        }
        return new TextRows(input, new TextDecoder(input, stream, options.encoding, notes), notes);
    }

    private static boolean startsWith(byte[] bytes, int... magic) {
        for (int i = 0; i < magic.length; i++) {
            if (i >= bytes.length || (bytes[i] & 0xff) != magic[i]) {
                return false;
            }
        }
        return true;
    }
}

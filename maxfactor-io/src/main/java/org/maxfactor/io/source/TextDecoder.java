package org.maxfactor.io.source;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Remedy;
import org.maxfactor.io.cell.Limits;

/**
 * Decodes text by its byte-order mark, else as stated, else as UTF-8. Text whose first byte beyond ASCII is not UTF-8
 * is Windows-1252. No byte is ever replaced silently.
 */
public final class TextDecoder extends Reader {
    private static final int BUFFER = 1 << 16;

    private final Source input;
    private final InputStream stream;
    private final ReadLog notes;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
    private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
    private CharsetDecoder decoder;
    private boolean mayFallBack;
    private boolean ended;
    private long line = 1;
    private int lineLength;
    private char previous;

    public TextDecoder(Source input, InputStream stream, @Nullable Charset stated, ReadLog notes) throws IOException {
        this.input = input;
        this.stream = stream;
        this.notes = notes;
        refill();
        Charset marked = markedCharset();
        Charset charset =
                marked != null ? marked : stated != null && !stated.equals(UTF_8) ? stated : unmarkedCharset();
        decoder = charset.newDecoder();
        mayFallBack = marked == null && stated == null && charset.equals(UTF_8);
        if (!charset.equals(UTF_8) && !charset.equals(stated)) {
            notes.add(charset.name());
        }
    }

    private @Nullable Charset markedCharset() {
        if (skip(0xef, 0xbb, 0xbf)) {
            return UTF_8;
        }
        if (skip(0xff, 0xfe, 0, 0)) {
            return Charset.forName("UTF-32LE");
        }
        return skip(0xff, 0xfe) ? UTF_16LE : skip(0xfe, 0xff) ? UTF_16BE : null;
    }

    private boolean skip(int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i >= bytes.limit() || (bytes.get(i) & 0xff) != mark[i]) {
                return false;
            }
        }
        bytes.position(mark.length);
        return true;
    }

    /** In UTF-16, every other byte of Latin text is zero. */
    private Charset unmarkedCharset() {
        int length = Math.min(bytes.limit(), 1000);
        int[] zeros = new int[2];
        for (int i = 0; i < length; i++) {
            zeros[i % 2] += bytes.get(i) == 0 ? 1 : 0;
        }
        return zeros[1] > length / 4 + zeros[0] ? UTF_16LE : zeros[0] > length / 4 + zeros[1] ? UTF_16BE : UTF_8;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        while (!chars.hasRemaining()) {
            if (ended && !bytes.hasRemaining()) {
                return -1;
            }
            decode();
        }
        int count = Math.min(length, chars.remaining());
        chars.get(target, offset, count);
        return count;
    }

    private void decode() throws IOException {
        refill();
        CoderResult result = decoder.decode(bytes, chars.clear(), ended);
        inspect(chars.array(), chars.flip().limit());
        if (result.isError()) {
            if (!mayFallBack || hasUtf8Ahead()) {
                throw input.refusal(
                        line,
                        "bad-encoding",
                        "the text is not valid " + decoder.charset().name(),
                        ". Save the file as UTF-8, or name a table's encoding with ",
                        Remedy.Setting.ENCODING,
                        ".");
            }
            mayFallBack = false;
            decoder = Charset.forName("windows-1252").newDecoder();
            notes.add("not UTF-8, so taken as Windows-1252 (", Remedy.Setting.ENCODING, " names another)");
        }
    }

    /** Accented letters in UTF-8 further on mean that the text is damaged, not in a code page. */
    private boolean hasUtf8Ahead() {
        int letters = 0;
        for (int i = bytes.position(); i + 1 < bytes.limit(); i++) {
            letters += bytes.get(i) == (byte) 0xc3 && (bytes.get(i + 1) & 0xc0) == 0x80 ? 1 : 0;
        }
        return letters > 1;
    }

    private void inspect(char[] text, int length) {
        for (int i = 0; i < length; i++) {
            char c = text[i];
            if (c == '\n' || c == '\r') {
                line += c == '\n' && previous == '\r' ? 0 : 1;
                lineLength = 0;
            } else if (c == 0) {
                throw input.error(line, "this is not a text file: it has a zero byte. Save it as CSV or .xlsx.");
            } else if (++lineLength > Limits.LINE_CHARACTERS) {
                throw input.error(
                        line, "the line is longer than the limit of " + Limits.LINE_CHARACTERS + " characters.");
            } else if (c > 0x7f) {
                mayFallBack = false;
            }
            previous = c;
        }
    }

    private void refill() throws IOException {
        if (!ended) {
            bytes.compact();
            int read = stream.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
            ended = read < bytes.remaining();
            bytes.position(bytes.position() + read).flip();
        }
    }

    @Override
    public void close() throws IOException {
        stream.close();
    }
}

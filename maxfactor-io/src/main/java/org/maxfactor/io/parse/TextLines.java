package org.maxfactor.io.parse;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lines of a text, with any line ends, and a look at those that follow. */
final class TextLines {
    private static final int HEAD = 1 << 16;

    private final Reader text;
    private final List<String> ahead = new ArrayList<>();
    private int taken;
    private char[] buffer = new char[HEAD];
    private int start;
    private int end;
    private boolean afterReturn;
    private long number;

    TextLines(Reader text) {
        this.text = text;
    }

    /** Returns the beginning of the text, before any line is taken. */
    String head() {
        boolean more = true;
        while (more && end < HEAD) {
            more = refill();
        }
        return new String(buffer, 0, end);
    }

    /** Returns the number of the line last taken, from 1. */
    long number() {
        return number;
    }

    /** Takes a line; null at the end. */
    @Nullable
    String next() {
        number++;
        if (ahead.isEmpty()) {
            return read();
        }
        String line = ahead.get(taken++);
        if (2 * taken >= ahead.size()) {
            ahead.subList(0, taken).clear();
            taken = 0;
        }
        return line;
    }

    /** Returns a line without taking it, the next one for 0; null beyond the end. */
    @Nullable
    String peek(int distance) {
        while (ahead.size() <= taken + distance) {
            String line = read();
            if (line == null) {
                return null;
            }
            ahead.add(line);
        }
        return ahead.get(taken + distance);
    }

    private @Nullable String read() {
        if (afterReturn && (start < end || refill()) && buffer[start] == '\n') {
            start++;
        }
        afterReturn = false;
        int length = 0;
        do {
            for (int i = start + length; i < end; i++) {
                char c = buffer[i];
                if (c == '\n' || c == '\r') {
                    String line = new String(buffer, start, i - start);
                    afterReturn = c == '\r';
                    start = i + 1;
                    return line;
                }
            }
            length = end - start;
        } while (refill());
        start = end;
        return length == 0 ? null : new String(buffer, end - length, length);
    }

    /** The decoder limits the length of a line, and so that of the buffer. */
    private boolean refill() {
        System.arraycopy(buffer, start, buffer, 0, end - start);
        end -= start;
        start = 0;
        if (end == buffer.length) {
            buffer = Arrays.copyOf(buffer, 2 * end);
        }
        try {
            int read = text.read(buffer, end, buffer.length - end);
            end += Math.max(read, 0);
            return read >= 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

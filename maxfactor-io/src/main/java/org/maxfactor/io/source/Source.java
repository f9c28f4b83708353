package org.maxfactor.io.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Message;
import org.maxfactor.io.cell.Limits;
import org.maxfactor.io.output.Terminal;

/** The bytes of a file or a stream, within a limit, and the errors that name it. */
public final class Source {
    private final String name;
    private final @Nullable Path path;
    private final @Nullable InputStream stream;

    private Source(String name, @Nullable Path path, @Nullable InputStream stream) {
        this.name = Terminal.safe(name);
        this.path = path;
        this.stream = stream;
    }

    /** Returns a file. */
    public static Source of(Path path) {
        return new Source(path.toString(), path, null);
    }

    /** Returns a stream under the name that messages give it. It can be read once, and is not closed. */
    public static Source of(InputStream stream, String name) {
        return new Source(name, null, stream);
    }

    /** Returns the name that messages use. */
    public String name() {
        return name;
    }

    @Override
    public String toString() {
        return name;
    }

    /** Opens the bytes, and refuses them as soon as they are known to exceed the limit. */
    public InputStream open(long limit) throws IOException {
        if (path == null) {
            return new Limited(Objects.requireNonNull(stream), limit, null);
        }
        if (Files.isDirectory(path)) {
            throw error("this is a folder, not a file.");
        }
        if (Files.size(path) > limit) {
            throw tooLarge(limit);
        }
        if (!Files.isRegularFile(path)) {
            return new Limited(Files.newInputStream(path), limit, null);
        }
        SeekableByteChannel file = Files.newByteChannel(path);
        return new Limited(Channels.newInputStream(file), limit, file);
    }

    /** Returns the file behind a stream from {@link #open}, which is closed with it; null for any other stream. */
    public static @Nullable SeekableByteChannel file(InputStream opened) {
        return opened instanceof Limited limited ? limited.file : null;
    }

    public InputException error(String cause) {
        return new InputException(name + ": " + Terminal.safe(cause));
    }

    public InputException error(long line, String cause) {
        return new InputException(name + ", line " + line + ": " + Terminal.safe(cause));
    }

    /** Returns an error whose parts, which may name remedies, are joined by {@link Message#of}. */
    public InputException refusal(String code, Object... parts) {
        return new InputException(
                Diagnostic.error(code, name, ": ", Message.of(parts).map(Terminal::safe)));
    }

    /** As {@link #refusal(String, Object...)}, about one line. */
    public InputException refusal(long line, String code, Object... parts) {
        return new InputException(Diagnostic.error(
                code, name, ", line " + line + ": ", Message.of(parts).map(Terminal::safe)));
    }

    public InputException tooLarge(long limit) {
        return error("the file is larger than the limit of " + limit / Limits.MEGABYTE + " MB.");
    }

    public InputException unreadable(IOException failure) {
        String cause = failure instanceof NoSuchFileException
                ? "there is no such file."
                : failure instanceof AccessDeniedException
                        ? "you have no permission to read this file."
                        : "the file cannot be read (" + failure.getMessage() + ").";
        return new InputException(name + ": " + Terminal.safe(cause), failure);
    }

    private final class Limited extends InputStream {
        private final InputStream bytes;
        private final long limit;
        private final @Nullable SeekableByteChannel file;
        private long count;

        Limited(InputStream bytes, long limit, @Nullable SeekableByteChannel file) {
            this.file = file;
            this.bytes = bytes;
            this.limit = limit;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int read = bytes.read(buffer, offset, length);
            count += Math.max(read, 0);
            if (count > limit) {
                throw tooLarge(limit);
            }
            return read;
        }

        @Override
        public void close() throws IOException {
            if (path != null) {
                bytes.close();
            }
        }
    }
}

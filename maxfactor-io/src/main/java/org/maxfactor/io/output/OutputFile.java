package org.maxfactor.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import org.maxfactor.api.InputException;

/** Writes a text file in UTF-8, whole or not at all. */
public final class OutputFile {
    /** What a file is to hold. */
    @FunctionalInterface
    public interface Content {
        /** Writes the text, and leaves the writer open. */
        void writeTo(Writer writer) throws IOException;
    }

    private OutputFile() {}

    /**
     * Checks that a file could be written, so that a long run need not fail at its end.
     *
     * @throws InputException if not
     */
    public static void requireWritable(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(file)) {
            throw new InputException(message(file, "it is a folder"));
        }
        if (!Files.isDirectory(folder)) {
            throw new InputException(message(file, "there is no folder " + folder));
        }
        if ((Files.exists(file) && !Files.isWritable(file)) || (!isDevice(file) && !Files.isWritable(folder))) {
            throw new InputException(message(file, "you have no permission"));
        }
    }

    /**
     * Writes a text.
     *
     * @throws InputException if the file cannot be written; an earlier file is then unchanged
     */
    public static void write(Path file, String text) {
        write(file, writer -> writer.write(text));
    }

    /**
     * Streams the content to a new file beside the target, and then renames it. A file that is replaced keeps its
     * permissions, and a link keeps pointing to it.
     *
     * @throws InputException if the file cannot be written; an earlier file is then unchanged
     */
    public static void write(Path file, Content content) {
        requireWritable(file);
        try {
            if (isDevice(file)) {
                stream(file, content);
            } else {
                replace(Files.exists(file) ? file.toRealPath() : file, content);
            }
        } catch (IOException e) {
            throw failure(file, e);
        } catch (UncheckedIOException e) {
            throw failure(file, e.getCause() == null ? e : e.getCause());
        }
    }

    /** A pipe or a device must be written to, never replaced. */
    private static boolean isDevice(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file);
    }

    private static void replace(Path target, Content content) throws IOException {
        // Files.createTempFile would leave the result readable by its owner alone.
        Path draft = target.resolveSibling(
                ".maxfactor-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        Files.createFile(draft);
        try {
            if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
            }
            stream(draft, content);
            try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                channel.force(false);
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void stream(Path file, Content content) throws IOException {
        try (Writer writer = Files.newBufferedWriter(file, UTF_8, StandardOpenOption.WRITE)) {
            content.writeTo(writer);
        }
    }

    private static InputException failure(Path file, Exception cause) {
        String reason = cause instanceof AccessDeniedException
                ? "you have no permission"
                : cause instanceof FileSystemException system ? system.getReason() : cause.getMessage();
        return new InputException(message(file, reason == null ? "the file system refuses it" : reason), cause);
    }

    private static String message(Path file, String reason) {
        return Terminal.safe("Cannot write " + file + ": " + reason + ".");
    }
}

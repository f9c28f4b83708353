package org.maxfactor.analysis;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32C;

/**
 * The finished replicates of one batch, on disk. Each run appends to a file of its own and never changes another's, so runs
 * cannot harm each other. An entry is an index, a length, the bytes and a checksum; a file counts up to its first entry that is
 * cut short or damaged.
 */
final class CheckpointLog {
    private static final int FRAME_BYTES = 3 * Integer.BYTES;

    private final Path folder;
    private final String name;
    private final Path own;
    private final Map<Integer, byte[]> found = new ConcurrentHashMap<>();

    /** Reads what earlier runs kept in a folder, which need not exist yet. The name goes into files' names and checksums. */
    CheckpointLog(Path folder, String name) throws IOException {
        this.folder = folder;
        this.name = name;
        own = folder.resolve(name + "-" + UUID.randomUUID() + ".log");
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, name + "-*.log")) {
                for (Path file : files) {
                    read(file);
                }
            }
        }
    }

    boolean has(int index) {
        return found.containsKey(index);
    }

    /** Hands an entry over once, so that it is not held twice. */
    Optional<byte[]> take(int index) {
        return Optional.ofNullable(found.remove(index));
    }

    /** A channel would close if the thread were interrupted, and lose what was finished. */
    synchronized void append(int index, byte[] result) throws IOException {
        ByteBuffer entry = ByteBuffer.allocate(FRAME_BYTES + result.length)
                .putInt(index)
                .putInt(result.length)
                .put(result)
                .putInt(checksum(index, result));
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        try (OutputStream out = new FileOutputStream(own.toFile(), true)) {
            out.write(entry.array());
        }
    }

    private void read(Path file) throws IOException {
        long left = Files.size(file);
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            while (left >= FRAME_BYTES) {
                int index = in.readInt();
                int length = in.readInt();
                left -= (long) FRAME_BYTES + length;
                if (length < 0 || left < 0) {
                    return;
                }
                byte[] result = in.readNBytes(length);
                if (in.readInt() != checksum(index, result)) {
                    return;
                }
                found.put(index, result);
            }
        }
    }

    private int checksum(int index, byte[] result) {
        CRC32C sum = new CRC32C();
        sum.update((name + index).getBytes(StandardCharsets.UTF_8));
        sum.update(result);
        return (int) sum.getValue();
    }
}

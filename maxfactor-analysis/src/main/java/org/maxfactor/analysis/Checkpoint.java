package org.maxfactor.analysis;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Remedy;
import org.maxfactor.api.internal.Sha256;
import org.maxfactor.api.internal.Version;
import org.maxfactor.estimation.spi.ReplicateStore;

/**
 * A folder that keeps the finished replicates of one question. They lie in a subfolder whose name tells the version, the seed and
 * a hash of the inputs. It is made with the first replicate, so a command that is refused claims nothing, and there is no
 * description that a kill could leave half-written.
 */
final class Checkpoint implements ReplicateStore {
    private static final Pattern RUN = Pattern.compile("maxfactor-(.+)-seed-(-?\\d+)-inputs-[0-9a-f]+");

    /** Of a hash, this many hex digits name a file: 96 bits. */
    private static final int DIGITS = 24;

    private final Path run;
    private final Map<String, CheckpointLog> logs = new ConcurrentHashMap<>();

    private Checkpoint(Path run) {
        this.run = run;
    }

    /**
     * Opens a folder, and makes it if it is missing.
     *
     * @param inputs the hash of all that the replicates depend on, beside the seed and the version
     * @throws InputException if it cannot be written, or is another question's
     */
    static Checkpoint open(Path folder, long seed, String inputs) {
        Path run = folder.resolve(
                "maxfactor-" + Version.NUMBER + "-seed-" + seed + "-inputs-" + inputs.substring(0, DIGITS));
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw refusal(folder, " is a file. Name a folder.");
        }
        try (Stream<Path> entries = Files.list(Files.isDirectory(folder) ? folder : Files.createDirectories(folder))) {
            Optional<Matcher> other = entries.sorted()
                    .map(entry -> RUN.matcher(String.valueOf(entry.getFileName())))
                    .filter(Matcher::matches)
                    .findFirst();
            if (other.isPresent() && !Files.isDirectory(run)) {
                throw refusal(
                        folder,
                        " holds the replicates of " + difference(other.get(), seed)
                                + ". Repeat that command to resume it, or name another folder. Nothing was changed.");
            }
        } catch (IOException e) {
            throw failure(folder, e);
        }
        if (!Files.isWritable(folder)) {
            throw refusal(folder, " cannot be written.");
        }
        return new Checkpoint(run);
    }

    private static String difference(Matcher other, long seed) {
        if (!other.group(1).equals(Version.NUMBER)) {
            return "another version, maxfactor " + other.group(1);
        }
        return other.group(2).equals(Long.toString(seed))
                ? "other inputs or options"
                : "another seed, " + other.group(2);
    }

    boolean has(String batch, int index) {
        return log(batch).has(index);
    }

    @Override
    public byte[] computeIfAbsent(String batch, int index, Supplier<byte[]> replicate) {
        CheckpointLog log = log(batch);
        return log.take(index).orElseGet(() -> {
            byte[] result = replicate.get();
            try {
                log.append(index, result);
            } catch (IOException e) {
                throw failure(run, e);
            }
            return result;
        });
    }

    private CheckpointLog log(String batch) {
        return logs.computeIfAbsent(batch, key -> {
            byte[] hash = Sha256.digest().digest((run.getFileName() + "/" + key).getBytes(StandardCharsets.UTF_8));
            try {
                return new CheckpointLog(run, HexFormat.of().formatHex(hash).substring(0, DIGITS));
            } catch (IOException e) {
                throw failure(run, e);
            }
        });
    }

    private static InputException failure(Path folder, IOException cause) {
        return refusal(folder, " cannot be used: " + cause + ". What it holds is kept.");
    }

    private static InputException refusal(Path folder, String reason) {
        return new InputException(
                Diagnostic.error("bad-checkpoint", Remedy.Setting.CHECKPOINT, ": " + folder + reason));
    }
}

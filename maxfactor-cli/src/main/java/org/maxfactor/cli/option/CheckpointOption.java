package org.maxfactor.cli.option;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.InputException;
import picocli.CommandLine.Option;

/** The option of the commands that run many replicates. */
public final class CheckpointOption {
    @Option(
            names = "--checkpoint",
            paramLabel = "DIR",
            order = 93,
            description =
                    "Keep finished replicates in the folder DIR, so that the same command resumes after an interruption.")
    @Nullable
    Path folder;

    public Optional<Path> folder() {
        if (folder != null && folder.toString().equals("-")) {
            throw new InputException("--checkpoint takes a folder, and cannot be -.");
        }
        return Optional.ofNullable(folder);
    }
}

package org.maxfactor.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Remedy;
import org.maxfactor.api.internal.Words;
import org.maxfactor.estimation.Engine;

/** What is checked and said about a bootstrap's replicates. */
final class Replicates {
    /** Keeps a level such as 0.9, which no double holds exactly, from asking for one replicate too many. */
    private static final double ROUNDING = 1e-9;

    private Replicates() {}

    static int checked(int count) {
        InputException.requireWithin("The number of bootstrap replicates", count, 0, Engine.MAX_REPLICATES);
        return count;
    }

    static void requireForCheckpoint(Optional<Path> folder, int count) {
        if (folder.isPresent() && count == 0) {
            throw new InputException(Diagnostic.error(
                    "unused-setting",
                    Remedy.Setting.CHECKPOINT,
                    " keeps the replicates of a bootstrap, so it needs ",
                    Remedy.Setting.BOOTSTRAP.to("N"),
                    "."));
        }
    }

    static List<Diagnostic> warnings(int used, List<String> failures, double level) {
        List<Diagnostic> warnings = new ArrayList<>();
        if (!failures.isEmpty()) {
            warnings.add(Diagnostic.warning(
                    "failed-replicates",
                    "The bootstrap drew " + Words.replicates(used, failures.size())
                            + ". No interval includes those. The first: " + failures.get(0)));
        }
        long needed = (long) Math.ceil(2 / (1 - level) - 1 - ROUNDING);
        if (used < needed) {
            warnings.add(Diagnostic.warning(
                    "few-replicates",
                    "A " + Words.level(level) + " bootstrap interval needs at least " + Words.count(needed)
                            + " replicates, but has " + used + ", so it is too narrow."));
        }
        return warnings;
    }
}

package org.maxfactor.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.InputException;
import org.maxfactor.api.internal.Words;
import org.maxfactor.estimation.Bootstrap;
import org.maxfactor.estimation.Engine;

/** What the commands with a bootstrap check and say about its replicates. */
final class Replicates {
    private Replicates() {}

    static void check(@Nullable Integer count) {
        if (count != null) {
            InputException.requireWithin("--bootstrap", count, 1, Engine.MAX_REPLICATES);
        }
    }

    static String describe(int used, int failed) {
        return Words.count(used + (long) failed, "replicate", "replicates") + ", of which "
                + (failed == 0 ? "none" : Words.count(failed)) + " failed";
    }

    static List<String> warnings(int used, List<String> failures, double level) {
        List<String> warnings = new ArrayList<>();
        if (!failures.isEmpty()) {
            warnings.add("The bootstrap drew " + describe(used, failures.size())
                    + ". No interval includes those. The first: " + failures.get(0));
        }
        long needed = (long) Math.ceil(2 / (1 - level) - 1 - 1e-9);
        if (used < needed) {
            warnings.add("A " + Words.level(level) + " bootstrap interval needs at least " + Words.count(needed)
                    + " replicates, but has " + used + ", so it is too narrow.");
        }
        return warnings;
    }

    /** Returns the same for a fit's bootstrap, and why any of its intervals is missing. */
    static List<String> warnings(Bootstrap bootstrap, double level) {
        List<String> all = new ArrayList<>(warnings(bootstrap.replicates().size(), bootstrap.failures(), level));
        all.addAll(Flags.warnings(bootstrap.diagnostics(level)));
        return all;
    }
}

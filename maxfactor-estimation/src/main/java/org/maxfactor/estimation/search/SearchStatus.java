package org.maxfactor.estimation.search;

import java.util.List;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Remedy;

/** Remembers whether the search for one fit stopped at its limit of work, when a higher maximum may have been left. */
public final class SearchStatus {

    private int peaks;

    SearchStatus() {}

    /** Notes a search that had met this many maxima. */
    void cutShort(int peaksMet) {
        peaks = Math.max(peaks, peaksMet);
    }

    public List<Diagnostic> warnings() {
        if (peaks == 0) {
            return List.of();
        }
        return List.of(Diagnostic.warning(
                        "search-cut-short",
                        "This may not be the highest maximum: the search reached its limit of work "
                                + (peaks == 1
                                        ? "on a table whose likelihood can have many maxima"
                                        : "after it had met " + peaks + " local maxima")
                                + ". Use ",
                        Remedy.Setting.RANDOM_STARTS,
                        " to search further, and see whether the figures that matter move.")
                .with("maxima", peaks));
    }
}

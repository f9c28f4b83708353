package org.maxfactor.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Diagnostic;
import org.maxfactor.api.Remedy;
import org.maxfactor.api.internal.Words;

/** What giving {@linkplain Cohorts#withSizes approximate sizes} to rates did to them. */
public final class ApproximateSizes {
    private ApproximateSizes() {}

    /** Returns a note that the counts were made, and a warning if positive rates became counts of 0. */
    public static List<Diagnostic> diagnostics(Cohorts rates, Cohorts sized) {
        List<Diagnostic> found = new ArrayList<>(
                List.of(
                        Diagnostic.note(
                                "approximate-sizes",
                                "The counts are the rates times the sizes given, rounded. Sizes that are too large overstate the dependence, and sizes that are too small understate it.")));
        List<String> lost = IntStream.range(0, rates.categories().size())
                .filter(r -> IntStream.range(0, rates.periods().size())
                        .anyMatch(j -> rates.rate(j, r) > 0 && sized.events(j, r) == 0))
                .mapToObj(rates.categories()::get)
                .toList();
        if (!lost.isEmpty()) {
            found.add(Diagnostic.warning(
                            "sizes-too-small",
                            "At the sizes given, some positive rates of " + Words.list(lost, 8)
                                    + " round to no event, so those cohorts were larger. Give larger sizes with ",
                            Remedy.Setting.EXPOSED,
                            ".")
                    .about(lost));
        }
        return found;
    }
}

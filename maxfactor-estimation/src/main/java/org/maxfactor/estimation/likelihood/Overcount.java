package org.maxfactor.estimation.likelihood;

import java.util.stream.IntStream;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.Observation;

/**
 * How many times a log-likelihood may count the same evidence. That of rates alone adds up categories that share their
 * factor, so a difference between two models is divided by their number before it is judged.
 */
public final class Overcount {
    private Overcount() {}

    /** Returns the number of categories with a rate between 0 and 1 if the table has rates alone, and at least 1. */
    public static int of(Cohorts cohorts) {
        if (cohorts.observation() != Observation.RATE) {
            return 1;
        }
        return (int) Math.max(
                1,
                IntStream.range(0, cohorts.categories().size())
                        .filter(r -> IntStream.range(0, cohorts.periods().size())
                                .anyMatch(j -> cohorts.rate(j, r) > 0 && cohorts.rate(j, r) < 1))
                        .count());
    }
}

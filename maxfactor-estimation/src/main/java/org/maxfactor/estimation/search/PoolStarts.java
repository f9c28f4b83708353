package org.maxfactor.estimation.search;

import java.util.Optional;
import java.util.stream.IntStream;
import org.maxfactor.estimation.spi.Evaluation;
import org.maxfactor.estimation.spi.Integrator;

/** Climbs the likelihood itself from the highest peaks of a {@link PoolSearch}, and judges whether those can be trusted. */
final class PoolStarts {
    /** The share of the first start. */
    private static final double FIRST_SHARE = 0.5;

    /** Up to so many cells, rival peaks are too close for the stand-in to rank, and the likelihood's own search is quick. */
    private static final int SMALL = 300;

    /** On such a table a round costs next to nothing beside that search, so there may be so many times more. */
    private static final int SMALL_EFFORT = 6;

    /** With more cells than this, and categories this sharp on average, the stand-in saves most of the first climb. */
    private static final int LARGE = 20_000;

    private static final double LEAST_SHARPNESS = 1.5;

    /** At most so many peaks are climbed after a search. */
    private static final int FINALISTS = 6;

    /** How much higher than the stand-in foretells a peak may turn out. */
    private static final double SURPRISE = 0.7;

    /** The stand-in is trusted if the likelihood rises from its peaks by less than this for each category and cell. */
    private static final double RISE_PER_CATEGORY = 0.5;

    private static final double RISE_PER_CELL = 0.003;

    /** Each random start that a user asks for adds these rounds, which take about as long. */
    private static final int ROUNDS_PER_START = 4;

    private final LocalMaxima maxima;
    private final Problem problem;
    private final PoolSearch pool;
    private final boolean hasNarrowPeaks;
    private boolean settled;

    private PoolStarts(LocalMaxima maxima, boolean hasNarrowPeaks) {
        this.maxima = maxima;
        this.hasNarrowPeaks = hasNarrowPeaks;
        problem = maxima.problem;
        pool = new PoolSearch(problem);
    }

    /** Returns the starts of a problem whose peaks can be narrow, or that is so large that a good first start pays. */
    static Optional<PoolStarts> of(LocalMaxima maxima, boolean hasNarrowPeaks) {
        Problem problem = maxima.problem;
        boolean pays = problem.sample.cells() > LARGE
                && IntStream.range(0, problem.sample.categories.length)
                                .mapToDouble(problem.starts::sharpness)
                                .average()
                                .orElse(0)
                        > LEAST_SHARPNESS;
        return PoolSearch.covers(problem) && (hasNarrowPeaks || pays)
                ? Optional.of(new PoolStarts(maxima, hasNarrowPeaks))
                : Optional.empty();
    }

    /** Searches, adds to the maxima, and returns whether that can take the place of a search on the likelihood itself. */
    boolean search() {
        pool.climb(problem.starts.marginal(FIRST_SHARE));
        settled = hasNarrowPeaks && pool.explore(problem.sample.cells() > SMALL ? 1 : SMALL_EFFORT);
        double rise = climbFinalists();

        return hasNarrowPeaks
                && problem.sample.cells() > SMALL
                && rise < RISE_PER_CATEGORY * problem.sample.categories.length + RISE_PER_CELL * problem.sample.cells();
    }

    /** Does the further work that the options ask for. */
    void searchFurther() {
        for (int start = 0; start < problem.options.randomStarts(); start++) {
            IntStream.range(0, ROUNDS_PER_START).forEach(round -> pool.playRound());
        }
        if (problem.options.randomStarts() > 0) {
            climbFinalists();
        }
    }

    void warnIfCutShort() {
        if (!settled) {
            problem.tools
                    .status()
                    .cutShort(Math.max(pool.peaks.size(), maxima.all().size()));
        }
    }

    /** Returns the largest rise of a climb; NaN if there was none, or it began at impossible values. */
    private double climbFinalists() {
        double lead = Double.NEGATIVE_INFINITY;
        double rise = pool.peaks.isEmpty() ? Double.NaN : 0;
        for (PoolSearch.Peak peak : pool.peaks.subList(0, Math.min(FINALISTS, pool.peaks.size()))) {
            if (lead > Double.NEGATIVE_INFINITY
                    && (peak.value + lead + SURPRISE < maxima.all().get(0).value() || !pool.isAffordable())) {
                break;
            }
            double first = problem.at(peak.point, Integrator.SEARCH).value();
            double reached = maxima.climb(peak.point).map(Evaluation::value).orElse(first);
            rise = Math.max(rise, reached - first);
            lead = Math.max(lead, reached - peak.value);
        }
        return rise;
    }
}

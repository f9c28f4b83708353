package org.maxfactor.estimation.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.maxfactor.estimation.likelihood.ParameterValues;
import org.maxfactor.estimation.spi.Evaluation;
import org.maxfactor.estimation.spi.Integrator;

/**
 * Looks for the highest of the likelihood's local maxima at one shape, with the coarse rule.
 *
 * <p>It climbs from starts that the data suggest, and then restarts one category at a time at another share. Where the
 * factors compete and cohorts are large, every coincidence of two cells is a narrow peak; so it first climbs on the same
 * rates in smaller cohorts, and follows that maximum as they grow. Under a floored law {@link PoolStarts} come before
 * all that, and on a large table they replace most of it.
 */
final class MultiStartSearch {
    /** The restarts stop when this many cells have been evaluated. A count, unlike a clock, repeats exactly. */
    private static final long CELL_BUDGET = 220_000;

    /** The same under a floored law, whose peaks are many more. It grows with the table, up to twice this. */
    private static final long FLOORED_CELL_BUDGET = 380_000;

    /** The same under a general law, whose cells cost ten to a hundred times as much. */
    private static final long GENERAL_CELL_BUDGET = 25_000;

    /** Peaks that differ by less than this are one peak, found twice. */
    private static final double DISTINCT = 3e-3;

    /** How many starts in a row may fail: at most, where peaks can be narrow, and for each rival by its kind. */
    private static final int MOST_PATIENCE = 120;

    private static final int NARROW_PATIENCE = 8;
    private static final int PER_CLOSE_RIVAL = 10;
    private static final int PER_NARROW_RIVAL = 3;

    /** A rival this little below the best suggests that there are higher ones. */
    private static final double CLOSE = 3;

    /** The evaluations that a floored search gets, between those two budgets. */
    private static final long BUDGET_PER_CELL = 800;

    /** So many peaks, if they come this close to the best beyond the noise, are climbed with the finer rule. */
    private static final int FINALISTS = 3;

    private static final double FINALIST_MARGIN = 2e-3;

    /** Far more than the finer rule adds to a coarse climb, even along a flat ridge. */
    private static final double CLEARLY_BELOW = 0.1;

    /** The first start's share, and those of the restarts: near each end, but off the steep slope at the bound. */
    private static final double FIRST_SHARE = 0.3;

    private static final double LOW_SHARE = 0.03;

    private static final double MIDDLE_SHARE = 0.5;

    private static final double HIGH_SHARE = 0.85;

    /** A restart this near the present share would return to it, unless that is stuck at 1 or has no effect. */
    private static final double SAME_SHARE = 0.2;

    private static final double STUCK_SHARE = 0.98;

    private static final double IDLE_SCALE = 0.05;

    /** If no category is sharper than this, a floored law has flat stretches at scales of 0 that hide peaks. */
    private static final double VAGUE = 1.5;

    /** After a stand-in that can be trusted, the budget is so many times smaller. */
    private static final int TRUSTED_SAVING = 5;

    /** Below this sharpness a category's counts leave it peaks of which the stand-in knows nothing. */
    private static final double BLUNT = 4;

    private final Problem problem;
    private final StartingValues starts;

    /** The problem in ever larger cohorts. The last stage has the data themselves. */
    private final List<LocalMaxima> stages = new ArrayList<>();

    private final int last;

    /** No climb begins after this many cells have been evaluated. */
    private long budget;

    MultiStartSearch(Problem problem) {
        this.problem = problem;
        starts = problem.starts;
        problem.blurs().forEach(blur -> stages.add(new LocalMaxima(blur, false)));
        last = stages.size();
        // Narrow peaks lie too close together for foresight, and it is only known to be safe for a plain model.
        boolean isPlain = last == 0
                && !problem.estimatesShape()
                && problem.sample.groups.isEmpty()
                && !problem.sample.isChained();
        stages.add(new LocalMaxima(problem, isPlain && problem.tools.isRefit()));
        budget = problem.isFloored()
                ? Math.max(
                        FLOORED_CELL_BUDGET,
                        Math.min(2 * FLOORED_CELL_BUDGET, BUDGET_PER_CELL * problem.sample.cells()))
                : problem.type.law(0).general().isPresent() ? GENERAL_CELL_BUDGET : CELL_BUDGET;
    }

    /** Returns the best maximum found, from these points among others. */
    Solution run(List<ParameterValues> hints) {
        search(hints);
        return polish();
    }

    /** Returns the best maximum found, unless the coarse rule shows that it lies clearly below a rival's log-likelihood. */
    Optional<Solution> runAgainst(double rival) {
        search(List.of());
        return best().value() < rival - problem.clearChange(Integrator.SEARCH) - CLEARLY_BELOW
                ? Optional.empty()
                : Optional.of(polish());
    }

    private void search(List<ParameterValues> hints) {
        Optional<PoolStarts> pool = PoolStarts.of(stages.get(last), last > 0);
        if (pool.isPresent() && pool.get().search()) {
            budget /= TRUSTED_SAVING;
            hints.forEach(hint -> climb(hint, last));
            restartEachCategory(r -> starts.sharpness(r) < BLUNT);
            pool.get().warnIfCutShort();
        } else {
            searchExactly(hints);
        }
        pool.ifPresent(PoolStarts::searchFurther);
        UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
        for (int i = 0; i < problem.options.randomStarts(); i++) {
            climb(starts.random(random), last - i % stages.size());
        }
    }

    private Solution polish() {
        Polisher polisher = new Polisher(problem);
        double worthwhile = best().value() - problem.clearChange(Integrator.SEARCH) - FINALIST_MARGIN;
        return stages.get(last).all().stream()
                .limit(FINALISTS)
                .filter(peak -> peak.value() >= worthwhile)
                .map(peak ->
                        polisher.climb(polisher.snap(peak, Integrator.SEARCH).point()))
                .reduce(Solution::orHigher)
                .orElseThrow();
    }

    private void searchExactly(List<ParameterValues> hints) {
        boolean hasShare = problem.type.aggregator().hasShare();
        List<ParameterValues> anchored = starts.anchored();
        if (isAffordable() || stages.get(last).all().isEmpty()) {
            climb(starts.marginal(FIRST_SHARE), 0);
        }
        if (hasShare || anchored.size() > 1) {
            anchored.stream().filter(start -> isAffordable()).forEach(start -> climb(start, 0));
        }
        hints.forEach(hint -> climb(hint, last));
        restartEachCategory(r -> hasShare);
        restartStructure();
        if (!explore()) {
            problem.tools.status().cutShort(stages.get(last).all().size());
        }
    }

    /** A climb from an end of the range passes the middle, so that is tried only if an end led somewhere new. */
    private void restartEachCategory(IntPredicate chosen) {
        for (int r : IntStream.range(0, problem.sample.categories.length)
                .filter(chosen)
                .toArray()) {
            int known = stages.get(last).all().size();
            restart(r, LOW_SHARE);
            restart(r, HIGH_SHARE);
            if (stages.get(last).all().size() > known) {
                restart(r, MIDDLE_SHARE);
            }
        }
    }

    /** Restarts each group's share, and the persistence, at the ends of their ranges. */
    private void restartStructure() {
        for (int kind : List.of(ParameterValues.GROUP_SHARE, ParameterValues.PERSISTENCE)) {
            for (int g = 0; g < problem.sample.count(kind); g++) {
                for (double value : List.of(LOW_SHARE, HIGH_SHARE)) {
                    ParameterValues start = problem.map.values(best().point());
                    double wanted = kind == ParameterValues.GROUP_SHARE
                            ? problem.type.aggregator().coordinate(value)
                            : value;
                    if (problem.map.isMovable(kind, g)
                            && Math.abs(start.get(kind, g) - wanted) > SAME_SHARE
                            && isAffordable()) {
                        start.set(kind, g, wanted);
                        climb(start, Math.max(0, last - 1));
                    }
                }
            }
        }
    }

    private void restart(int category, double share) {
        ParameterValues best = problem.map.values(best().point());
        double present = problem.type.aggregator().share(best.get(ParameterValues.SHARE, category));
        boolean idle = best.get(ParameterValues.SCALE, category)
                < IDLE_SCALE * starts.units().get(ParameterValues.SCALE, category);
        if (problem.map.isMovable(ParameterValues.SHARE, category)
                && (idle || Math.abs(present - share) > SAME_SHARE || present > STUCK_SHARE)
                && isAffordable()) {
            climb(starts.restarted(best, category, share), Math.max(0, last - 1));
        }
    }

    /**
     * Keeps trying other starts for as long as there are rival peaks: by turns with another category leading the global
     * factor, with one category of the best peak changed at random, and with all at random.
     *
     * @return false if the budget ran out while there was reason to expect further peaks
     */
    private boolean explore() {
        UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(2L);
        int categories = problem.sample.categories.length;
        int inVain = 0;
        for (int turn = 0; inVain < patience() && isAffordable(); turn++) {
            double before = best().value();
            int category = (turn / 3) % categories;
            ParameterValues start = switch (turn % 3) {
                case 0 -> starts.ledBy(category, random);
                case 1 -> starts.shaken(problem.map.values(best().point()), category, random);
                default -> starts.random(random);
            };
            climb(start, turn % 3 == 1 ? Math.max(0, last - random.nextInt(2)) : random.nextInt(stages.size()));
            inVain = best().value() > before + DISTINCT ? 0 : inVain + 1;
        }
        return isAffordable() || (last == 0 && inVain >= patience());
    }

    /**
     * Returns how many starts in a row may fail: none if there is one peak, and many for each close rival. Narrow peaks
     * differ widely in height and hide from the smaller cohorts, so where there can be any it is more patient.
     */
    private int patience() {
        int patience = last > 0 || (problem.isFloored() && starts.sharpest() < VAGUE) ? NARROW_PATIENCE : 0;
        double previous = best().value();
        for (Evaluation peak : stages.get(last).all()) {
            if (peak.value() < previous - DISTINCT) {
                patience += peak.value() > best().value() - CLOSE ? PER_CLOSE_RIVAL : last > 0 ? PER_NARROW_RIVAL : 1;
                previous = peak.value();
            }
        }
        return Math.min(MOST_PATIENCE, patience);
    }

    private boolean isAffordable() {
        return problem.sample.cells()
                        * stages.stream()
                                .mapToLong(stage -> stage.problem.evaluations)
                                .sum()
                < budget;
    }

    private Evaluation best() {
        return stages.get(last).all().get(0);
    }

    /** Climbs through the stages from the given one on, unless it joins a path that was followed before. */
    private void climb(ParameterValues start, int firstStage) {
        Optional<double[]> point = Optional.of(problem.map.point(start));
        for (LocalMaxima stage : stages.subList(firstStage, stages.size())) {
            point = point.flatMap(stage::climb).map(Evaluation::point);
        }
    }
}

package org.maxfactor.risk;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;

/**
 * The law of the uncertain rows' loss, as a sequence of windows on ever smaller losses.
 *
 * <p>If the losses' own unit fits a lattice, one exact window is all. Otherwise each window covers about a factor of
 * seven, so the relative accuracy is the same for a loss of any size, and a huge exposure does not blur the small ones.
 * Windows are computed when first needed, and each depends only on those before it.
 */
final class Ladder {
    /** Budgets for one transform, in complex products, of which one core does about a billion a second. */
    private static final double MOST_WORK = 4e9;

    private static final double SPLIT_WORK = 1e8;

    private static final int LARGEST_EXACT = 1 << 20;
    private static final int SMALLEST_SPLIT = 1 << 14;
    private static final int LARGEST_SPLIT = 1 << 17;
    private static final int FEWEST_FREQUENCIES = 512;
    private static final int MOST_WINDOWS = 40;

    /** Each check uses steps so much wider. */
    private static final double WIDER = 1.4;

    /** How far the wider quadrature may differ. The one that is kept is much closer, as convergence is exponential. */
    private static final double EXACT_TOLERANCE = 1e-5;

    private static final double TOLERANCE = 1e-4;

    /** The spread of a pool's losses as a fraction of the period, and the width of its class in the logit of pd. */
    private static final double POOL_SPREAD = 5e-5;

    private static final double CLASS_WIDTH = 0.1;

    /** Up to so many rows, an exact window merges no different pds. */
    private static final int UNMERGED_ROWS = 5000;

    private final Book book;
    private final Extent extent;
    private final List<Pools> outline;
    private final List<Window> windows = new ArrayList<>();

    Ladder(Book book, List<Pools> outline) {
        this.book = book;
        this.outline = outline;
        extent = Extent.of(book);
    }

    /** Returns the first window that meets a condition, or else the last. */
    synchronized Window find(Predicate<Window> condition) {
        for (int w = 0; ; w++) {
            if (w == windows.size()) {
                windows.add(
                        w == 0
                                ? solve(extent.bound(), false)
                                : solve(1.1 * windows.get(w - 1).lower(), true));
            }
            Window window = windows.get(w);
            boolean last = window.lower() < extent.smallest() || window.law().exceedance(window.lower()) > 1 - 1e-10;
            if (last || w == MOST_WINDOWS || condition.test(window)) {
                return window;
            }
        }
    }

    /** Returns the whole law. */
    synchronized StepLaw joined() {
        find(window -> false);
        StepLaw law = windows.get(0).law();
        for (int w = 1; w < windows.size(); w++) {
            law = law.below(windows.get(w - 1).lower(), windows.get(w).law());
        }
        return law;
    }

    /** Returns the window on the losses up to {@code upper}; {@code damped} if larger ones have mass. */
    private Window solve(double upper, boolean damped) {
        double period = (damped ? 2 : 1.25) * upper;
        return exact(upper, damped).or(() -> smooth(period, damped)).orElseGet(() -> split(period, damped));
    }

    private Optional<Window> exact(double upper, boolean damped) {
        double points = (damped ? 2 : 1) * (upper / extent.unit() + 1.5);
        if (!(points < LARGEST_EXACT)) {
            return Optional.empty();
        }
        int size = Math.max(4, 2 * Integer.highestOneBit((int) points));
        Lattice lattice = Lattice.discrete(Lattice.Kind.EXACT, size, extent.unit(), damped);
        boolean few = book.segments.stream().mapToInt(Segment::size).sum() <= UNMERGED_ROWS;
        List<Pools> pools = Pools.of(book, 0, few ? 0 : CLASS_WIDTH / 4);
        Spacing spacing = spacing(lattice);
        if (size > 1024 && spacing.work(pools, lattice.frequencies()) > MOST_WORK) {
            return Optional.empty();
        }
        DoubleFunction<List<Pools>> pooling = factor -> few ? pools : Pools.of(book, 0, factor * CLASS_WIDTH / 4);
        spacing = spacing.within(MOST_WORK, pools, lattice.frequencies());
        return Optional.of(refine(new Run(lattice, 0, spacing, pools), pooling, List.of(), 0));
    }

    private Optional<Window> smooth(double period, boolean damped) {
        DoubleFunction<List<Pools>> pooling = factor -> pools(period, factor);
        List<Pools> pools = pooling.apply(1);
        // With many events, splitting adds too much variance, so it is worth going further to avoid it.
        int most = FEWEST_FREQUENCIES * (book.events > 300 ? 256 : book.events > 3 ? 4 : 1);
        for (int frequencies = FEWEST_FREQUENCIES; frequencies <= most; frequencies *= 4) {
            Lattice lattice = Lattice.smooth(frequencies, period, damped);
            Spacing spacing = spacing(lattice);
            if (frequencies > FEWEST_FREQUENCIES && spacing.work(pools, frequencies) > MOST_WORK) {
                break;
            }
            Run run = new Run(lattice, period / 16, spacing.within(MOST_WORK, pools, frequencies), pools);
            StepLaw blurred = run.law(1 / WIDER);
            if (run.law.distance(blurred, run.lower, true) <= 2 * TOLERANCE) {
                double grain = Math.min(extent.grain(), 4 * period / frequencies) / 2;
                return Optional.of(refine(run, pooling, List.of(blurred), grain));
            }
        }
        return Optional.empty();
    }

    private Window split(double period, boolean damped) {
        List<Pools> pools = pools(period, 0.5);
        int size = SMALLEST_SPLIT;
        Spacing spacing = spacing(Lattice.discrete(Lattice.Kind.SPLIT, size, period / size, damped));
        double budget = book.events > 300 ? MOST_WORK : SPLIT_WORK;
        while (size < LARGEST_SPLIT && spacing.work(pools, size) <= budget) {
            size *= 2;
        }
        Lattice lattice = Lattice.discrete(Lattice.Kind.SPLIT, size, period / size, damped);
        Lattice half = Lattice.discrete(Lattice.Kind.SPLIT, size / 2, 2 * period / size, damped);
        spacing = spacing(lattice).within(MOST_WORK, pools, lattice.frequencies());
        StepLaw coarse = new Run(half, period / 8, spacing, pools(period, 1)).law;
        // Splitting errs with the root of the unit at an atom, where the difference shows only 0.4 of the error.
        return refine(
                new Run(lattice, period / 8, spacing, pools), f -> pools, List.of(coarse, coarse), lattice.unit());
    }

    /** Narrows the steps, and the pools with them, until a wider run agrees or the budget is spent. */
    private Window refine(Run first, DoubleFunction<List<Pools>> pooling, List<StepLaw> more, double grain) {
        Lattice lattice = first.lattice;
        boolean exact = lattice.kind() == Lattice.Kind.EXACT;
        Run run = first;
        Run wider = new Run(lattice, run.lower, run.spacing.times(WIDER), pooling.apply(WIDER));
        double factor = 1;
        while (run.spacing.canNarrow()
                && run.law.distance(wider.law, run.lower, !exact) > (exact ? EXACT_TOLERANCE : TOLERANCE)) {
            factor /= WIDER;
            Spacing spacing = first.spacing.times(factor);
            List<Pools> pools = pooling.apply(factor);
            if (spacing.work(pools, lattice.frequencies()) > 2 * MOST_WORK) {
                break;
            }
            wider = run;
            run = new Run(lattice, run.lower, spacing, pools);
        }
        List<StepLaw> checks = new ArrayList<>(more);
        checks.add(wider.law);
        double meanError = book.mean > 0 ? Math.abs(run.mean / book.mean - 1) : 0;
        return new Window(lattice, run.lower, run.spacing, run.pools, run.law, checks, meanError, grain);
    }

    private List<Pools> pools(double period, double factor) {
        return Pools.of(book, factor * POOL_SPREAD * period, factor * CLASS_WIDTH);
    }

    private Spacing spacing(Lattice lattice) {
        return Spacing.fit(book, outline, lattice.highestFrequency(), lattice.damping());
    }

    /** One transform, and the law that it gives. */
    private static final class Run {
        final Lattice lattice;
        final double lower;
        final Spacing spacing;
        final List<Pools> pools;
        final double mean;
        final StepLaw law;
        private final double[][] values;

        Run(Lattice lattice, double lower, Spacing spacing, List<Pools> pools) {
            this.lattice = lattice;
            this.lower = lower;
            this.spacing = spacing;
            this.pools = pools;
            Transform transform = new Transform(
                    lattice,
                    spacing.grid(),
                    pools,
                    pools.stream().map(p -> p.list).toList());
            mean = transform.mean();
            values = transform.values();
            law = law(1);
        }

        StepLaw law(double cutOff) {
            return StepLaw.of(lattice, lattice.masses(values, cutOff), mean, 0.9 * lower);
        }
    }
}

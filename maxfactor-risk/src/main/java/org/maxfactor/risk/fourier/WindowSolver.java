package org.maxfactor.risk.fourier;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.maxfactor.risk.law.DiscreteLossDistribution;
import org.maxfactor.risk.portfolio.Pools;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;
import org.maxfactor.risk.portfolio.Segment;
import org.maxfactor.risk.quadrature.QuadraturePlan;

/**
 * Computes one window of the loss distribution: chooses its lattice, and refines it until a coarser run agrees. The
 * lattice is exact if that is affordable, else smooth if the law is, else split or blurred. Not thread-safe.
 */
final class WindowSolver {
    /** Budgets for one transform, in complex products, of which one core does about a billion a second. */
    private static final double MOST_WORK = 4e9;

    private static final double QUICK_WORK = 1e8;
    private static final double SMOOTH_WORK = 1e9;
    private static final double SPLIT_WORK = 1e8;

    private static final int LARGEST_EXACT = 1 << 20;
    private static final int MOST_POOLS = 20_000;
    private static final int SMALLEST_SPLIT = 1 << 13;
    private static final int USUAL_SPLIT = 1 << 15;
    private static final int LARGEST_SPLIT = 1 << 17;
    private static final int FEWEST_FREQUENCIES = 512;
    private static final int MOST_FREQUENCIES = 1 << 15;

    /** With more events than this, splitting each of them blurs the sum more than a Gaussian taper does. */
    private static final double MANY_EVENTS = 60;

    private static final double WIDER = QuadraturePlan.WIDER;

    /** How far a check may differ. The run that is kept is much closer, as the convergence is of high order. */
    private static final double TOLERANCE = 1e-4;

    /** The spread of a pool's losses as a fraction of the period, and the width of its class in the logit of pd. */
    private static final double POOL_SPREAD = 5e-5;

    private static final double CLASS_WIDTH = 0.1;

    /** Up to so many rows, an exact window merges no different pds. */
    private static final int UNMERGED_ROWS = 5000;

    /** The loss from which the window is trusted; 0 if it is exact. */
    final double lower;

    private final ResolvedPortfolio book;
    private final LossExtent extent;
    private final List<Pools> outline;
    private final double period;
    private final boolean damped;
    private final Optional<Lattice> exact;
    private @Nullable Inversion first;
    private @Nullable Window window;

    /**
     * Plans the window on the losses up to {@code upper}.
     *
     * @param damped whether larger losses have mass
     * @param quick whether the window is exact only if that costs no more than rounding
     */
    WindowSolver(
            ResolvedPortfolio book,
            LossExtent extent,
            List<Pools> outline,
            double upper,
            boolean damped,
            boolean quick) {
        this.book = book;
        this.extent = extent;
        this.outline = outline;
        this.damped = damped;
        period = (damped ? 2 : 1.25) * upper;
        // A loss far beyond a window only takes its mass out of it, and so need not fit the lattice.
        exact = exactLattice(
                upper, extent.unit(damped ? 3 * upper : Double.POSITIVE_INFINITY), quick ? QUICK_WORK : MOST_WORK);
        lower = exact.isPresent() ? 0 : period / 10;
    }

    /** Returns whether the value at risk is not below this window. A first, cheap run often settles that. */
    boolean holds(double level) {
        return first().blurred(0.8 * lower).law.valueAtRisk(level) > 0.8 * lower
                && window().law().valueAtRisk(level) >= lower;
    }

    /** Returns, from the first run, a generous estimate of the probability of a loss below this window. */
    double massBelow() {
        return 1 - first().blurred(lower).law.exceedance(1.2 * lower);
    }

    Window window() {
        if (window == null) {
            window = exact.isPresent() ? refine(first(), this::exactPools, List.of(), 0) : inexact();
        }
        return window;
    }

    private Optional<Lattice> exactLattice(double upper, double unit, double budget) {
        double points = (damped ? 2 : 1) * (upper / unit + 1.5);
        if (!(points < LARGEST_EXACT)) {
            return Optional.empty();
        }
        int size = Math.max(4, 2 * Integer.highestOneBit((int) points));
        Lattice lattice = Lattice.discrete(Lattice.Kind.EXACT, size, unit, damped);
        List<Pools> pools = exactPools(1);
        return pools.stream().mapToInt(p -> p.list.size()).sum() <= MOST_POOLS
                        && (size <= 1024 || plan(lattice).work(pools, lattice.frequencies()) <= budget)
                ? Optional.of(lattice)
                : Optional.empty();
    }

    private Inversion first() {
        if (first == null) {
            first = exact.isPresent()
                    ? run(exact.get(), exactPools(1))
                    : run(Lattice.smooth(FEWEST_FREQUENCIES, period, damped), pools(1));
        }
        return first;
    }

    private Window inexact() {
        boolean many = Math.min(book.risks, book.events * Math.max(1, period / 4 / book.mean)) > MANY_EVENTS;
        Inversion run = first();
        while (true) {
            int frequencies = run.lattice.frequencies();
            double grain = extent.hiddenStep(3 * period / frequencies, period) / 2;
            DiscreteLossDistribution coarse = run.law(1 / WIDER);
            if (run.law.distance(coarse, lower, true) <= 2 * TOLERANCE) {
                return refine(run, this::pools, List.of(coarse), grain);
            }
            if (!many) {
                return split();
            }
            int next = isAffordable(4 * frequencies, run.pools) ? 4 * frequencies : 2 * frequencies;
            if (!isAffordable(next, run.pools)) {
                // At an atom the error grows with the blur, so one twice as wide differs by as much as the error is.
                Inversion blurred = run.blurred(lower);
                return refine(blurred, this::pools, List.of(blurred.law(0.5)), grain + run.lattice.unit());
            }
            run = run(Lattice.smooth(next, period, damped), run.pools);
        }
    }

    private boolean isAffordable(int frequencies, List<Pools> pools) {
        return frequencies <= MOST_FREQUENCIES
                && plan(Lattice.smooth(frequencies, period, damped)).work(pools, frequencies) <= SMOOTH_WORK;
    }

    private Window split() {
        List<Pools> pools = pools(0.25);
        int size = SMALLEST_SPLIT;
        while (size < LARGEST_SPLIT
                && first().plan.work(pools, size) <= (size < USUAL_SPLIT ? SMOOTH_WORK : SPLIT_WORK)) {
            size *= 2;
        }
        Inversion run = run(Lattice.discrete(Lattice.Kind.SPLIT, size, period / size, damped), pools);
        DiscreteLossDistribution coarse = Inversion.of(run.lattice.halved(), lower, run.plan, pools(0.5)).law;
        // The coarse law counts twice, and two units are added, since at an atom both runs can err alike.
        return refine(run, factor -> pools, List.of(coarse, coarse), 2 * run.lattice.unit());
    }

    /** Narrows the steps, and the pools with them, until a wider run agrees or the budget is spent. */
    private Window refine(
            Inversion start, DoubleFunction<List<Pools>> pooling, List<DiscreteLossDistribution> others, double grain) {
        Lattice lattice = start.lattice;
        Inversion run = start;
        Inversion wider = Inversion.of(lattice, lower, run.plan.times(WIDER), pooling.apply(WIDER));
        double factor = 1;
        while (run.plan.canNarrow() && run.law.distance(wider.law, lower, exact.isEmpty()) > TOLERANCE) {
            factor /= WIDER;
            QuadraturePlan plan = start.plan.times(factor);
            List<Pools> pools = pooling.apply(factor);
            if (plan.work(pools, lattice.frequencies()) > 2 * MOST_WORK) {
                break;
            }
            wider = run;
            run = Inversion.of(lattice, lower, plan, pools);
        }
        List<Window.Check> checks = new ArrayList<>();
        // The other checks have the first run's nodes, so they are held against that run.
        others.forEach(other -> checks.add(new Window.Check(start.law, other)));
        checks.add(new Window.Check(run.law, wider.law));
        return new Window(
                lattice,
                Optional.of(new Window.Source(run.plan, run.pools)),
                run.law,
                checks,
                Math.abs(run.mean / book.mean - 1),
                grain);
    }

    private Inversion run(Lattice lattice, List<Pools> pools) {
        return Inversion.of(lattice, lower, plan(lattice).within(MOST_WORK, pools, lattice.frequencies()), pools);
    }

    private List<Pools> pools(double factor) {
        return Pools.of(book, factor * POOL_SPREAD * period, factor * CLASS_WIDTH);
    }

    private List<Pools> exactPools(double factor) {
        boolean few = book.segments.stream().mapToInt(Segment::size).sum() <= UNMERGED_ROWS;
        return Pools.of(book, 0, few ? 0 : factor * CLASS_WIDTH / 4);
    }

    private QuadraturePlan plan(Lattice lattice) {
        return QuadraturePlan.fit(book, outline, lattice.highestFrequency(), lattice.damping());
    }
}

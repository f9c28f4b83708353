package org.maxfactor.risk.severity;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.risk.allocation.Shares;
import org.maxfactor.risk.fourier.Lattice;
import org.maxfactor.risk.fourier.Window;
import org.maxfactor.risk.law.DiscreteLossDistribution;
import org.maxfactor.risk.numeric.Vectors;
import org.maxfactor.risk.portfolio.Pools;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;
import org.maxfactor.risk.quadrature.QuadraturePlan;

/**
 * One window of the loss under uncertain lgds. It narrows the quadrature and the bundles together until the run before
 * agrees, and takes more frequencies until a lower cut-off agrees too. If the budget ends before that, the law has lumps or
 * edges, and is blurred. Not thread-safe.
 */
final class SeverityWindow {
    /** The window's lower end, as a fraction of its upper one. Narrow windows need few frequencies, and so few nodes. */
    static final double LOWER = 0.4;

    private static final int FEWEST_FREQUENCIES = 128;
    private static final int MOST_FREQUENCIES = 1 << 14;

    /** A law whose lower cut-off differs by more has lumps, around which the usual taper would ripple. */
    private static final double LUMPY = 0.01;

    /** For figures, for figures of many models in a row, for the rows' parts, and for a curve. */
    private static final Effort FULL = new Effort(3e-4, 6e9, 1.2e9);

    private static final Effort QUICK = new Effort(3e-4, 2e8, 2e8);
    private static final Effort SHARED = new Effort(3e-4, 1.5e9, 3e8);
    private static final Effort DRAWN = new Effort(5e-3, 3e8, 1e8);

    private static final double WIDER = QuadraturePlan.WIDER;

    /** The first run has steps so many times as wide as a {@link QuadraturePlan} asks for. */
    private static final double FIRST = WIDER * WIDER;

    /** Within so many tolerances, the quadrature converges so fast that a slightly narrower one shows its error. */
    private static final double NEARLY = 30;

    final double lower;
    final double upper;
    private final ResolvedPortfolio book;
    private final Bundling bundling;
    private final List<Pools> outline;
    private final double mean;
    private final Effort effort;
    private final Map<List<Double>, SeverityRun> runs = new HashMap<>();
    private @Nullable DiscreteLossDistribution rough;
    private @Nullable Window window;

    /**
     * When to stop.
     *
     * @param tolerance how far a check may differ. The run that is kept is much closer, as the convergence is of high order
     * @param narrowing the budget of a run with narrower steps, in complex products
     * @param resolving that of a run with more frequencies
     */
    private record Effort(double tolerance, double narrowing, double resolving) {}

    /** The run that is kept, the one before it, and what they give. */
    private record Solution(SeverityRun run, SeverityRun wider, Window window) {}

    SeverityWindow(
            ResolvedPortfolio book, Bundling bundling, List<Pools> outline, double mean, double upper, boolean quick) {
        this.book = book;
        this.bundling = bundling;
        this.outline = outline;
        this.mean = mean;
        this.upper = upper;
        effort = quick ? QUICK : FULL;
        lower = LOWER * upper;
    }

    /** Returns the law from the first, cheap run. It says roughly how far below the window a quantile lies. */
    DiscreteLossDistribution rough() {
        if (rough == null) {
            SeverityRun first = new Attempt(FEWEST_FREQUENCIES, FIRST, FIRST).run();
            rough = first.law(first.lattice.blurred(), 1, 0);
        }
        return rough;
    }

    /** Returns the law as accurately as a curve needs it. */
    DiscreteLossDistribution drawn() {
        return solve(DRAWN).window.law();
    }

    Window window() {
        if (window == null) {
            window = solve(effort).window;
        }
        return window;
    }

    /** Returns the rows' parts in the shortfall. Their errors are what the wider run changes. */
    Shares shares(double level) {
        Solution found = solve(SHARED);
        Lattice taper = found.window.lattice();
        DiscreteLossDistribution law = found.window.law();
        Shares shares = new Shares(book.portfolio.rows().size());
        Vectors.add(shares.parts, 1, found.run.parts(bundling, taper, law, level));
        double[] other = found.wider.parts(bundling, taper, law(found.wider, taper, 1), level);
        double doubt = found.window.probabilityError(law.pointAt(level)) / (1 - level);
        Arrays.setAll(shares.errors, i -> Math.abs(shares.parts[i] - other[i]) + doubt * shares.parts[i]);
        return shares;
    }

    private Solution solve(Effort limits) {
        SeverityRun wider = new Attempt(FEWEST_FREQUENCIES, FIRST, FIRST).run();
        Attempt attempt = new Attempt(FEWEST_FREQUENCIES, FIRST / WIDER, FIRST / WIDER);
        while (true) {
            SeverityRun run = attempt.run();
            Lattice lattice = run.lattice;
            DiscreteLossDistribution law = law(run, lattice, 1);
            double distance = law.distance(law(wider, lattice, 1), lower, true);
            boolean settled = distance <= limits.tolerance;
            if (!settled) {
                Attempt narrower = new Attempt(
                        lattice.frequencies(),
                        attempt.steps / (distance < NEARLY * limits.tolerance ? Math.sqrt(WIDER) : WIDER),
                        attempt.coarseness / WIDER);
                if (narrower.isWorthwhile() && narrower.work() <= limits.narrowing) {
                    wider = run;
                    attempt = narrower;
                    continue;
                }
            }
            double ripple = law.distance(law(run, lattice, 1 / WIDER), lower, true);
            Optional<Attempt> sharper =
                    settled && ripple > limits.tolerance ? attempt.sharper(limits.resolving) : Optional.empty();
            if (sharper.isEmpty()) {
                // Two cut-offs seldom cross the law at one point. At an atom the error grows with the blur, so one
                // twice as wide differs by as much as the error is.
                return ripple <= LUMPY
                        ? solution(run, wider, lattice, 1 / WIDER, 1 / Math.sqrt(WIDER))
                        : solution(run, wider, lattice.blurred(), 0.5);
            }
            attempt = sharper.get();
            wider = new Attempt(attempt.lattice.frequencies(), attempt.steps * WIDER, attempt.coarseness * WIDER).run();
        }
    }

    private Solution solution(SeverityRun run, SeverityRun wider, Lattice taper, double... cutOffs) {
        DiscreteLossDistribution law = law(run, taper, 1);
        // A coarser cut has the same bias as this one, only more of it, so the wider run counts twice.
        DiscreteLossDistribution check = law(wider, taper, 1);
        List<Window.Check> checks = Stream.concat(
                        Arrays.stream(cutOffs).mapToObj(cutOff -> law(run, taper, cutOff)), Stream.of(check, check))
                .map(other -> new Window.Check(law, other))
                .toList();
        return new Solution(run, wider, new Window(taper, law, checks, Math.abs(run.mean / mean - 1), 0));
    }

    private DiscreteLossDistribution law(SeverityRun run, Lattice taper, double cutOff) {
        return run.law(taper, cutOff, 0.9 * lower);
    }

    /** A run that has been planned. */
    private final class Attempt {
        /** No cut or quadrature is finer than this. */
        private static final double FINEST = 1e-3;

        final Lattice lattice;

        /** The multiples of the usual steps of the quadrature, and of the usual coarseness of the cut. */
        final double steps;

        final double coarseness;
        final QuadraturePlan plan;
        final List<List<Bundle>> bundles;

        Attempt(int frequencies, double steps, double coarseness) {
            this.steps = steps;
            this.coarseness = coarseness;
            lattice = Lattice.smooth(frequencies, 2 * upper, true);
            plan = QuadraturePlan.fit(book, outline, lattice.highestFrequency(), lattice.damping())
                    .times(steps);
            bundles = bundling.cut(lattice.period(), coarseness);
        }

        boolean isWorthwhile() {
            return coarseness > FINEST;
        }

        double work() {
            return SeverityRun.work(lattice, plan, bundles);
        }

        /** Returns the attempt with four times the frequencies, or else twice, if that is within a budget. */
        Optional<Attempt> sharper(double budget) {
            return IntStream.of(4, 2)
                    .map(factor -> factor * lattice.frequencies())
                    .filter(frequencies -> frequencies <= MOST_FREQUENCIES)
                    .mapToObj(frequencies -> new Attempt(frequencies, steps, coarseness))
                    .filter(attempt -> attempt.work() <= budget)
                    .findFirst();
        }

        SeverityRun run() {
            return runs.computeIfAbsent(
                    List.of((double) lattice.frequencies(), steps, coarseness),
                    key -> new SeverityRun(book, lattice, plan, bundles, coarseness));
        }
    }
}

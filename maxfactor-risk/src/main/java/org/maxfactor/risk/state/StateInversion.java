package org.maxfactor.risk.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.maxfactor.risk.fourier.LossExtent;
import org.maxfactor.risk.mixture.BatchLoss;
import org.maxfactor.risk.mixture.BatchRunner;
import org.maxfactor.risk.numeric.Vectors;
import org.maxfactor.risk.portfolio.Pools;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;
import org.maxfactor.risk.severity.Bundling;
import org.maxfactor.risk.severity.SeverityInversion;

/**
 * The law under each batch's states, by inverting the mixture of their transforms once. As for one model, the losses are
 * cut into windows, each about a fifth of the one above, down to the first that is exact.
 */
final class StateInversion implements StateLaw {
    /** The bound comes from coarse pools, so it is raised by this factor. */
    private static final double BOUND_MARGIN = 1.02;

    /** A window's period is first guessed to be so many times the mean loss. */
    private static final double GUESSED_PERIOD = 15;

    /** The probability below a window from which on the curve needs no lower one. */
    private static final double UNDRAWN = 1e-4;

    /** The log of a probability that counts as 0. */
    private static final double LOG_NEVER = -40;

    final ResolvedPortfolio book;
    final BatchRunner runner;
    final LossExtent extent;

    /** Present if the lgds are uncertain. */
    final Optional<Bundling> bundling;

    /** By batch. */
    final List<List<State>> states;

    /** A loss that the states all but never exceed. */
    final double bound;

    private final List<StateWindow> windows = new ArrayList<>();
    private double[] support = {};
    private double[] anyEvent = {};

    StateInversion(ResolvedPortfolio book, List<List<State>> states, BatchRunner runner) {
        this.book = book;
        this.states = states;
        this.runner = runner;
        extent = new LossExtent(book);
        bundling = book.hasFixedLgd() ? Optional.empty() : Optional.of(new Bundling(book));
        bound = Math.min(
                book.total,
                BOUND_MARGIN
                        * bundling.map(bundles -> SeverityResolution.bound(
                                        book,
                                        bundles,
                                        GUESSED_PERIOD * book.mean,
                                        states.stream().flatMap(List::stream)))
                                .orElseGet(() -> bound(book, states)));
    }

    private StateInversion(StateInversion other, List<List<State>> states) {
        this.states = states;
        book = other.book;
        runner = other.runner;
        extent = other.extent;
        bundling = other.bundling;
        bound = other.bound;
    }

    /** Returns the law under the same states with other weights. */
    StateInversion reweighted(List<List<State>> others) {
        return new StateInversion(this, others);
    }

    /** Returns how many states in all the budget of a window allows. */
    static double affordableStates(ResolvedPortfolio book) {
        return StateWindow.MOST_WORK
                / StateWindow.FEWEST_FREQUENCIES
                / StateTransform.products(usualPools(book), Double.POSITIVE_INFINITY);
    }

    /** Returns whether one exact window holds the whole law. */
    boolean isExact() {
        return window(0).lower == 0;
    }

    @Override
    public double exceedance(int batch, double loss) {
        if (bundling.isPresent() && loss < SeverityInversion.FINEST * extent.smallest) {
            return anyEvent(batch);
        }
        return loss >= bound ? 0 : windowAt(loss).law(batch).exceedance(loss);
    }

    @Override
    public double stopLoss(int batch, double retention) {
        return retention >= bound ? 0 : windowAt(retention).law(batch).stopLoss(retention);
    }

    @Override
    public BatchLoss.Inaccuracy inaccuracy(int batch, double loss) {
        return loss == 0 || loss > bound
                ? BatchLoss.Inaccuracy.NONE
                : windowAt(loss).inaccuracy(batch, loss);
    }

    @Override
    public BatchLoss.Curve curve(int batch) {
        return BatchLoss.Curve.of(support(), loss -> exceedance(batch, loss));
    }

    @Override
    public double[] rowTails(int batch, double loss, double mass) {
        return 1 - mass < 1
                ? windowAt(loss).rowTails(batch, mass)
                : new double[book.portfolio.rows().size()];
    }

    private static List<Pools> usualPools(ResolvedPortfolio book) {
        return StateWindow.pools(book, GUESSED_PERIOD * book.mean / (2 * StateWindow.FEWEST_FREQUENCIES));
    }

    private static double bound(ResolvedPortfolio book, List<List<State>> states) {
        List<List<Pools.Pool>> lists =
                usualPools(book).stream().map(p -> p.list).toList();
        List<Pools.Pool> all = lists.stream().flatMap(List::stream).toList();
        return states.stream()
                .flatMap(own -> Arrays.stream(State.probabilities(own, book, lists)))
                .mapToDouble(p -> StateTransform.bound(all, p))
                .max()
                .orElseThrow();
    }

    private synchronized StateWindow window(int index) {
        if (index == windows.size()) {
            windows.add(new StateWindow(
                    this, index == 0 ? bound : LossExtent.OVERLAP * windows.get(index - 1).lower, index > 0));
        }
        return windows.get(index);
    }

    private boolean isLast(int index) {
        return extent.isLastWindow(index, window(index).lower / (bundling.isPresent() ? SeverityInversion.FINEST : 1));
    }

    /** Under uncertain lgds no lattice has a gap above 0, so the probability of a loss is taken from the events alone. */
    private synchronized double anyEvent(int batch) {
        if (anyEvent.length == 0) {
            double[][] risks = book.segments.stream()
                    .map(s -> s.byKnot(row -> (double) s.counts[row]))
                    .toArray(double[][]::new);
            anyEvent = states.stream()
                    .mapToDouble(own -> own.stream()
                            .mapToDouble(state -> {
                                double[][] logs = state.atKnots();
                                Arrays.stream(logs)
                                        .forEach(row -> Arrays.setAll(
                                                row, k -> Math.max(LOG_NEVER, Math.log1p(-Math.min(1, row[k])))));
                                return -state.weight() * Math.expm1(Math.min(0, Vectors.dot(risks, logs)));
                            })
                            .sum())
                    .toArray();
        }
        return anyEvent[batch];
    }

    /** Returns whether the curve needs no window below this one. */
    private boolean isDrawn(StateWindow window) {
        if (bundling.isPresent() && window.lower < SeverityInversion.FINEST_DRAWN * book.mean / book.events) {
            return true;
        }
        return IntStream.range(0, states.size())
                .allMatch(b -> window.law(b).exceedance(window.lower)
                        > (bundling.isPresent() ? (1 - SeverityInversion.UNDRAWN) * anyEvent(b) : 1 - UNDRAWN));
    }

    private StateWindow windowAt(double loss) {
        int index = 0;
        while (!isLast(index) && loss < window(index).lower) {
            index++;
        }
        return window(index);
    }

    private synchronized double[] support() {
        if (support.length == 0) {
            DoubleStream points = DoubleStream.of(bound);
            double end = bound;
            for (int index = 0; end > 0; index++) {
                StateWindow window = window(index);
                points = DoubleStream.concat(points, window.points(end));
                boolean drawn = isDrawn(window);
                points = isLast(index) || (drawn && bundling.isPresent())
                        ? DoubleStream.concat(points, DoubleStream.of(0))
                        : points;
                end = isLast(index) || drawn ? 0 : window.lower;
            }
            support = points.sorted().distinct().toArray();
        }
        return support;
    }
}

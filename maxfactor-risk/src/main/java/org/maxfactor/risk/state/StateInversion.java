package org.maxfactor.risk.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.maxfactor.risk.fourier.LossExtent;
import org.maxfactor.risk.mixture.BatchLoss;
import org.maxfactor.risk.mixture.BatchRunner;
import org.maxfactor.risk.portfolio.Pools;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;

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

    final ResolvedPortfolio book;
    final BatchRunner runner;
    final LossExtent extent;

    /** By batch. */
    final List<List<State>> states;

    /** A loss that the states all but never exceed. */
    final double bound;

    private final List<StateWindow> windows = new ArrayList<>();
    private double[] support = {};

    StateInversion(ResolvedPortfolio book, List<List<State>> states, BatchRunner runner) {
        this(book, states, runner, new LossExtent(book), bound(book, states));
    }

    private StateInversion(
            ResolvedPortfolio book, List<List<State>> states, BatchRunner runner, LossExtent extent, double bound) {
        this.book = book;
        this.states = states;
        this.runner = runner;
        this.extent = extent;
        this.bound = bound;
    }

    /** Returns the law under the same states with other weights. */
    StateInversion reweighted(List<List<State>> others) {
        return new StateInversion(book, others, runner, extent, bound);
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
        double largest = states.stream()
                .flatMap(own -> Arrays.stream(State.probabilities(own, book, lists)))
                .mapToDouble(p -> StateTransform.bound(all, p))
                .max()
                .orElseThrow();
        return Math.min(book.total, BOUND_MARGIN * largest);
    }

    private synchronized StateWindow window(int index) {
        if (index == windows.size()) {
            windows.add(new StateWindow(
                    this, index == 0 ? bound : LossExtent.OVERLAP * windows.get(index - 1).lower, index > 0));
        }
        return windows.get(index);
    }

    private boolean isLast(int index) {
        return extent.isLastWindow(index, window(index).lower);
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
                boolean drawn = IntStream.range(0, states.size())
                        .allMatch(b -> window.law(b).exceedance(window.lower) > 1 - UNDRAWN);
                points = isLast(index) ? DoubleStream.concat(points, DoubleStream.of(0)) : points;
                end = isLast(index) || drawn ? 0 : window.lower;
            }
            support = points.sorted().distinct().toArray();
        }
        return support;
    }
}

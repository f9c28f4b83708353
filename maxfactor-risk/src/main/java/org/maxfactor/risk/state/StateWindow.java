package org.maxfactor.risk.state;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.maxfactor.risk.allocation.PoolAllocation;
import org.maxfactor.risk.allocation.Shares;
import org.maxfactor.risk.fourier.Lattice;
import org.maxfactor.risk.law.DiscreteLossDistribution;
import org.maxfactor.risk.mixture.BatchLoss;
import org.maxfactor.risk.portfolio.Pools;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;

/**
 * Every batch's law of the uncertain rows' loss, on one range of losses and one lattice. The lattice is exact if that is
 * affordable. Otherwise it is split or blurred, whichever adds less variance, and a run at half the resolution, with wider
 * pools, shows its error. Laws are computed when they are first needed.
 */
final class StateWindow {
    /** The budget for all the batches, in complex products if no state drops out. A window below the mean has a quarter. */
    static final double MOST_WORK = 2e9;

    static final int FEWEST_FREQUENCIES = 512;
    private static final int MOST_FREQUENCIES = 1 << 13;
    private static final int MOST_BLURRED_FREQUENCIES = 1 << 11;

    /** The width of a pool's class in the logit of pd. */
    private static final double CLASS_WIDTH = 0.3;

    /** To keep to the budget, a pool's spread may grow from a lattice's unit to this fraction of the period. */
    private static final double WIDEST_SPREAD = 0.01;

    /** The variance of a blur, in the squared units of a split lattice with as many frequencies. */
    private static final double BLUR_VARIANCE = 6.5;

    /** The loss from which the window is trusted; 0 if it is exact. */
    final double lower;

    private final StateInversion owner;
    private final StateResolution fine;
    private final Optional<StateResolution> coarse;
    private final double grain;

    /**
     * Plans the window on the losses up to {@code upper}.
     *
     * @param damped whether larger losses have mass
     */
    StateWindow(StateInversion owner, double upper, boolean damped) {
        this.owner = owner;
        ResolvedPortfolio book = owner.book;
        double period = (damped ? 2 : 1.25) * upper;
        double budget = upper < book.mean ? MOST_WORK / 4 : MOST_WORK;
        if (!book.hasFixedLgd()) {
            lower = period / 10;
            grain = 0;
            SeverityResolution chosen = SeverityResolution.within(budget, owner, period, damped, lower);
            fine = chosen;
            coarse = Optional.of(chosen.coarser());
            return;
        }
        double unit = owner.extent.unit(StateTransform.reach(period, damped));
        double points = (damped ? 2 : 1) * (upper / unit + 1.5);
        int size = Math.max(4, 2 * Integer.highestOneBit((int) Math.min(points, 1 << 29)));
        if (size <= 2 * MOST_FREQUENCIES) {
            Lattice lattice = Lattice.discrete(Lattice.Kind.EXACT, size, unit, damped);
            for (double classWidth : new double[] {0, CLASS_WIDTH}) {
                List<Pools> pools = Pools.of(book, 0, classWidth);
                if (work(pools, lattice.frequencies(), lattice.period(), damped) <= budget) {
                    lower = 0;
                    grain = 0;
                    fine = new Resolution(lattice, pools);
                    coarse = classWidth == 0
                            ? Optional.empty()
                            : Optional.of(new Resolution(lattice, Pools.of(book, 0, 2 * classWidth)));
                    return;
                }
            }
        }
        lower = period / 10;
        int frequencies = FEWEST_FREQUENCIES;
        while (frequencies < MOST_FREQUENCIES
                && work(pools(book, period / (4 * frequencies)), 2 * frequencies, period, damped) <= budget / 4) {
            frequencies *= 2;
        }
        double spread = period / (2 * frequencies);
        List<Pools> pools = pools(book, spread);
        while (spread < WIDEST_SPREAD * period && work(pools, frequencies, period, damped) > budget) {
            spread *= 2;
            pools = pools(book, spread);
        }
        boolean split = splitVariance(pools, period / (2 * frequencies), upper) < BLUR_VARIANCE;
        frequencies = split ? frequencies : Math.min(frequencies, MOST_BLURRED_FREQUENCIES);
        fine = new Resolution(lattice(split, frequencies, period, damped), pools);
        coarse = Optional.of(new Resolution(
                lattice(split, frequencies / 2, period, damped), Pools.of(book, 2 * spread, 2 * CLASS_WIDTH)));
        grain = split ? fine.lattice.unit() : owner.extent.hiddenStep(3 * period / frequencies, period) / 2;
    }

    /** Returns the pools whose losses have at most this spread. */
    static List<Pools> pools(ResolvedPortfolio book, double spread) {
        return Pools.of(book, spread, CLASS_WIDTH);
    }

    DiscreteLossDistribution law(int batch) {
        return fine.law(batch);
    }

    BatchLoss.Inaccuracy inaccuracy(int batch, double loss) {
        return coarse.map(resolution -> resolution.law(batch))
                .map(other -> new BatchLoss.Inaccuracy(
                        other.exceedance(loss) - law(batch).exceedance(loss),
                        other.stopLoss(loss) - law(batch).stopLoss(loss),
                        grain))
                .orElse(BatchLoss.Inaccuracy.NONE);
    }

    /** Returns the lattice's points from the lower end up to a loss. */
    DoubleStream points(double end) {
        double unit = fine.lattice.unit();
        return IntStream.rangeClosed((int) Math.ceil(lower / unit), fine.lattice.last())
                .mapToDouble(j -> j * unit)
                .filter(loss -> loss < end);
    }

    /** Returns the uncertain rows' parts of the worst outcomes, as in {@link StateLaw#rowTails}. */
    double[] rowTails(int batch, double mass) {
        return fine.rowTails(batch, mass);
    }

    /** Returns how many complex products all the batches' transforms take if no state drops out. */
    private double work(List<Pools> pools, int frequencies, double period, boolean damped) {
        return StateTransform.products(pools, StateTransform.reach(period, damped))
                * frequencies
                * owner.states.stream().mapToInt(List::size).sum();
    }

    private StateTransform transform(int batch, List<List<Pools.Pool>> pools, Lattice lattice) {
        return new StateTransform(owner.states.get(batch), owner.book, pools, lattice, 0.7 * lower);
    }

    /** Returns the variance that splitting adds, in squared units, for states whose mean loss lies in the window. */
    private double splitVariance(List<Pools> sources, double unit, double upper) {
        List<List<Pools.Pool>> lists = sources.stream().map(p -> p.list).toList();
        List<Pools.Pool> pools = lists.stream().flatMap(List::stream).toList();
        List<State> states = owner.states.get(0);
        double[][] probabilities = State.probabilities(states, owner.book, lists);
        double variance = 0;
        for (double[] p : probabilities) {
            double mean = 0;
            variance = 0;
            for (int g = 0; g < p.length; g++) {
                double events = (double) pools.get(g).count() * p[g];
                double fraction = pools.get(g).loss() / unit % 1;
                mean += events * Math.min(upper, pools.get(g).loss());
                variance += events * fraction * (1 - fraction);
            }
            // The states fall in loss, and the lower end of a window is where a blur matters most.
            if (mean < 2 * lower) {
                break;
            }
        }
        return variance;
    }

    static Lattice lattice(boolean split, int frequencies, double period, boolean damped) {
        return split
                ? Lattice.discrete(Lattice.Kind.SPLIT, 2 * frequencies, period / (2 * frequencies), damped)
                : new Lattice(Lattice.Kind.BLURRED, 4 * frequencies, period / (4 * frequencies), frequencies, damped);
    }

    /** The resolution of fixed losses. */
    private final class Resolution extends StateResolution {
        private final List<Pools> pools;

        Resolution(Lattice lattice, List<Pools> pools) {
            super(StateWindow.this.owner, lattice);
            this.pools = pools;
        }

        @Override
        IntFunction<DiscreteLossDistribution> inverter() {
            List<List<Pools.Pool>> lists = pools.stream().map(p -> p.list).toList();
            return batch -> transform(batch, lists, lattice).law(0.9 * lower);
        }

        @Override
        double[] rowTails(int batch, double mass) {
            Shares shares = new Shares(owner.book.portfolio.rows().size());
            PoolAllocation.fill(shares, pools, 1 - mass, probed -> {
                double[] events = transform(batch, probed, lattice).eventsOutside(lattice.below(law(batch), 1 - mass));
                double[][] bySegment = new double[probed.size()][];
                for (int r = 0, from = 0;
                        r < bySegment.length;
                        from += probed.get(r++).size()) {
                    bySegment[r] = Arrays.copyOfRange(
                            events, from, from + probed.get(r).size());
                }
                return bySegment;
            });
            return Arrays.stream(shares.parts).map(part -> part * mass).toArray();
        }
    }
}

package org.maxfactor.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Allocates the expected shortfall to the rows: each gets its loss times the probability of its event in the worst
 * 1 - level of the mass. For a pool of unequal rows that probability is also computed at the pool's furthest loss and
 * furthest pd, and interpolated.
 */
final class Allocation {
    private Allocation() {}

    /** Returns the parts at the rows' positions. They sum to {@code shortfall}, that of the uncertain rows. */
    static double[] of(Book book, Window window, double level, double shortfall) {
        double[] parts = window.law().pointAt(level) == 0
                // The worst outcomes include every one with a loss.
                ? book.byPosition((segment, row) -> segment.amount(row) * segment.mean(row))
                : inTail(book, window, level);
        double sum = Arrays.stream(parts).sum();
        return Arrays.stream(parts)
                .map(part -> sum > 0 ? part * (shortfall / sum) : 0)
                .toArray();
    }

    private static double[] inTail(Book book, Window window, double level) {
        Lattice lattice = window.lattice();
        int point = (int) Math.round(window.law().pointAt(level) / lattice.unit());
        List<List<Pools.Pool>> probed =
                window.pools().stream().map(Allocation::withProbes).toList();
        double[][] events = new Transform(lattice, window.spacing().grid(), window.pools(), probed)
                .eventsOutside(lattice.below(point, window.law().fractionAt(level)));
        double[] parts = new double[book.portfolio.rows().size()];
        for (int r = 0; r < events.length; r++) {
            Pools pools = window.pools().get(r);
            double[] perLoss = new double[pools.list.size()];
            double[] perPd = new double[perLoss.length];
            int probe = perLoss.length;
            for (int g = 0; g < perLoss.length; g++) {
                Pools.Pool pool = pools.list.get(g);
                perLoss[g] =
                        mixesLosses(pool) ? (events[r][probe++] - events[r][g]) / (pool.farLoss() - pool.loss()) : 0;
                perPd[g] = mixesPds(pool) ? (events[r][probe++] - events[r][g]) / (pool.farPd() - pool.pd()) : 0;
            }
            Segment segment = pools.segment;
            int[] membership = pools.membership();
            for (int row = 0; row < membership.length; row++) {
                int g = membership[row];
                Pools.Pool pool = pools.list.get(g);
                double probability = events[r][g]
                        + perLoss[g] * (segment.losses[row] - pool.loss())
                        + (mixesPds(pool) ? perPd[g] * (segment.pds[row] - pool.pd()) : 0);
                parts[segment.positions[row]] = segment.amount(row) * Math.max(0, Math.min(1 - level, probability));
            }
        }
        return parts;
    }

    private static List<Pools.Pool> withProbes(Pools pools) {
        List<Pools.Pool> all = new ArrayList<>(pools.list);
        for (Pools.Pool pool : pools.list) {
            if (mixesLosses(pool)) {
                all.add(new Pools.Pool(0, pool.farLoss(), pool.location(), pool.pd(), 0, 0));
            }
            if (mixesPds(pool)) {
                all.add(new Pools.Pool(
                        0, pool.loss(), pools.segment.knots.locationOf(pool.farPd()), pool.farPd(), 0, 0));
            }
        }
        return all;
    }

    private static boolean mixesLosses(Pools.Pool pool) {
        return Math.abs(pool.farLoss() - pool.loss()) > 1e-9 * pool.loss();
    }

    private static boolean mixesPds(Pools.Pool pool) {
        return Math.abs(pool.farPd() - pool.pd()) > 1e-9 * pool.pd();
    }
}

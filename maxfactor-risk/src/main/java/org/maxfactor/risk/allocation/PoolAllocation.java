package org.maxfactor.risk.allocation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.maxfactor.risk.portfolio.Pools;
import org.maxfactor.risk.portfolio.Segment;

/**
 * Allocates the expected shortfall to the rows of pools: each gets its loss times the probability of its event in the
 * worst 1 - level of the mass. For a pool of unequal rows that probability is also computed at the pool's furthest loss
 * and furthest pd, and interpolated.
 */
public final class PoolAllocation {
    private PoolAllocation() {}

    /**
     * Sets the parts of the pools' rows.
     *
     * @param eventsInTail gives, by segment, the probability that one risk of each of some pools has an event and the loss
     *     is in the tail. Pools with a count of 0 are probes, and no part of the loss
     */
    public static void fill(
            Shares shares, List<Pools> all, double level, Function<List<List<Pools.Pool>>, double[][]> eventsInTail) {
        double[][] events =
                eventsInTail.apply(all.stream().map(PoolAllocation::withProbes).toList());
        for (int r = 0; r < events.length; r++) {
            Pools pools = all.get(r);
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
                double byLoss = perLoss[g] * (segment.losses[row] - pool.loss());
                double byPd = mixesPds(pool) ? perPd[g] * (segment.pds[row] - pool.pd()) : 0;
                double probability = Math.max(0, Math.min(1 - level, events[r][g] + byLoss + byPd));
                double perProbability = segment.amount(row) / (1 - level);
                shares.parts[segment.positions[row]] = perProbability * probability;
                // What the straight line leaves out is of the second order.
                double step = Math.abs(perLoss[g] * (pool.farLoss() - pool.loss()))
                        + (mixesPds(pool) ? Math.abs(perPd[g] * (pool.farPd() - pool.pd())) : 0);
                shares.errors[segment.positions[row]] =
                        step == 0 ? 0 : perProbability * step * step / Math.max(step, probability);
            }
        }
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

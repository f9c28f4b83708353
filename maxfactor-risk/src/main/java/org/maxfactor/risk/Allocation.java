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
    /** A row of up to so many grains cannot move an outcome across the value at risk on a lattice that rounds. */
    private static final double UNRESOLVED_GRAINS = 4;

    private Allocation() {}

    /** Returns the rows' parts, which sum to the window's shortfall. */
    static Shares of(Book book, Window window, double level) {
        Shares shares = new Shares(book.portfolio.rows().size());
        StepLaw law = window.law();
        Lattice lattice = window.lattice();
        double point = law.pointAt(level);
        if (point == 0) {
            // The worst outcomes include every one with a loss.
            Mixing.add(shares.parts, 1 / (1 - level), book.expectedLosses());
            Arrays.stream(book.certainRows).forEach(position -> shares.parts[position] = 0);
        } else {
            addTail(shares, window, lattice, law, level);
            if (lattice.kind() == Lattice.Kind.SPLIT || lattice.kind() == Lattice.Kind.BLURRED) {
                addRounding(shares, book, window, level);
            }
            // A row has its event in only a part of the doubtful mass, and roughness goes with the root of that part.
            double doubt = window.probabilityError(point) / (1 - level);
            Arrays.setAll(
                    shares.errors,
                    i -> shares.errors[i] + doubt * Math.sqrt(shares.parts[i]) * Math.sqrt(book.amount(i)));
        }
        return shares.scaleTo(law.expectedShortfall(level), book::amount);
    }

    /**
     * Adds the errors of a lattice that rounds: what half the resolution changes, and for a small row its part in the
     * mass that lies too close to the value at risk for either resolution.
     */
    private static void addRounding(Shares shares, Book book, Window window, double level) {
        Run half = Run.of(window.lattice().halved(), 0, window.spacing(), window.pools());
        Shares coarse = new Shares(shares.parts.length);
        addTail(coarse, window, half.lattice, half.law, level);
        double near = window.massNear(window.law().valueAtRisk(level), window.grain()) / (1 - level);
        for (Segment segment : book.segments) {
            for (int row = 0; row < segment.size(); row++) {
                int i = segment.positions[row];
                boolean small = segment.losses[row] < UNRESOLVED_GRAINS * window.grain();
                double error = 2 * Math.abs(shares.parts[i] - coarse.parts[i]) + (small ? near * shares.parts[i] : 0);
                shares.errors[i] += Math.min(segment.amount(row), error);
            }
        }
    }

    private static void addTail(Shares shares, Window window, Lattice lattice, StepLaw law, double level) {
        int point = (int) Math.round(law.pointAt(level) / lattice.unit());
        List<List<Pools.Pool>> probed =
                window.pools().stream().map(Allocation::withProbes).toList();
        double[][] events = new Transform(lattice, window.spacing().grid(), window.pools(), probed)
                .eventsOutside(lattice.below(point, law.fractionAt(level)));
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

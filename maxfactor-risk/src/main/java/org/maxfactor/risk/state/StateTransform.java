package org.maxfactor.risk.state;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.maxfactor.risk.fourier.Lattice;
import org.maxfactor.risk.fourier.PoolTransform;
import org.maxfactor.risk.law.DiscreteLossDistribution;
import org.maxfactor.risk.numeric.Vectors;
import org.maxfactor.risk.portfolio.Pools;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;

/**
 * The transform of the loss under one batch's states: the weighted sum, over the states, of one product over the pools
 * of all the categories.
 */
final class StateTransform {
    /** Narrow blocks let a state drop out soon after its transform has died away. */
    private static final int BLOCK = 64;

    /** A state's loss is taken to stay below a bound that it passes with a probability of exp(-LOG_ODDS) at most. */
    private static final double LOG_ODDS = 20;

    /** A state of less weight changes no probability. */
    private static final double NEGLIGIBLE = 1e-16;

    /** A damped lattice discounts a loss of so many periods by exp(-24). */
    private static final double REACH = 1.5;

    private final Lattice lattice;

    /** The pools within reach, and their positions among all. */
    private final List<Pools.Pool> pools;

    private final int[] near;

    /** For each state that is kept, its weight times the probability that no pool beyond reach has an event. */
    private final double[] weights;

    private final double[][] probabilities;

    /** The event probability of each of all the pools, and the mean loss, over the states that are kept. */
    private final double[] means;

    private final double mean;

    /** The weight of the states whose loss stays below the window. They count as a loss of 0. */
    private final double idle;

    /**
     * Prepares the transform.
     *
     * @param pools by segment
     * @param from the loss below which the law is not wanted
     */
    StateTransform(
            List<State> states, ResolvedPortfolio book, List<List<Pools.Pool>> pools, Lattice lattice, double from) {
        this.lattice = lattice;
        List<Pools.Pool> all = pools.stream().flatMap(List::stream).toList();
        double reach = reach(lattice.period(), lattice.damped());
        near = IntStream.range(0, all.size())
                .filter(g -> all.get(g).loss() <= reach)
                .toArray();
        this.pools = Arrays.stream(near).mapToObj(all::get).toList();
        double[][] byState = State.probabilities(states, book, pools);
        int[] kept = IntStream.range(0, byState.length)
                .filter(s -> from == 0 || bound(all, byState[s]) >= from)
                .toArray();
        weights = Arrays.stream(kept).mapToDouble(s -> states.get(s).weight()).toArray();
        idle = kept.length == byState.length ? 0 : 1 - Arrays.stream(weights).sum();
        means = new double[all.size()];
        probabilities = new double[kept.length][];
        for (int n = 0; n < kept.length; n++) {
            double[] p = byState[kept[n]];
            Vectors.add(means, weights[n], p);
            probabilities[n] = Arrays.stream(near).mapToDouble(g -> p[g]).toArray();
            for (int g = 0; g < p.length; g++) {
                long count = all.get(g).loss() <= reach ? 0 : all.get(g).count();
                weights[n] *= count == 0 ? 1 : count == 1 ? 1 - p[g] : Math.exp((double) count * Math.log1p(-p[g]));
            }
        }
        mean = IntStream.range(0, means.length)
                .mapToDouble(
                        g -> means[g] * (double) all.get(g).count() * all.get(g).loss())
                .sum();
    }

    /** Returns how many complex products one state takes at one frequency, for the pools whose loss is within a reach. */
    static double products(List<Pools> pools, double reach) {
        List<Pools.Pool> near = pools.stream()
                .flatMap(p -> p.list.stream())
                .filter(pool -> pool.loss() <= reach)
                .toList();
        return near.stream().mapToInt(pool -> Long.bitCount(pool.count())).sum() + Pools.bits(near) + 2;
    }

    /** Returns the loss beyond which an event only takes its mass out of a lattice. */
    static double reach(double period, boolean damped) {
        return damped ? REACH * period : Double.POSITIVE_INFINITY;
    }

    /** Returns Bernstein's bound on the loss of independent pools. */
    static double bound(List<Pools.Pool> pools, double[] probabilities) {
        double mean = 0;
        double variance = 0;
        double largest = 0;
        for (int g = 0; g < probabilities.length; g++) {
            Pools.Pool pool = pools.get(g);
            double expected = (double) pool.count() * pool.loss() * probabilities[g];
            mean += expected;
            variance += expected * pool.loss() * (1 - probabilities[g]);
            largest = Math.max(largest, pool.loss());
        }
        return bound(mean, variance, largest);
    }

    /** The same from the moments of the loss, and the most that one event loses. */
    static double bound(double mean, double variance, double largest) {
        double jump = LOG_ODDS * largest / 3;
        return mean + jump + Math.sqrt(jump * jump + 2 * LOG_ODDS * variance);
    }

    /** Returns the law from a loss upwards. */
    DiscreteLossDistribution law(double from) {
        PoolTransform transform = new PoolTransform(pools, probabilities, lattice);
        double[][] values = new double[2][lattice.frequencies()];
        Arrays.fill(values[0], idle);
        forEachState(transform, (block, first, s) -> {
            for (int k = 0; k < block.re[s].length; k++) {
                values[0][first + k] += weights[s] * block.re[s][k];
                values[1][first + k] += weights[s] * block.im[s][k];
            }
        });
        return lattice.distribution(lattice.masses(values, 1), mean, from);
    }

    /**
     * Returns, for each pool, the probability that a given risk has an event and the loss is not in the region that the
     * coefficients describe (see {@link Lattice#below}).
     */
    double[] eventsOutside(double[][] coefficients) {
        PoolTransform transform = new PoolTransform(pools, probabilities, lattice);
        transform.avoidHalves();
        double[] inside = new double[pools.size()];
        forEachState(transform, (block, first, s) -> {
            double[] re = new double[block.re[s].length];
            double[] im = new double[re.length];
            Arrays.setAll(re, k -> weights[s] * coefficients[0][first + k]);
            Arrays.setAll(im, k -> weights[s] * coefficients[1][first + k]);
            block.addEvents(s, re, im, inside);
        });
        double[] outside = means.clone();
        for (int g = 0; g < near.length; g++) {
            outside[near[g]] -= inside[g];
        }
        return outside;
    }

    private interface Visitor {
        void visit(PoolTransform.Block block, int firstFrequency, int state);
    }

    private void forEachState(PoolTransform transform, Visitor visitor) {
        boolean[] all = new boolean[weights.length];
        for (int s = 0; s < all.length; s++) {
            all[s] = weights[s] > NEGLIGIBLE;
        }
        for (int first = 0; first < lattice.frequencies() && all.length > 0; first += BLOCK) {
            PoolTransform.Block block = transform.new Block(first, Math.min(BLOCK, lattice.frequencies() - first), all);
            for (int s = 0; s < all.length; s++) {
                if (block.re[s].length > 0) {
                    visitor.visit(block, first, s);
                }
            }
        }
    }
}

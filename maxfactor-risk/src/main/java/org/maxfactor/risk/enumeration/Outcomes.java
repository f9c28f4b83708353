package org.maxfactor.risk.enumeration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxfactor.risk.factor.ConditionalExpectation;
import org.maxfactor.risk.numeric.Vectors;
import org.maxfactor.risk.portfolio.Pools;
import org.maxfactor.risk.portfolio.Segment;
import org.maxfactor.risk.quadrature.FactorGrid;
import org.maxfactor.risk.quadrature.QuadraturePlan;

/**
 * Every outcome of a few rows: the number of events in each pool of equal risks. An outcome's index has one digit for
 * each pool. Its probability is the mean, over the factors, of a product of binomial probabilities. No large terms
 * cancel in that, so it keeps its relative precision however small it is.
 */
public final class Outcomes {
    /** The cost of a binomial probability, in products. */
    private static final double BINOMIAL_COST = 40;

    /** By segment, the pools of exactly equal risks. */
    public final List<Pools> pools;

    /** By segment, the number of its own outcomes. */
    private final double[] sizes;

    /** The segments from the slowest digits to the fastest, which belong to the one with the most outcomes. */
    private final int[] order;

    /** The same, with the members of each group together. */
    private final List<Block> blocks;

    public Outcomes(List<Segment> segments) {
        pools = segments.stream().map(segment -> new Pools(segment, 0, 0)).toList();
        sizes = pools.stream()
                .mapToDouble(p -> p.list.stream()
                        .mapToDouble(pool -> (double) pool.count() + 1)
                        .reduce(1, (a, b) -> a * b))
                .toArray();
        blocks = Stream.concat(
                        IntStream.range(0, sizes.length)
                                .filter(r -> segments.get(r).group.isEmpty())
                                .mapToObj(this::segment),
                        Segment.groups(segments).stream().map(this::group))
                .sorted(Comparator.comparingDouble(Block::size))
                .toList();
        order = blocks.stream()
                .flatMap(block -> block.members.isEmpty() ? Stream.of(block) : block.members.stream())
                .mapToInt(Block::segment)
                .toArray();
    }

    /** A segment, or a group with its members and any one of them as its segment, and the number of its own outcomes. */
    private record Block(int segment, List<Block> members, double size) {}

    private Block segment(int r) {
        return new Block(r, List.of(), sizes[r]);
    }

    private Block group(int[] members) {
        return new Block(
                members[0],
                Arrays.stream(members)
                        .mapToObj(this::segment)
                        .sorted(Comparator.comparingDouble(Block::size))
                        .toList(),
                Arrays.stream(members).mapToDouble(r -> sizes[r]).reduce(1, (a, b) -> a * b));
    }

    /** Returns the number of outcomes, which may be far too large to write out. */
    public double count() {
        return Arrays.stream(sizes).reduce(1, (a, b) -> a * b);
    }

    /** Returns each outcome's loss. */
    public double[] losses() {
        double[] losses = {0};
        for (int r : order) {
            for (Pools.Pool pool : pools.get(r).list) {
                double[] before = losses;
                int base = (int) pool.count() + 1;
                losses = new double[before.length * base];
                Arrays.setAll(losses, o -> before[o / base] + o % base * pool.loss());
            }
        }
        return losses;
    }

    /** Returns, by segment and pool, the sum over the outcomes of a weight times the pool's number of events. */
    double[][] events(double[] weights) {
        double[][] events = new double[sizes.length][];
        double[] folded = weights;
        for (int n = order.length - 1; n >= 0; n--) {
            List<Pools.Pool> list = pools.get(order[n]).list;
            events[order[n]] = new double[list.size()];
            for (int g = list.size() - 1; g >= 0; g--) {
                int base = (int) list.get(g).count() + 1;
                double[] shorter = new double[folded.length / base];
                for (int o = 0; o < folded.length; o++) {
                    events[order[n]][g] += o % base * folded[o];
                    shorter[o / base] += folded[o];
                }
                folded = shorter;
            }
        }
        return events;
    }

    /** Returns, at the position of each of so many rows, the sum over the outcomes of a weight times the row's loss. */
    public double[] byRow(double[] weights, int rows) {
        double[][] events = events(weights);
        double[] parts = new double[rows];
        for (int r = 0; r < events.length; r++) {
            Segment segment = pools.get(r).segment;
            int[] membership = pools.get(r).membership();
            for (int row = 0; row < membership.length; row++) {
                int g = membership[row];
                double perEvent =
                        segment.amount(row) / (double) pools.get(r).list.get(g).count();
                parts[segment.positions[row]] = perEvent * events[r][g];
            }
        }
        return parts;
    }

    /**
     * Returns each outcome's probability in some cases in which the risks are independent.
     *
     * @param cases for each case the event probabilities, with the segments' pools one after another
     */
    public double[][] independent(double[][] cases) {
        double[][] products = new double[cases.length][];
        Arrays.fill(products, new double[] {1});
        for (int r : order) {
            Conditional conditional = new Conditional(pools.get(r));
            int from = pools.subList(0, r).stream().mapToInt(p -> p.list.size()).sum();
            int to = from + pools.get(r).list.size();
            Arrays.setAll(
                    products, c -> products(products[c], conditional.given(Arrays.copyOfRange(cases[c], from, to))));
        }
        return products;
    }

    /** Returns, by segment, what one outcome says of each pool. */
    List<List<Segment.Observed>> observed(int outcome) {
        double[] only = new double[(int) count()];
        only[outcome] = 1;
        double[][] events = events(only);
        List<List<Segment.Observed>> observed = new ArrayList<>();
        for (int r = 0; r < events.length; r++) {
            List<Pools.Pool> list = pools.get(r).list;
            double[] counts = events[r];
            observed.add(IntStream.range(0, list.size())
                    .mapToObj(g -> new Segment.Observed(
                            list.get(g).location(), list.get(g).count(), (long) counts[g]))
                    .toList());
        }
        return observed;
    }

    /** Returns about how many products {@link #probabilities} takes. */
    double work(QuadraturePlan plan) {
        int last = order[order.length - 1];
        double others = count() / sizes[last];
        double work = count() * 2 * Math.max(plan.nodes(last), Math.max(plan.parentNodes(last), plan.outerNodes()));
        for (int r = 0; r < sizes.length; r++) {
            double binomials = pools.get(r).list.stream()
                    .mapToDouble(pool -> (double) pool.count() + 1)
                    .sum();
            work += plan.parentNodes(r) * plan.band(r) * Math.min(others, sizes[r]);
            work += BINOMIAL_COST * plan.nodes(r) * binomials;
        }
        return work + plan.work(pools, 0);
    }

    /** Returns each outcome's probability. */
    double[] probabilities(FactorGrid grid) {
        double[] probabilities = new double[(int) count()];
        add(
                grid,
                Arrays.stream(grid.weights)
                        .mapToObj(weight -> new double[] {weight})
                        .toArray(double[][]::new),
                blocks,
                probabilities);
        Arrays.setAll(probabilities, o -> Math.max(0, probabilities[o]));
        return probabilities;
    }

    /** Adds, over the nodes of one factor, the weights of the slower digits times the probabilities of the blocks that hang on it. */
    private void add(FactorGrid grid, double[][] weights, List<Block> hanging, double[] sums) {
        Block last = hanging.get(hanging.size() - 1);
        List<double[][]> earlier = hanging.subList(0, hanging.size() - 1).stream()
                .map(block -> givenParent(grid, block, weights.length))
                .toList();
        IntFunction<double[]> others =
                i -> earlier.stream().map(given -> given[i]).reduce(weights[i], Outcomes::products);
        // Where one block has most of the digits, it is cheaper to carry the others to its nodes than the reverse.
        if (last.size * last.size < sums.length) {
            double[][] given = givenParent(grid, last, weights.length);
            for (int i = 0; i < weights.length; i++) {
                addProducts(sums, others.apply(i), given[i]);
            }
            return;
        }
        ConditionalExpectation link = link(grid, last);
        double[][] atNodes = link.transpose(
                IntStream.range(0, weights.length).mapToObj(others).toArray(double[][]::new));
        if (!last.members.isEmpty()) {
            add(grid, atNodes, last.members, sums);
            return;
        }
        Conditional conditional = new Conditional(pools.get(last.segment));
        for (int j = 0; j < atNodes.length; j++) {
            addProducts(sums, atNodes[j], conditional.at(link.nodes[j]));
        }
    }

    private double[][] givenParent(FactorGrid grid, Block block, int parents) {
        ConditionalExpectation link = link(grid, block);
        double[][] atNodes = new double[link.nodes.length][];
        if (block.members.isEmpty()) {
            Conditional conditional = new Conditional(pools.get(block.segment));
            Arrays.setAll(atNodes, j -> conditional.at(link.nodes[j]));
        } else {
            List<double[][]> members = block.members.stream()
                    .map(member -> givenParent(grid, member, atNodes.length))
                    .toList();
            Arrays.setAll(
                    atNodes,
                    j -> members.stream()
                            .map(given -> given[j])
                            .reduce(Outcomes::products)
                            .orElseThrow());
        }
        return link.apply(atNodes, Vectors.all(parents));
    }

    private static ConditionalExpectation link(FactorGrid grid, Block block) {
        return block.members.isEmpty()
                ? grid.expectations[block.segment]
                : grid.branches.stream()
                        .filter(branch -> branch.segments()[0] == block.segment)
                        .findFirst()
                        .flatMap(FactorGrid.Branch::link)
                        .orElseThrow();
    }

    private static double[] products(double[] slow, double[] fast) {
        double[] products = new double[slow.length * fast.length];
        addProducts(products, slow, fast);
        return products;
    }

    /** Adds the Kronecker product of two vectors. */
    private static void addProducts(double[] sums, double[] slow, double[] fast) {
        for (int a = 0; a < slow.length; a++) {
            double factor = slow[a];
            int start = a * fast.length;
            for (int b = 0; b < fast.length; b++) {
                sums[start + b] += factor * fast[b];
            }
        }
    }

    /** The probabilities of one segment's outcomes, given its combined factor. */
    private static final class Conditional {
        private final Pools pools;

        /** By pool and number of events, the log of the binomial coefficient. */
        private final double[][] logWays;

        Conditional(Pools pools) {
            this.pools = pools;
            logWays = new double[pools.list.size()][];
            for (int g = 0; g < logWays.length; g++) {
                int risks = (int) pools.list.get(g).count();
                logWays[g] = new double[risks + 1];
                for (int k = 1; 2 * k <= risks; k++) {
                    logWays[g][k] = logWays[g][k - 1] + Math.log((risks - k + 1.0) / k);
                    logWays[g][risks - k] = logWays[g][k];
                }
            }
        }

        double[] at(double x) {
            return given(pools.probabilities(x));
        }

        double[] given(double[] p) {
            double[] product = {1};
            for (int g = 0; g < p.length; g++) {
                double[] ways = logWays[g];
                double logEvent = Math.log(p[g]);
                double logNone = Math.log1p(-p[g]);
                double[] binomial = new double[ways.length];
                Arrays.setAll(
                        binomial,
                        k -> Math.exp(
                                ways[k] + Segment.Observed.logPowers(k, logEvent, ways.length - 1L - k, logNone)));
                product = products(product, binomial);
            }
            return product;
        }
    }
}

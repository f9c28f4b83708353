package org.maxfactor.risk.fourier;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.maxfactor.risk.factor.ConditionalExpectation;
import org.maxfactor.risk.numeric.Vectors;
import org.maxfactor.risk.portfolio.Pools;
import org.maxfactor.risk.quadrature.FactorGrid;

/** The transform of the portfolio's loss: over the global factor, the mean of the product of the segments' transforms. */
public final class CharacteristicFunction {
    /** A node of the global factor is dropped once its term is smaller than this at every frequency of a block. */
    private static final double NEGLIGIBLE = 1e-17;

    private static final int WIDEST_BLOCK = 256;
    private static final int VALUES_IN_MEMORY = 1 << 21;

    private final Lattice lattice;
    private final FactorGrid grid;
    private final List<PoolTransform> segments;

    /** Takes each segment's transform at the nodes of its combined factor. */
    public CharacteristicFunction(Lattice lattice, FactorGrid grid, List<PoolTransform> segments) {
        this.lattice = lattice;
        this.grid = grid;
        this.segments = segments;
    }

    /** Returns the transform of pools whose losses are fixed. */
    static CharacteristicFunction of(
            Lattice lattice, FactorGrid grid, List<Pools> sources, List<List<Pools.Pool>> pools) {
        return new CharacteristicFunction(
                lattice,
                grid,
                IntStream.range(0, sources.size())
                        .mapToObj(r ->
                                new PoolTransform(sources.get(r), pools.get(r), grid.expectations[r].nodes, lattice))
                        .toList());
    }

    /** Takes a segment's transform at one of its nodes, and the weight that this has in a sum over the frequencies. */
    public interface NodeVisitor {
        void visit(
                int segment,
                PoolTransform.Block block,
                int firstFrequency,
                int node,
                double[] weightRe,
                double[] weightIm);
    }

    /** Returns the real and the imaginary parts at the lattice's frequencies. */
    public double[][] values() {
        double[][] values = new double[2][lattice.frequencies()];
        int block = blockWidth(1);
        for (int from = 0; from < lattice.frequencies(); from += block) {
            int width = Math.min(block, lattice.frequencies() - from);
            double[] ones = new double[width];
            Arrays.fill(ones, 1);
            Terms terms = weighted(ones, new double[width]);
            for (FactorGrid.Branch branch : grid.branches) {
                Optional<ConditionalExpectation> link = branch.link();
                boolean[] wanted = terms.alive();
                Terms product = link.isEmpty() ? terms : Terms.ones(link.get().needs(wanted), width);
                for (int r : branch.segments()) {
                    product.multiply(conditional(r, from, width, product.alive()));
                }
                link.ifPresent(map -> terms.multiply(product.up(map, wanted)));
            }
            for (int i = 0; i < terms.re.length; i++) {
                for (int k = 0; k < terms.re[i].length; k++) {
                    values[0][from + k] += terms.re[i][k];
                    values[1][from + k] += terms.im[i][k];
                }
            }
        }
        return values;
    }

    /**
     * Returns, by segment and pool, the probability that a given risk has an event and the loss is not in the region
     * that the coefficients describe (see {@link Lattice#below}).
     */
    double[][] eventsOutside(double[][] coefficients) {
        double[][] inside =
                segments.stream().map(segment -> new double[segment.pools()]).toArray(double[][]::new);
        forEachNode(coefficients, (r, block, from, node, re, im) -> block.addEvents(node, re, im, inside[r]));
        double[][] outside = new double[inside.length][];
        Arrays.setAll(outside, r -> Vectors.add(means(r), -1, inside[r]));
        return outside;
    }

    /** Splits the sum of the transform times some coefficients, for each segment in turn, by that segment's nodes. */
    public void forEachNode(double[][] coefficients, NodeVisitor visitor) {
        segments.forEach(PoolTransform::avoidHalves);
        int block = blockWidth(segments.size());
        for (int first = 0; first < lattice.frequencies(); first += block) {
            int from = first;
            int to = Math.min(from + block, lattice.frequencies());
            List<List<Terms>> conditionals = grid.branches.stream()
                    .map(branch -> Arrays.stream(branch.segments())
                            .mapToObj(r -> conditional(r, from, to - from, Vectors.all(branch.nodes())))
                            .toList())
                    .toList();
            List<Terms> products = new ArrayList<>();
            for (int b = 0; b < conditionals.size(); b++) {
                FactorGrid.Branch branch = grid.branches.get(b);
                // A lone branch has no others to be multiplied by.
                Terms product = Terms.ones(Vectors.all(conditionals.size() > 1 ? branch.nodes() : 0), to - from);
                conditionals.get(b).forEach(product::multiply);
                products.add(
                        conditionals.size() > 1
                                ? branch.link()
                                        .map(map -> product.up(map, Vectors.all(grid.weights.length)))
                                        .orElse(product)
                                : product);
            }
            Terms start = weighted(
                    Arrays.copyOfRange(coefficients[0], from, to), Arrays.copyOfRange(coefficients[1], from, to));
            allButOne(start, products, (ofOthers, b) -> {
                FactorGrid.Branch branch = grid.branches.get(b);
                allButOne(
                        branch.link().map(ofOthers::down).orElse(ofOthers),
                        conditionals.get(b),
                        (others, m) -> visit(branch.segments()[m], from, to - from, others, visitor));
            });
        }
    }

    /** Hands on, for each factor, the start times all the others: the product of those before it and of those after. */
    private static void allButOne(Terms start, List<Terms> factors, ObjIntConsumer<Terms> action) {
        int last = factors.size() - 1;
        Terms[] before = new Terms[factors.size()];
        Arrays.setAll(before, i -> i == 0 ? start : before[i - 1].copy().multiply(factors.get(i - 1)));
        Terms after = factors.get(last).copy();
        action.accept(before[last], last);
        for (int i = last - 1; i >= 0; i--) {
            action.accept(before[i].multiply(after), i);
            after.multiply(factors.get(i));
        }
    }

    private void visit(int r, int from, int width, Terms others, NodeVisitor visitor) {
        double[][] re = grid.expectations[r].transpose(others.re);
        double[][] im = grid.expectations[r].transpose(others.im);
        boolean[] needed = new Terms(re, im).alive();
        PoolTransform.Block block = segments.get(r).new Block(from, width, needed);
        for (int j = 0; j < re.length; j++) {
            if (block.re[j].length > 0) {
                visitor.visit(r, block, from, j, re[j], im[j]);
            }
        }
    }

    /** Returns the event probability of each of a segment's pools, as this quadrature sees it. */
    public double[] means(int r) {
        return segments.get(r).means(grid.marginal(r));
    }

    private Terms conditional(int r, int from, int width, boolean[] wanted) {
        ConditionalExpectation expectation = grid.expectations[r];
        PoolTransform.Block block = segments.get(r).new Block(from, width, expectation.needs(wanted));
        return new Terms(expectation.apply(block.re, wanted), expectation.apply(block.im, wanted));
    }

    private Terms weighted(double[] re, double[] im) {
        Terms terms = new Terms(new double[grid.weights.length][], new double[grid.weights.length][]);
        Arrays.setAll(terms.re, i -> Vectors.add(Vectors.ZEROS, grid.weights[i], re));
        Arrays.setAll(terms.im, i -> Vectors.add(Vectors.ZEROS, grid.weights[i], im));
        return terms;
    }

    private int blockWidth(int copies) {
        int nodes = Arrays.stream(grid.expectations)
                .mapToInt(m -> m.nodes.length)
                .max()
                .orElse(1);
        int waves = segments.stream().mapToInt(PoolTransform::pools).max().orElse(1);
        int rows = Math.max(nodes, waves)
                + copies
                        * grid.branches.stream()
                                .mapToInt(FactorGrid.Branch::nodes)
                                .reduce(grid.weights.length, Math::max);
        return Math.max(4, Math.min(WIDEST_BLOCK, VALUES_IN_MEMORY / rows));
    }

    /** A complex vector over a block of frequencies at each node; empty where it is negligible. */
    private static final class Terms {
        final double[][] re;
        final double[][] im;

        Terms(double[][] re, double[][] im) {
            this.re = re;
            this.im = im;
        }

        /** Returns 1 at the wanted nodes. */
        static Terms ones(boolean[] wanted, int width) {
            Terms ones = new Terms(new double[wanted.length][], new double[wanted.length][]);
            for (int i = 0; i < wanted.length; i++) {
                ones.re[i] = new double[wanted[i] ? width : 0];
                ones.im[i] = ones.re[i].clone();
                Arrays.fill(ones.re[i], 1);
            }
            return ones;
        }

        Terms up(ConditionalExpectation map, boolean[] wanted) {
            return new Terms(map.apply(re, wanted), map.apply(im, wanted));
        }

        Terms down(ConditionalExpectation map) {
            return new Terms(map.transpose(re), map.transpose(im));
        }

        boolean[] alive() {
            boolean[] alive = new boolean[re.length];
            for (int i = 0; i < re.length; i++) {
                for (int k = 0; k < re[i].length && !alive[i]; k++) {
                    alive[i] = Math.abs(re[i][k]) + Math.abs(im[i][k]) > NEGLIGIBLE;
                }
            }
            return alive;
        }

        Terms copy() {
            return new Terms(
                    Arrays.stream(re).map(double[]::clone).toArray(double[][]::new),
                    Arrays.stream(im).map(double[]::clone).toArray(double[][]::new));
        }

        /** Multiplies in place, and returns this. */
        Terms multiply(Terms other) {
            for (int i = 0; i < re.length; i++) {
                if (other.re[i].length == 0) {
                    re[i] = Vectors.ZEROS;
                    im[i] = Vectors.ZEROS;
                } else {
                    Vectors.multiply(re[i], im[i], other.re[i], other.im[i]);
                }
            }
            return this;
        }
    }
}

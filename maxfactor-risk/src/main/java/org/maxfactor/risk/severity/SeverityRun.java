package org.maxfactor.risk.severity;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.maxfactor.risk.fourier.CharacteristicFunction;
import org.maxfactor.risk.fourier.Lattice;
import org.maxfactor.risk.fourier.PoolTransform;
import org.maxfactor.risk.law.DiscreteLossDistribution;
import org.maxfactor.risk.numeric.Vectors;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;
import org.maxfactor.risk.quadrature.FactorGrid;
import org.maxfactor.risk.quadrature.QuadraturePlan;

/**
 * One transform of the loss under uncertain lgds, on one lattice, one quadrature and one cut into bundles. Within a slice of
 * the quadrature the events' laws are given, so the {@link CharacteristicFunction} is that of any independent pools.
 */
final class SeverityRun {
    /** A joint probability of two factors' nodes that is below the rounding errors of a transform. */
    private static final double TRIFLE = 1e-15;

    final Lattice lattice;

    /** The mean loss as this run sees it. */
    final double mean;

    private final ResolvedPortfolio book;
    private final QuadraturePlan plan;
    private final List<List<Bundle>> bundles;
    private final double coarseness;
    private final double[][] values;

    SeverityRun(
            ResolvedPortfolio book,
            Lattice lattice,
            QuadraturePlan plan,
            List<List<Bundle>> bundles,
            double coarseness) {
        this.book = book;
        this.coarseness = coarseness;
        this.lattice = lattice;
        this.plan = plan;
        this.bundles = bundles;
        values = new double[2][lattice.frequencies()];
        double[] sum = {0};
        forEachSlice(lattice, (slice, transform, atKnots) -> {
            double[][] given = transform.values();
            Arrays.setAll(values, part -> Vectors.add(values[part], slice.weight(), given[part]));
            for (int r = 0; r < bundles.size(); r++) {
                double[] events = transform.means(r);
                for (int b = 0; b < events.length; b++) {
                    Bundle bundle = bundles.get(r).get(b);
                    sum[0] += slice.weight() * events[b] * (double) bundle.count * bundle.mean(slice.score());
                }
            }
        });
        mean = sum[0];
    }

    /** Returns about how many complex products a run takes. */
    static double work(Lattice lattice, QuadraturePlan plan, List<List<Bundle>> bundles) {
        int[] products = bundles.stream()
                .map(Bundling::counts)
                .mapToInt(PoolTransform::products)
                .toArray();
        return plan.workInSlices(products, lattice.frequencies())
                + plan.slices()
                        * bundles.stream()
                                .flatMap(List::stream)
                                .mapToDouble(bundle -> bundle.work(lattice))
                                .sum();
    }

    /** Returns the law from a loss upwards, under a taper of this run's lattice at a fraction of its usual cut-off. */
    DiscreteLossDistribution law(Lattice taper, double cutOff, double from) {
        return taper.distribution(taper.masses(values, cutOff), mean, from);
    }

    /** Returns each row's mean loss over the worst 1 - level of a law that this run gave under a taper. */
    double[] parts(Bundling bundling, Lattice taper, DiscreteLossDistribution law, double level) {
        double[][] below = taper.below(law, level);
        TailShares shares = new TailShares(
                book, bundling.forShares(bundles, lattice.period(), coarseness), new TailShares.Biased(lattice, 0));
        forEachSlice(taper, (slice, transform, atKnots) -> {
            List<TailShares.Terms> terms = IntStream.range(0, bundles.size())
                    .mapToObj(r -> new TailShares.Terms(bundles.get(r).size(), atKnots[r].length, lattice))
                    .toList();
            double[][] tails = new double[bundles.size()][];
            Arrays.setAll(tails, slice.grid()::marginal);
            transform.forEachNode(
                    below,
                    (r, block, from, node, re, im) -> tails[r][node] -= block.withoutOne(
                            node, re, im, (b, p, x, y) -> terms.get(r).add(b, p, from, x, y)));
            for (int r = 0; r < tails.length; r++) {
                Vectors.add(terms.get(r).events, 1, transform.means(r));
                for (int k = 0; k < atKnots[r].length; k++) {
                    terms.get(r).inTail[k] = Vectors.dot(atKnots[r][k], tails[r]);
                }
                shares.add(r, slice.score(), slice.weight() / (1 - level), terms.get(r));
            }
        });
        return shares.parts();
    }

    private interface Visitor {
        /** Takes a slice, its transform, and the event probabilities by segment, knot and node. */
        void visit(FactorGrid.Slice slice, CharacteristicFunction transform, double[][][] atKnots);
    }

    private void forEachSlice(Lattice on, Visitor visitor) {
        FactorGrid grid = plan.grid();
        double[][][] atKnots = new double[bundles.size()][][];
        Arrays.setAll(atKnots, r -> book.segments.get(r).probabilities(grid.expectations[r].nodes));
        grid.forEachSlice(
                book.lgdSlope() > 0,
                TRIFLE,
                slice -> visitor.visit(
                        slice,
                        new CharacteristicFunction(
                                on,
                                slice.grid(),
                                IntStream.range(0, bundles.size())
                                        .mapToObj(r -> transform(bundles.get(r), atKnots[r], slice.score()))
                                        .toList()),
                        atKnots));
    }

    private PoolTransform transform(List<Bundle> own, double[][] atKnots, double score) {
        double[][] probabilities = new double[atKnots[0].length][own.size()];
        for (int b = 0; b < own.size(); b++) {
            double[] weights = own.get(b).weights(score);
            double[] mixed = new double[probabilities.length];
            for (int k = 0; k < weights.length; k++) {
                Vectors.add(mixed, weights[k], atKnots[k]);
            }
            for (int j = 0; j < mixed.length; j++) {
                probabilities[j][b] = Math.max(0, Math.min(1, mixed[j]));
            }
        }
        List<double[][]> waves =
                own.stream().map(bundle -> bundle.waves(score, lattice)).toList();
        return new PoolTransform(Bundling.counts(own), probabilities, (b, from, re, im) -> {
            System.arraycopy(waves.get(b)[0], from, re, 0, re.length);
            System.arraycopy(waves.get(b)[1], from, im, 0, im.length);
        });
    }
}

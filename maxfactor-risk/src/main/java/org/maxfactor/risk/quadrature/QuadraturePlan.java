package org.maxfactor.risk.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxfactor.risk.factor.ConditionalExpectation;
import org.maxfactor.risk.factor.FactorAxis;
import org.maxfactor.risk.factor.FactorCoupling;
import org.maxfactor.risk.factor.GlobalScore;
import org.maxfactor.risk.factor.Parents;
import org.maxfactor.risk.numeric.Numerics;
import org.maxfactor.risk.portfolio.Pools;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;
import org.maxfactor.risk.portfolio.Segment;

/**
 * The nodes of the global factor, and those of each segment's combined factor.
 *
 * <p>The trapezoidal rule is accurate once the conditional laws at neighbouring nodes overlap. So a step is first chosen
 * to keep them about one standard deviation apart, in the Hellinger sense, or to keep the phase of the highest
 * frequency from turning by more than a cycle, whichever asks less. The caller then checks it against another step.
 */
public final class QuadraturePlan {
    /** Each check uses steps so much wider. */
    public static final double WIDER = 1.4;

    private static final double WIDEST = 0.35;

    /** The widest step of the global factor, in the standard deviations of its law's components. */
    private static final double WIDEST_IN_DEVIATIONS = 0.65;

    /** The same in the probit of a mean lgd that follows that factor. */
    private static final double WIDEST_IN_PROBITS = 0.25;

    private static final double WIDEST_INTERPOLATED = 0.16;
    private static final int MOST_NODES = 100_000;

    /** The cost of a pair of nodes in a sum, and of a link's value, in complex products. */
    private static final double PAIR_COST = 300;

    private static final double LINK_COST = 80;

    /** What it costs at each frequency to make a node's transform and to add it up. */
    private static final double NODE_COST = 5;

    private final ResolvedPortfolio book;
    private final List<Segment> segments;
    private final List<int[]> groups;

    /** The segments' couplings and then the groups', each with its own axis. */
    private final List<FactorCoupling> couplings;

    private final FactorAxis outer;
    private final List<FactorAxis> inner;

    private QuadraturePlan(
            ResolvedPortfolio book, List<FactorCoupling> couplings, FactorAxis outer, List<FactorAxis> inner) {
        this.book = book;
        segments = book.segments;
        groups = Segment.groups(segments);
        this.couplings = couplings;
        this.outer = outer;
        this.inner = inner;
    }

    /**
     * Fits the nodes.
     *
     * @param outline a few pools for each segment
     * @param frequency the highest angular frequency that matters; 0 for moments
     * @param damping the rate at which the transform discounts a loss
     */
    public static QuadraturePlan fit(ResolvedPortfolio book, List<Pools> outline, double frequency, double damping) {
        return fit(book, outline, frequency, damping, FactorAxis.HIGH);
    }

    /** The same, up to a chosen normal score of each factor. */
    public static QuadraturePlan fit(
            ResolvedPortfolio book, List<Pools> outline, double frequency, double damping, double high) {
        List<List<Pools>> groups = Segment.groups(book.segments).stream()
                .map(members -> Arrays.stream(members).mapToObj(outline::get).toList())
                .toList();
        List<FactorCoupling> couplings = Stream.concat(
                        book.segments.stream().map(s -> s.coupling),
                        groups.stream()
                                .map(members ->
                                        members.get(0).segment.coupling.group.orElseThrow()))
                .toList();
        StepGauge gauge = new StepGauge(frequency, damping);
        List<FactorAxis> inner = IntStream.range(0, couplings.size())
                .mapToObj(c -> FactorAxis.fit(
                        high,
                        widestInner(couplings.get(c)),
                        couplings.get(c).followsGlobal() ? book.global : GlobalScore.LONG_RUN,
                        (from, to) -> c < outline.size()
                                ? gauge.inner(outline.get(c), from, to)
                                : gauge.inner(groups.get(c - outline.size()), from, to)))
                .toList();
        double widest = couplings.stream()
                .filter(coupling -> coupling.kind == FactorCoupling.Kind.FLOORED)
                .mapToDouble(coupling -> Math.min(0.2, 0.5 / coupling.reach(1)))
                .reduce(
                        book.global.noise > 0 ? Math.min(WIDEST, WIDEST_IN_DEVIATIONS * book.global.noise) : WIDEST,
                        Math::min);
        double top = couplings.stream().mapToDouble(c -> c.reach(high)).reduce(high, Math::max);
        FactorAxis outer = FactorAxis.fit(
                top,
                Math.min(widest, WIDEST_IN_PROBITS / book.lgdSlope()),
                book.global,
                (from, to) -> gauge.outer(outline, groups, from, to));
        return new QuadraturePlan(book, couplings, outer, inner);
    }

    /** In a sum the nodes should resolve the own factor's density, or else be close enough to interpolate. */
    private static double widestInner(FactorCoupling coupling) {
        if (coupling.isGeneral()) {
            return WIDEST_INTERPOLATED;
        }
        return coupling.kind == FactorCoupling.Kind.SHIFTED
                ? Math.max(WIDEST_INTERPOLATED, Math.min(0.25, coupling.own / (coupling.own + coupling.global) / 1.7))
                : WIDEST;
    }

    /** Returns these nodes with every step multiplied by a factor. */
    public QuadraturePlan times(double factor) {
        return map(axis -> axis.times(factor));
    }

    /** Returns these nodes with the narrow steps widened as far as it takes, and helps, to keep within a budget. */
    public QuadraturePlan within(double budget, List<Pools> pools, int frequencies) {
        QuadraturePlan plan = this;
        double work = work(pools, frequencies);
        while (work > budget) {
            QuadraturePlan wider = plan.map(axis -> axis.relaxed(1.3));
            double less = wider.work(pools, frequencies);
            if (less > 0.95 * work) {
                break;
            }
            plan = wider;
            work = less;
        }
        return plan;
    }

    /** Returns whether narrower steps could change anything, and would still fit in memory. */
    public boolean canNarrow() {
        return outer.size() < MOST_NODES
                && (hasOuterNodes() || couplings.stream().anyMatch(c -> c.kind != FactorCoupling.Kind.CONSTANT));
    }

    /** Returns about how many complex products a transform takes if no node can be skipped. */
    public double work(List<Pools> pools, int frequencies) {
        double work = 0;
        for (int r = 0; r < inner.size(); r++) {
            double outerNodes = parentNodes(r);
            double nodes = nodes(r);
            double band = band(r);
            if (couplings.get(r).followsGlobal() && couplings.get(r).hasInnerNodes()) {
                work += PAIR_COST * outerNodes * (band + 60);
            }
            int size = r < pools.size() ? pools.get(r).list.size() : 0;
            work += frequencies
                    * (nodes * ((r < pools.size() ? pools.get(r).products() : 0) + 2)
                            + outerNodes * (2 + band / 2)
                            + 8.0 * size);
            work += LINK_COST * nodes * size;
        }
        return work;
    }

    /** Returns the same if each segment's inner product takes so many, and is computed anew in each {@link FactorGrid.Slice}. */
    public double workInSlices(int[] products, int frequencies) {
        double slices = slices();
        double work = work(List.of(), 0);
        for (int r = 0; r < segments.size(); r++) {
            FactorCoupling coupling = couplings.get(r);
            boolean loose = slices > 1 && segments.get(r).group.isEmpty();
            double reached = !loose || !coupling.followsGlobal()
                    ? nodes(r)
                    : coupling.kind == FactorCoupling.Kind.FLOORED ? nodes(r) / 2 : band(r);
            work += slices
                    * frequencies
                    * (reached * (products[r] + NODE_COST) + (loose ? 0 : parentNodes(r) * (2 + band(r) / 2)));
        }
        return work;
    }

    /** Returns the quadrature on these nodes. */
    public FactorGrid grid() {
        double[] weights = hasOuterNodes() ? outer.weights(book.global) : new double[] {1};
        Parents root = hasOuterNodes() ? Parents.global(segments.get(0).factor, outer) : Parents.none(outer);
        ConditionalExpectation[] expectations = new ConditionalExpectation[segments.size()];
        int[] loose = IntStream.range(0, expectations.length)
                .filter(r -> segments.get(r).group.isEmpty())
                .toArray();
        Arrays.stream(loose).forEach(r -> expectations[r] = couplings.get(r).expectation(root, inner.get(r)));
        List<FactorGrid.Branch> branches = new ArrayList<>();
        if (loose.length > 0) {
            branches.add(new FactorGrid.Branch(Optional.empty(), loose, weights.length));
        }
        for (int g = 0; g < groups.size(); g++) {
            int c = segments.size() + g;
            ConditionalExpectation link = couplings.get(c).expectation(root, inner.get(c));
            Parents parents = couplings.get(c).asParents(link, outer, inner.get(c));
            Arrays.stream(groups.get(g))
                    .forEach(r -> expectations[r] = couplings.get(r).expectation(parents, inner.get(r)));
            branches.add(new FactorGrid.Branch(Optional.of(link), groups.get(g), parents.count()));
        }
        double[] scores = hasOuterNodes() ? root.scores() : new double[] {book.tree.start.quantile(0)};
        return new FactorGrid(weights, scores, expectations, branches)
                .given(segments, segments.stream().map(s -> s.observed).toList());
    }

    /** Returns the number of the quadrature's {@linkplain FactorGrid.Slice slices}. */
    public double slices() {
        return book.lgdSlope() > 0 && book.global.noise > 0 ? outerNodes() : 1;
    }

    /** Returns the number of the global factor's nodes. */
    public double outerNodes() {
        return hasOuterNodes() ? outer.size() : 1;
    }

    /** Returns the number of the nodes on which a segment hangs: the global factor's, or its group's. */
    public double parentNodes(int r) {
        return IntStream.range(0, groups.size())
                .filter(g -> Arrays.binarySearch(groups.get(g), r) >= 0)
                .mapToDouble(g -> nodes(segments.size() + g))
                .findFirst()
                .orElse(outerNodes());
    }

    /** Returns the number of the nodes of a segment's combined factor. */
    public double nodes(int r) {
        FactorCoupling coupling = couplings.get(r);
        return coupling.hasInnerNodes() ? inner.get(r).size() : coupling.followsGlobal() ? parentNodes(r) : 1;
    }

    /** Returns about how many of those nodes the mean at one node of the global factor takes. */
    public double band(int r) {
        FactorCoupling coupling = couplings.get(r);
        if (coupling.kind == FactorCoupling.Kind.SHIFTED) {
            return Numerics.STENCIL + nodes(r) * Math.min(1, 2 * coupling.own);
        }
        if (coupling.kind == FactorCoupling.Kind.GENERAL) {
            return nodes(r);
        }
        return coupling.kind == FactorCoupling.Kind.FLOORED ? 10 : 1;
    }

    private QuadraturePlan map(UnaryOperator<FactorAxis> change) {
        return new QuadraturePlan(
                book, couplings, change.apply(outer), inner.stream().map(change).toList());
    }

    private boolean hasOuterNodes() {
        return (book.lgdSlope() > 0 && book.tree.start.noise > 0)
                || couplings.stream().anyMatch(FactorCoupling::followsGlobal);
    }
}

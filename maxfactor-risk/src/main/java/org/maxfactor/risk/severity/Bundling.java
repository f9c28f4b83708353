package org.maxfactor.risk.severity;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.ObjIntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;

/** Cuts each segment's {@link Cluster} tree into bundles, and those into components, as finely as a window needs. */
public final class Bundling {
    /** The standard deviation that one bundle may add to the loss, as a fraction of the window's period. */
    private static final double MIXING = 2.5e-4;

    /** The cube root of the third cumulant that one component may lose, as such a fraction. */
    private static final double MERGING = 1.5e-3;

    /** The most bundles and components of the usual cut. Past them, the risks that are least alike are parted first. */
    private static final int MOST_BUNDLES = 150;

    private static final int MOST_COMPONENTS = 400;

    /** The part of a period that is a usual loss in its window. */
    private static final double USUAL = 0.3;

    private static final double FINER_FOR_SHARES = 3;

    private final ResolvedPortfolio book;
    private final List<Cluster> roots;

    public Bundling(ResolvedPortfolio book) {
        this.book = book;
        roots = book.severities.stream().map(Cluster::of).toList();
    }

    /** Returns the bundles by segment. A coarseness above 1 gives fewer than usual, and a larger error. */
    public List<List<Bundle>> cut(double period, double coarseness) {
        List<Cluster> bundles = refine(
                        roots,
                        true,
                        MOST_BUNDLES / coarseness,
                        // A loss far beyond the window only takes its mass out of it, whatever its size.
                        cluster -> cluster.mixingDefect(stress(period))
                                / Math.pow(coarseness * MIXING * Math.max(period, cluster.size), 2))
                .stream()
                .flatMap(List::stream)
                .toList();
        return withComponents(bundles, period, coarseness);
    }

    /** Returns the bundles of a cut with more components, since a row's part needs narrower ones than the sum does. */
    public List<List<Bundle>> forShares(List<List<Bundle>> cut, double period, double coarseness) {
        return withComponents(
                cut.stream().flatMap(List::stream).map(bundle -> bundle.cluster).toList(),
                period,
                coarseness / FINER_FOR_SHARES);
    }

    private List<List<Bundle>> withComponents(List<Cluster> bundles, double period, double coarseness) {
        List<List<Cluster>> leaves = refine(
                bundles,
                false,
                bundles.size() + MOST_COMPONENTS / coarseness,
                cluster -> cluster.mergingDefect(stress(period))
                        / Math.pow(coarseness * MERGING * Math.max(period, cluster.size), 3));
        return book.severities.stream()
                .map(severities -> IntStream.range(0, bundles.size())
                        .filter(b -> bundles.get(b).severities.equals(severities))
                        .mapToObj(b -> new Bundle(
                                bundles.get(b),
                                leaves.get(b).stream().map(Cluster::component).toList()))
                        .toList())
                .toList();
    }

    /** Returns about how many times their usual size the probabilities have when the loss is in the window. */
    private double stress(double period) {
        return Math.max(1, USUAL * period / book.mean);
    }

    /** Returns the counts of some bundles. */
    public static long[] counts(List<Bundle> bundles) {
        return bundles.stream().mapToLong(bundle -> bundle.count).toArray();
    }

    /** Halves the cluster with the largest defect until none is above 1, and returns the parts of each that it started from. */
    private static List<List<Cluster>> refine(
            List<Cluster> starts, boolean byProbability, double most, ToDoubleFunction<Cluster> defect) {
        record Leaf(int start, Cluster cluster, double defect) {}
        PriorityQueue<Leaf> leaves = new PriorityQueue<>(Comparator.comparingDouble(leaf -> -leaf.defect));
        ObjIntConsumer<Cluster> add = (cluster, start) -> {
            double found = cluster.risks.length == 1 ? 0 : defect.applyAsDouble(cluster);
            leaves.add(new Leaf(start, cluster, found > 0 ? found : 0));
        };
        IntStream.range(0, starts.size()).forEach(start -> add.accept(starts.get(start), start));
        // However many segments there are, each may be halved a few times.
        while (leaves.size() < most + 2 * starts.size() && leaves.element().defect > 1) {
            Leaf worst = leaves.remove();
            worst.cluster.halves(byProbability).forEach(half -> add.accept(half, worst.start));
        }
        List<List<Cluster>> parts =
                starts.stream().<List<Cluster>>map(start -> new ArrayList<>()).toList();
        leaves.forEach(leaf -> parts.get(leaf.start).add(leaf.cluster));
        return parts;
    }
}

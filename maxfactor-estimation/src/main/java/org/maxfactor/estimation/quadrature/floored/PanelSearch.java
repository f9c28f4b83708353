package org.maxfactor.estimation.quadrature.floored;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.maxfactor.estimation.quadrature.Accuracy;
import org.maxfactor.estimation.quadrature.Coupling;
import org.maxfactor.estimation.quadrature.FastExp;
import org.maxfactor.estimation.quadrature.GaussLegendre;
import org.maxfactor.estimation.quadrature.Nodes;

/**
 * Places the outer nodes of a floored law, by branch and bound.
 *
 * <p>Each K is a plateau that ends in a spike and a cliff. The stretch that can hold the most mass is cut first, and
 * stretches that cannot matter are dropped unseen, so the number of nodes does not grow with the number of spikes.
 */
final class PanelSearch {

    /** After this many steps each open stretch gets the largest rule; the check by a finer rule reports any error. */
    private static final int MAX_CUTS = 2000;

    /** The first probes: below all but 1e-12 of the factor's law, near its median, and above 99% of it. */
    private static final double FIRST_LOW = -3.3;

    private static final double FIRST_MIDDLE = 0.5;

    private static final double FIRST_HIGH = 4.5;

    /** A rough integral takes one in so many of the nodes. */
    private static final int ROUGH_PART = 4;

    /** A stretch this narrow is not cut again, since rounding would tell its nodes apart. */
    private static final double NARROWEST = 1e-10;

    /** A stretch whose rule has so many nodes, for an error of exp(-depth). */
    record Accepted(double low, double high, int order, double depth) {}

    private final Forest forest;

    private final List<FlooredCell> cells;
    private final Accuracy accuracy;
    private final Coupling coupling;
    private final TailApproximation[] approximations;
    private final PriorityQueue<Panel> open = new PriorityQueue<>((a, b) -> Double.compare(b.logBound, a.logBound));
    /** The stretches that get a rule, from the highest down. */
    final List<Accepted> accepted = new ArrayList<>();

    private double logMass = Double.NEGATIVE_INFINITY;
    /** For each group, the largest log of a probe's mass over its K. */
    private final double[] overMeans;

    private Probe highest;
    private Probe lowest;

    PanelSearch(Forest forest, Accuracy accuracy, Coupling coupling) {
        this.coupling = coupling;
        this.forest = forest;
        cells = forest.cells();
        overMeans = new double[forest.trees().size()];
        Arrays.fill(overMeans, Double.NEGATIVE_INFINITY);
        this.accuracy = accuracy;
        approximations = new TailApproximation[cells.size()];
        for (int i = 0; i < approximations.length; i++) {
            approximations[i] = new TailApproximation(cells.get(i));
        }
        double centre = Math.max(Math.log(forest.weight()), forest.lowest() - FIRST_LOW);
        highest = probe(centre + FIRST_HIGH, null);
        lowest = split(null, centre + FIRST_LOW, split(null, centre + FIRST_MIDDLE, highest));
        int steps = 0;
        while (settleWorst(steps > MAX_CUTS)) {
            steps++;
        }
        accepted.sort(Comparator.comparingDouble(panel -> -panel.low));
    }

    /** Returns about the log of the largest part of the integral that one unit of a group's K makes. */
    double logLeverage(int tree) {
        return overMeans[tree] - logMass;
    }

    /** Returns a function that gives the log of the integral above a point, to within some tens of percent. */
    DoubleUnaryOperator roughTail() {
        Nodes nodes = new Nodes(0);
        accepted.forEach(
                panel -> nodes.addPanel(panel.low, panel.high, GaussLegendre.of(1 + panel.order / ROUGH_PART), 1));
        double[] depths = new double[nodes.count];
        double[] sums = new double[nodes.count + 1];
        sums[0] = Double.NEGATIVE_INFINITY;
        Probe above = highest;
        for (int i = 0; i < nodes.count; i++) {
            above = new Probe(nodes.position[i], forest, approximations, above);
            // A node counts from a little above it.
            depths[i] = Math.max(i == 0 ? -Double.MAX_VALUE : depths[i - 1], -nodes.position[i] - nodes.width[i] / 4);
            sums[i + 1] = Forest.logSum(sums[i], above.logValue + Math.log(nodes.width[i]));
        }
        return floor -> {
            int found = Arrays.binarySearch(depths, -floor);
            return sums[found >= 0 ? found + 1 : -found - 1];
        };
    }

    /** Replaces the nodes, from the highest down. */
    void place(Nodes nodes) {
        nodes.count = 0;
        for (Accepted panel : accepted) {
            nodes.addPanel(panel.low, panel.high, GaussLegendre.of(panel.order), accuracy.split());
        }
        int first = 0;
        int end = nodes.count;
        while (end > 1 && isNegligible(nodes.position[end - 1], nodes.width[end - 1])) {
            end--;
        }
        while (first < end - 1 && isNegligible(nodes.position[first], nodes.width[first])) {
            first++;
        }
        nodes.keep(first, end);
    }

    /** Accepts, cuts or opens the stretch that can hold the most mass. Returns false if none is left that matters. */
    private boolean settleWorst(boolean mustAccept) {
        Panel panel = open.peek();
        double inside = panel == null ? Double.NEGATIVE_INFINITY : panel.logBound;
        double above = logBoundAbove(highest);
        double below = logBoundBelow(lowest);
        double depth =
                accuracy.depth() + Math.min(0, Math.max(inside, Math.max(above, below)) - logMass + coupling.lift());
        if (!(depth > 0)) {
            return false;
        }
        if (above > inside && above >= below) {
            highest = split(highest, highest.global + Math.max(FIRST_HIGH, highest.global), null);
        } else if (below > inside || panel == null) {
            lowest = split(null, Math.max(forest.lowest(), lowest.global - 1), lowest);
        } else {
            open.remove();
            int order = panel.order(depth, coupling);
            if (order <= GaussLegendre.MAX_ORDER || mustAccept || panel.high.global - panel.low.global < NARROWEST) {
                accepted.add(new Accepted(
                        panel.low.global, panel.high.global, Math.min(order, GaussLegendre.MAX_ORDER), depth));
            } else {
                split(panel.low, panel.cut(depth), panel.high);
            }
        }
        return true;
    }

    /** Probes a point, and opens the stretches from it to its neighbours. */
    private Probe split(@Nullable Probe low, double global, @Nullable Probe high) {
        Probe probe = probe(global, high);
        if (low != null) {
            open.add(new Panel(low, probe, forest));
        }
        if (high != null) {
            open.add(new Panel(probe, high, forest));
        }
        return probe;
    }

    /** Bounds the integrand at a node without any tail: K is at most h past its peak, and is h without an own factor. */
    private boolean isNegligible(double global, double width) {
        double negligible =
                logMass - accuracy.depth() - coupling.lift() - 2 - GaussLegendre.roughLog(width * accuracy.split());
        double bound = -global - FastExp.of(-global);
        for (int i = 0; i < cells.size() && bound >= negligible; i++) {
            FlooredCell cell = cells.get(i);
            bound += ((cell.own == 0 && i < forest.loose())
                            || (global + cell.offset >= cell.peak
                                    && (i < forest.loose() || cell.offset > Double.NEGATIVE_INFINITY)))
                    ? cell.floor(global).logH
                    : 0;
        }
        return bound < negligible;
    }

    private Probe probe(double global, @Nullable Probe above) {
        Probe probe = new Probe(global, forest, approximations, above);
        for (int g = 0; g < overMeans.length; g++) {
            if (probe.logMass > Double.NEGATIVE_INFINITY) {
                overMeans[g] = Math.max(overMeans[g], probe.logMass - probe.treeMeans[g]);
            }
        }
        if (probe.logMass > logMass) {
            logMass = probe.logMass;
        }
        return probe;
    }

    private double logBoundAbove(Probe probe) {
        double bound = probe.global > FlooredCell.HIGHEST ? Double.NEGATIVE_INFINITY : -probe.global;
        bound += logMost(probe, 0, forest.loose(), true);
        for (int g = 0; g < overMeans.length; g++) {
            Forest.Tree tree = forest.trees().get(g);
            bound += tree.offset() == Double.NEGATIVE_INFINITY
                    ? probe.treeMeans[g]
                    : logMost(probe, tree.from(), tree.to(), true);
        }
        return bound;
    }

    private double logBoundBelow(Probe probe) {
        double bound = probe.global <= forest.lowest() + NARROWEST
                ? Double.NEGATIVE_INFINITY
                : -forest.weight() * FastExp.of(-probe.global) - Math.max(forest.lowest(), Math.log(forest.weight()));
        bound += logMost(probe, 0, forest.loose(), false);
        for (int g = 0; g < overMeans.length; g++) {
            Forest.Tree tree = forest.trees().get(g);
            bound += Forest.logSum(
                    logMost(probe, tree.from(), tree.to(), false) - probe.treeOwns[g], probe.treeTails[g]);
        }
        return bound;
    }

    /** Returns a bound on the log of the product of some cells' K, above a probe or below it. */
    private double logMost(Probe probe, int from, int to, boolean above) {
        double bound = 0;
        for (int i = from; i < to; i++) {
            FlooredCell cell = cells.get(i);
            boolean rises = above
                    ? cell.peak > probe.floors[i].u && cell.offset > Double.NEGATIVE_INFINITY
                    : cell.peak < probe.floors[i].u;
            bound += rises ? 0 : probe.logMeans[i];
        }
        return bound;
    }
}

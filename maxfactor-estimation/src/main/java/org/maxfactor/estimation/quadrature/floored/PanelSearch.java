package org.maxfactor.estimation.quadrature.floored;
import org.maxfactor.estimation.quadrature.Coupling;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.maxfactor.estimation.quadrature.Accuracy;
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

    /** A stretch this narrow is not cut again, since rounding would tell its nodes apart. */
    private static final double NARROWEST = 1e-10;

    private record Accepted(double low, double high, int order) {}

    private final List<FlooredCell> cells;
    private final Accuracy accuracy; private final Coupling coupling;
    private final TailApproximation[] approximations;
    private final PriorityQueue<Panel> open = new PriorityQueue<>((a, b) -> Double.compare(b.logBound, a.logBound));
    /** The stretches that get a rule. */
    private final List<Accepted> accepted = new ArrayList<>();

    private double logMass = Double.NEGATIVE_INFINITY;
    private Probe highest;
    private Probe lowest;

    PanelSearch(List<FlooredCell> cells, Accuracy accuracy, Coupling coupling) { this.coupling = coupling;
        this.cells = cells;
        this.accuracy = accuracy;
        approximations = new TailApproximation[cells.size()];
        for (int i = 0; i < approximations.length; i++) {
            approximations[i] = new TailApproximation(cells.get(i));
        }
        highest = probe(FIRST_HIGH, null);
        lowest = split(null, FIRST_LOW, split(null, FIRST_MIDDLE, highest));
    }

    /** Replaces the nodes, from the highest down. */
    void place(Nodes nodes) {
        int steps = 0;
        while (settleWorst(steps > MAX_CUTS)) {
            steps++;
        }
        accepted.sort(Comparator.comparingDouble(panel -> -panel.low));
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
        double depth = accuracy.depth() + Math.min(0, Math.max(inside, Math.max(above, below)) - logMass + coupling.lift());
        if (!(depth > 0)) {
            return false;
        }
        if (above > inside && above >= below) {
            highest = split(highest, 2 * highest.global, null);
        } else if (below > inside || panel == null) {
            lowest = split(null, lowest.global - 1, lowest);
        } else {
            open.remove();
            int order = panel.order(depth, coupling);
            if (order <= GaussLegendre.MAX_ORDER || mustAccept || panel.high.global - panel.low.global < NARROWEST) {
                accepted.add(
                        new Accepted(panel.low.global, panel.high.global, Math.min(order, GaussLegendre.MAX_ORDER)));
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
            open.add(new Panel(low, probe, cells));
        }
        if (high != null) {
            open.add(new Panel(probe, high, cells));
        }
        return probe;
    }

    /** Bounds the integrand at a node without any tail: K is at most h past its peak, and is h without an own factor. */
    private boolean isNegligible(double global, double width) {
        double negligible = logMass - accuracy.depth() - coupling.lift() - 2 - GaussLegendre.roughLog(width * accuracy.split());
        double bound = -global - FastExp.of(-global);
        for (int i = 0; i < cells.size() && bound >= negligible; i++) {
            FlooredCell cell = cells.get(i);
            bound += (cell.own == 0 || global + cell.offset >= cell.peak) ? cell.floor(global).logH : 0;
        }
        return bound < negligible;
    }

    private Probe probe(double global, @Nullable Probe above) {
        Probe probe = new Probe(global, approximations, above);
        if (probe.logMass > logMass) {
            logMass = probe.logMass;
        }
        return probe;
    }

    private double logBoundAbove(Probe probe) {
        double bound = probe.global > FlooredCell.HIGHEST ? Double.NEGATIVE_INFINITY : -probe.global;
        for (int i = 0; i < approximations.length; i++) {
            FlooredCell cell = cells.get(i);
            boolean rises = cell.peak > probe.floors[i].u && cell.offset > Double.NEGATIVE_INFINITY;
            bound += rises ? 0 : probe.logMeans[i];
        }
        return bound;
    }

    private double logBoundBelow(Probe probe) {
        double bound = probe.global < FlooredCell.LOWEST ? Double.NEGATIVE_INFINITY : -FastExp.of(-probe.global);
        for (int i = 0; i < approximations.length; i++) {
            boolean rises = cells.get(i).peak < probe.floors[i].u;
            bound += rises ? 0 : probe.logMeans[i];
        }
        return bound;
    }
}

package org.maxfactor.estimation.quadrature;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Places the outer nodes of a floored law, by branch and bound.
 *
 * <p>Each K is a plateau that ends in a spike and a cliff. The stretch that can hold the most mass is cut first, and
 * stretches that cannot matter are dropped unseen, so the number of nodes does not grow with the number of spikes.
 */
final class PanelSearch {
    private static final int MAX_CUTS = 2000;

    private record Accepted(double low, double high, int order) {}

    private final List<FlooredCell> cells;
    private final Accuracy accuracy;
    private final Tail[] tails;
    private final PriorityQueue<Panel> open = new PriorityQueue<>((a, b) -> Double.compare(b.logBound, a.logBound));
    private double logMass = Double.NEGATIVE_INFINITY;

    PanelSearch(List<FlooredCell> cells, Accuracy accuracy) {
        this.cells = cells;
        this.accuracy = accuracy;
        tails = new Tail[cells.size()];
        for (int i = 0; i < tails.length; i++) {
            tails[i] = new Tail(cells.get(i), Accuracy.SCOUT, null);
        }
    }

    /** Replaces the nodes, from the highest down. */
    void place(Nodes nodes) {
        List<Accepted> accepted = new ArrayList<>();
        Probe highest = probe(4.5, null);
        Probe middle = probe(0.5, highest);
        Probe lowest = probe(-3.3, middle);
        open.add(new Panel(middle, highest, cells));
        open.add(new Panel(lowest, middle, cells));
        double above = logBoundAbove(highest);
        double below = logBoundBelow(lowest);
        for (int cuts = 0; ; cuts++) {
            Panel panel = open.peek();
            double inside = panel == null ? Double.NEGATIVE_INFINITY : panel.logBound;
            double depth = accuracy.depth() + Math.min(0, Math.max(inside, Math.max(above, below)) - logMass);
            if (!(depth > 0)) {
                break;
            }
            if (above > inside && above >= below) {
                Probe probe = probe(2 * highest.global, null);
                open.add(new Panel(highest, probe, cells));
                highest = probe;
                above = logBoundAbove(highest);
            } else if (below > inside || panel == null) {
                Probe probe = probe(lowest.global - 1, lowest);
                open.add(new Panel(probe, lowest, cells));
                lowest = probe;
                below = logBoundBelow(lowest);
            } else {
                open.remove();
                int order = panel.order(depth);
                double low = panel.low.global;
                double high = panel.high.global;
                if (order <= GaussRule.MAX_ORDER || cuts > MAX_CUTS || high - low < 1e-10) {
                    accepted.add(new Accepted(low, high, Math.min(order, GaussRule.MAX_ORDER)));
                } else {
                    Probe probe = probe(panel.cut(depth), panel.high);
                    open.add(new Panel(panel.low, probe, cells));
                    open.add(new Panel(probe, panel.high, cells));
                }
            }
        }
        accepted.sort(Comparator.comparingDouble(panel -> -panel.low));
        nodes.count = 0;
        for (Accepted panel : accepted) {
            nodes.addPanel(panel.low, panel.high, GaussRule.of(panel.order), accuracy.split());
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

    /** Bounds the integrand at a node without any tail: K is at most h past its peak, and is h without an own factor. */
    private boolean isNegligible(double global, double width) {
        double negligible = logMass - accuracy.depth() - 2 - GaussRule.roughLog(width * accuracy.split());
        double bound = -global - Exp.of(-global);
        for (int i = 0; i < cells.size() && bound >= negligible; i++) {
            FlooredCell cell = cells.get(i);
            bound += (cell.own == 0 || global + cell.offset >= cell.peak) ? cell.floor(global).logH : 0;
        }
        return bound < negligible;
    }

    private Probe probe(double global, @Nullable Probe above) {
        Probe probe = new Probe(global, cells, tails, above);
        if (probe.logMass > logMass) {
            logMass = probe.logMass;
        }
        return probe;
    }

    private double logBoundAbove(Probe probe) {
        double bound = probe.global > 1e9 ? Double.NEGATIVE_INFINITY : -probe.global;
        for (int i = 0; i < tails.length; i++) {
            FlooredCell cell = cells.get(i);
            boolean rises = cell.peak > probe.floors[i].u && cell.offset > Double.NEGATIVE_INFINITY;
            bound += rises ? 0 : probe.logMeans[i];
        }
        return bound;
    }

    private double logBoundBelow(Probe probe) {
        double bound = probe.global < FlooredCell.LOWEST ? Double.NEGATIVE_INFINITY : -Exp.of(-probe.global);
        for (int i = 0; i < tails.length; i++) {
            boolean rises = cells.get(i).peak < probe.floors[i].u;
            bound += rises ? 0 : probe.logMeans[i];
        }
        return bound;
    }
}

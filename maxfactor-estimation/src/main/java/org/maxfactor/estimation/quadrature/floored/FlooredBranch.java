package org.maxfactor.estimation.quadrature.floored;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Aggregator;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.estimation.quadrature.Branch;
import org.maxfactor.estimation.quadrature.CellBlock;
import org.maxfactor.estimation.quadrature.Coupling;
import org.maxfactor.estimation.quadrature.FastExp;
import org.maxfactor.estimation.quadrature.GaussLegendre;
import org.maxfactor.estimation.quadrature.Jet;
import org.maxfactor.estimation.quadrature.Nodes;
import org.maxfactor.estimation.quadrature.PeriodIntegral;

/**
 * A group under a floored law: an atom at its floor and a tail above it, as for a category, with G in place of h.
 *
 * <p>The tail has panels of its own, from a search among the members. They are cut at the outer nodes' floors, so that
 * one downward pass through the members gives G at every floor and the tail above each.
 */
final class FlooredBranch extends Branch {
    /** The global factor is first taken to lie above this, which leaves out exp(-54) of its law. */
    private static final double FIRST_LOWEST = -4;

    /** The lift that a tail always allows for, and by how much it may fall short. */
    private static final double LEAST_LIFT = 1;

    private static final double SLACK = 2;
    private static final double MOST_LIFT = 300;

    /** The tail decides the derivative by the share even at 0, so it counts with at least this share. */
    private static final double LEAST_OWN = 1e-3;

    /** A panel's ellipse is about this much larger than its depth and its order alone imply. */
    private static final double ELLIPSE = 1.3;

    private final FlooredIntegral inner;
    private final Nodes nodes;
    private final Point point = new Point();
    private final Jet jet = new Jet();
    private int place;
    private double own;
    private double offset;
    private @Nullable FlooredMean mean;

    /** The search of the tail, which reaches down to the lowest point and allows for the lift. */
    private @Nullable PanelSearch search;

    private DoubleUnaryOperator roughTail = floor -> 0;
    private double lowest;
    private double lift;

    /** For each outer node, its floor among the members' nodes, its log K, and the atom's part of K. */
    private int[] floorOf = {};

    private double[] logMeans = {};
    private double[] atoms = {};

    /** E at each of the members' nodes. */
    private double[] es = {};

    FlooredBranch(FlooredIntegral members, CellBlock block, int g) {
        super(members, block, g);
        inner = members;
        nodes = members.nodes;
    }

    void start(int place, Aggregator aggregator, double coordinate) {
        this.place = place;
        ConditionalLaw law = aggregator.law(coordinate);
        mean = new FlooredMean(law, aggregator.derivatives(coordinate), 1);
        own = law.own();
        offset = Math.log(law.global());
        lowest = floor(FIRST_LOWEST);
        lift = 0;
        search = null;
    }

    /** Adds the members to the cells of the outer search, and returns the group as that search sees it. */
    Forest.Tree addTo(List<FlooredCell> cells, Coupling coupling) {
        List<FlooredCell> members = inner.cells();
        if (search == null) {
            lift = Math.max(lift, LEAST_LIFT + coupling.lift());
            search = new PanelSearch(
                    new Forest(own, lowest, members, members.size(), List.of()),
                    inner.accuracyFor(members),
                    new Coupling(lift, 0));
            roughTail = search.roughTail();
        }
        int from = cells.size();
        members.forEach(cell -> cells.add(cell.under(offset)));
        double logOwn = Math.log(own);
        return new Forest.Tree(from, cells.size(), own, offset, floor -> logOwn + roughTail.applyAsDouble(floor));
    }

    /**
     * Returns whether the tail's search reaches the lowest outer node, and is deep enough where the other categories
     * give weight to a small K. If not, the next one will be.
     */
    boolean serves(double lowestGlobal, double logLeverage) {
        double needed = Math.min(
                MOST_LIFT,
                logLeverage + Math.log(Math.max(LEAST_OWN, own)) + roughTail.applyAsDouble(FlooredCell.LOWEST));
        if (floor(lowestGlobal) >= lowest && !(needed > lift + SLACK)) {
            return true;
        }
        lowest = Math.min(lowest, floor(lowestGlobal - 1));
        lift = needed > lift ? needed + LEAST_LIFT : lift;
        search = null;
        return false;
    }

    /** Multiplies the outer nodes by K, and writes their notes. */
    void multiply(Nodes outer) {
        if (search == null) {
            addTo(new ArrayList<>(), Coupling.NONE);
        }
        placeNodes(outer, Objects.requireNonNull(search).accepted);
        es = es.length < nodes.count ? new double[2 * nodes.count] : es;
        for (int node = 0; node < nodes.count; node++) {
            nodes.set(node, 0, 0, 0);
            es[node] = FastExp.of(-nodes.position[node]);
        }
        inner.multiplyByCells();
        FlooredMean operator = Objects.requireNonNull(mean);
        TailMoments tail = new TailMoments();
        logMeans = new double[outer.count];
        atoms = new double[outer.count];
        for (int i = 0, node = 0; i < outer.count; i++) {
            for (; node < floorOf[i]; node++) {
                if (!inner.floors.get(node)) {
                    tail.add(at(node), nodes.width[node]);
                }
            }
            operator.differentiate(at(node), tail, outer.notes, i * outer.stride + PeriodIntegral.NOTES * place, jet);
            logMeans[i] = jet.value;
            atoms[i] = operator.atom > FlooredMean.LEAST_ATOM ? operator.atom : 0;
            outer.logValue[i] += jet.value;
            outer.slope[i] += jet.slope;
            outer.second[i] += jet.second;
        }
    }

    private void placeNodes(Nodes outer, List<PanelSearch.Accepted> panels) {
        nodes.count = 0;
        inner.floors.clear();
        inner.rules.clear();
        floorOf = new int[outer.count];
        int split = inner.accuracyFor(List.of()).split();
        double above = Double.POSITIVE_INFINITY;
        int first = 0;
        for (int i = 0; i < outer.count; i++) {
            double floor = floor(outer.position[i]);
            for (int p = first; p < panels.size() && panels.get(p).high() > floor; p++) {
                PanelSearch.Accepted panel = panels.get(p);
                double low = Math.max(floor, panel.low());
                double high = Math.min(above, panel.high());
                if (low < high) {
                    int order = order(panel, (high - low) / (panel.high() - panel.low()));
                    if (split == 1) {
                        inner.rules.add(new Collocation.Rule(nodes.count, order, low, high));
                    }
                    nodes.addPanel(low, high, GaussLegendre.of(order), order > 4 ? split : 1);
                }
                first = p;
            }
            floorOf[i] = floor < above ? nodes.add(floor, outer.width[i]) : floorOf[i - 1];
            inner.floors.set(floorOf[i]);
            above = floor;
        }
    }

    /** Returns the order for a fraction of a panel. Its ellipse keeps its height, and so grows against its length. */
    private static int order(PanelSearch.Accepted panel, double fraction) {
        double ellipse = ELLIPSE * panel.depth() / (2 * panel.order());
        double height = (FastExp.of(ellipse) - FastExp.of(-ellipse)) / (2 * fraction);
        return Math.max(1, Math.min(panel.order(), (int)
                Math.ceil(panel.order() * ellipse / Math.log(height + Math.sqrt(1 + height * height)))));
    }

    private double floor(double global) {
        return Math.max(FlooredCell.LOWEST, global + offset);
    }

    private Point at(int node) {
        point.u = nodes.position[node];
        point.e = es[node];
        point.factorSlope = 1;
        point.logH = nodes.logValue[node];
        point.slope = nodes.slope[node];
        point.second = nodes.second[node];
        point.logAtom = point.logH - own * point.e;
        return point;
    }

    @Override
    protected void spread(Nodes outer) {
        weigh(outer);
    }

    /** Sets the nodes' masses. Returns, for each node of the tail, its mass over the share. */
    private double[] weigh(Nodes outer) {
        double[] units = new double[nodes.count];
        Arrays.fill(nodes.mass, 0);
        double logBelow = Double.NEGATIVE_INFINITY;
        for (int node = nodes.count - 1, i = outer.count - 1; node >= 0; node--) {
            for (; i >= 0 && floorOf[i] == node; i--) {
                if (outer.mass[i] > 0) {
                    nodes.mass[node] += outer.mass[i] * atoms[i];
                    logBelow = Forest.logSum(logBelow, Math.log(outer.mass[i]) - logMeans[i]);
                }
            }
            if (!inner.floors.get(node)) {
                double unit = Math.min(
                        FlooredMean.MOST_TAIL, nodes.width[node] * FastExp.of(at(node).logTailDensity() + logBelow));
                units[node] = unit > FlooredMean.LEAST_ATOM ? unit : 0;
                nodes.mass[node] = own * units[node];
            }
        }
        return units;
    }

    /** The share moves the weight exp(-own E) of every node, the tail's factor own, and the floor. */
    @Override
    protected void annotate(Nodes outer) {
        FlooredMean operator = Objects.requireNonNull(mean);
        double[] units = weigh(outer);
        double[] tailMean = new double[scores.length];
        double[] slopes = new double[scores.length];
        TailMoments tail = new TailMoments();
        for (int node = 0, i = 0; node < nodes.count; node++) {
            Point here = at(node);
            inner.scores(node, scores);
            if (units[node] > 0 && tail.add(here, nodes.width[node])) {
                double part = nodes.width[node] * FastExp.of(here.logTailDensity() - tail.level) / tail.mass;
                for (int p = 0; p < scores.length; p++) {
                    tailMean[p] += part * (scores[p] - tailMean[p]);
                }
                addMultiple(units[node] * (1 - own * here.e) * operator.ownRate, scores, byShare);
            }
            if (inner.floors.get(node) && nodes.mass[node] > 0) {
                inner.scoreSlopes(node, slopes);
                addMultiple(
                        nodes.mass[node] * (here.slope * operator.floorRate - here.e * operator.ownRate),
                        scores,
                        byShare);
                addMultiple(nodes.mass[node] * operator.floorRate, slopes, byShare);
            }
            for (; i < outer.count && floorOf[i] == node; i++) {
                if (outer.mass[i] > 0) {
                    addMultiple(1 - atoms[i], tailMean, given[i]);
                    if (atoms[i] > 0) {
                        addMultiple(atoms[i], scores, given[i]);
                    }
                    addMultiple(
                            -outer.mass[i]
                                    * outer.notes[
                                            i * outer.stride + PeriodIntegral.NOTES * place + PeriodIntegral.BY_SHARE],
                            given[i],
                            byShare);
                }
            }
        }
    }
}

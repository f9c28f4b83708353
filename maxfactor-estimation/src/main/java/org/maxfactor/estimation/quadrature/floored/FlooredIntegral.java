package org.maxfactor.estimation.quadrature.floored;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.maxfactor.estimation.quadrature.Accuracy;
import org.maxfactor.estimation.quadrature.Branch;
import org.maxfactor.estimation.quadrature.Cell;
import org.maxfactor.estimation.quadrature.CellBlock;
import org.maxfactor.estimation.quadrature.Coupling;
import org.maxfactor.estimation.quadrature.DiscretePosterior;
import org.maxfactor.estimation.quadrature.FastExp;
import org.maxfactor.estimation.quadrature.Jet;
import org.maxfactor.estimation.quadrature.ModelFunctions;
import org.maxfactor.estimation.quadrature.PeriodIntegral;

/** A period's likelihood when the global factor sets a floor under each category: one downward pass per category. */
public final class FlooredIntegral extends PeriodIntegral {
    /** The derivatives of K level off later than K itself, so its plateau begins this much deeper. */
    private static final double PLATEAU_MARGIN = 6;

    /** A group's search is repeated at most so often, each time reaching further. */
    private static final int MOST_ROUNDS = 4;

    private final List<FlooredCell> terms = new ArrayList<>();

    /** In a group's integral, which nodes are floors; at the others the group's own factor has won. */
    final BitSet floors = new BitSet();

    /** In a group's integral, the rules between the floors. The finest accuracies split them, and have none. */
    final List<Collocation.Rule> rules = new ArrayList<>();

    private final Collocation collocation = new Collocation();

    /** In a group's integral, the derivatives of each member's three scores by each floor's position. */
    private double[] scoreSlopes = {};

    private final List<FlooredBranch> branches;
    private final List<FlooredBranch> placed = new ArrayList<>();
    private final Accuracy accuracy;
    private final Jet jet = new Jet();

    public FlooredIntegral(ModelFunctions functions, CellBlock block, Accuracy accuracy) {
        super(functions, block);
        this.accuracy = accuracy;
        branches = IntStream.range(0, block.groups().length)
                .mapToObj(g -> new FlooredBranch(new FlooredIntegral(functions, block.group(g), accuracy), block, g))
                .toList();
    }

    @Override
    protected void place(int place, Cell cell, double location, double scale, double coordinate) {
        terms.subList(place, terms.size()).clear();
        terms.add(new FlooredCell(functions, cell, location, scale, coordinate));
    }

    @Override
    protected void placeGroup(int place, int g, double coordinate) {
        placed.subList(place - cellCount, placed.size()).clear();
        placed.add(branches.get(g));
        branches.get(g).start(place, functions.aggregator, coordinate);
    }

    @Override
    protected Branch branch(int g) {
        return branches.get(g);
    }

    @Override
    protected double integrate(Coupling coupling) {
        placed.subList(activeCount - cellCount, placed.size()).clear();
        boolean settled = false;
        for (int round = 0; !settled && round < MOST_ROUNDS; round++) {
            List<FlooredCell> cells = new ArrayList<>(cells());
            List<Forest.Tree> trees = new ArrayList<>();
            for (FlooredBranch branch : placed) {
                trees.add(branch.addTo(cells, coupling));
            }
            PanelSearch search = new PanelSearch(
                    new Forest(1, FlooredCell.LOWEST, cells, cellCount, trees), accuracyFor(cells), coupling);
            search.place(nodes);
            settled = true;
            for (int g = 0; g < placed.size() && nodes.count > 0; g++) {
                settled &=
                        placed.get(g).serves(nodes.position[nodes.count - 1], search.logLeverage(g) + coupling.lift());
            }
        }
        for (int node = 0; node < nodes.count; node++) {
            double e = FastExp.of(-nodes.position[node]);
            nodes.set(node, -nodes.position[node] - e, e - 1, -e);
        }
        multiplyByCells();
        for (FlooredBranch branch : placed) {
            branch.multiply(nodes);
        }
        return nodes.normalize();
    }

    /** Returns the period's categories without a group. */
    List<FlooredCell> cells() {
        return terms.subList(0, cellCount);
    }

    Accuracy accuracyFor(List<FlooredCell> cells) {
        double sharpest = 0;
        for (FlooredCell cell : cells) {
            sharpest = Math.max(sharpest, cell.peakCurvature);
        }
        return accuracy.forCurvature(sharpest);
    }

    /** Multiplies the nodes, which fall, by those categories' means. */
    void multiplyByCells() {
        if (block.isGroup() && scoreSlopes.length < 3 * cellCount * nodes.count) {
            scoreSlopes = new double[2 * 3 * cellCount * nodes.count];
        }
        for (int place = 0; place < cellCount; place++) {
            multiplyBy(place);
        }
    }

    /** Writes down the derivatives of a group's scores by a node's position. */
    void scoreSlopes(int node, double[] slopes) {
        scatter(scoreSlopes, 3 * cellCount * node, 3, slopes);
    }

    private void multiplyBy(int place) {
        FlooredCell term = terms.get(place);
        Accuracy needed = accuracy.forCurvature(term.peakCurvature);
        TailIntegral tail = new TailIntegral(term, needed, null);

        boolean onPlateau = false;
        for (int node = 0, next = 0; node < nodes.count; node++) {
            if (!onPlateau && next < rules.size() && rules.get(next).firstNode() == node) {
                node += multiplyOn(rules.get(next++), place, tail) - 1;
                continue;
            }
            if (onPlateau) {
                int at = node * nodes.stride + NOTES * place;
                System.arraycopy(nodes.notes, at - nodes.stride, nodes.notes, at, NOTES);
                multiplyByLast(place, node);
            } else {
                Point floor = tail.floor(nodes.position[node]);
                tail.lowerTo(floor);
                multiplyAt(place, node, floor, tail);
                // K changes by less than the largest atom that is still to come.
                double logAtomsBelow = floor.logAtom - (floor.u <= term.peak ? 0 : floor.logH);
                onPlateau = logAtomsBelow < jet.value - needed.depth() - PLATEAU_MARGIN;
            }
        }
    }

    /** Multiplies the nodes of one of a group's rules by a member's mean, and returns their number. */
    private int multiplyOn(Collocation.Rule rule, int place, TailIntegral tail) {
        FlooredCell term = terms.get(place);
        Point high = tail.floor(rule.high());
        tail.lowerTo(high);
        Point low = term.floor(rule.low());
        if (Collocation.suits(term, rule, low, high)) {
            collocation.start(term, rule, nodes.position, tail);
            for (int i = 0; i < rule.order(); i++) {
                multiplyAt(place, rule.firstNode() + i, collocation.floor(i), collocation.tail(i));
            }
            tail.lowerTo(low, collocation);
        } else {
            for (int node = rule.firstNode(); node < rule.firstNode() + rule.order(); node++) {
                Point floor = term.floor(nodes.position[node]);
                tail.lowerTo(floor);
                multiplyAt(place, node, floor, tail);
            }
            tail.lowerTo(low);
        }
        return rule.order();
    }

    private void multiplyAt(int place, int node, Point floor, TailMoments tail) {
        terms.get(place).mean.differentiate(floor, tail, nodes.notes, node * nodes.stride + NOTES * place, jet);
        multiplyByLast(place, node);
    }

    /** Multiplies a node by the mean that was last found. */
    private void multiplyByLast(int place, int node) {
        if (floors.get(node)) {
            System.arraycopy(terms.get(place).mean.scoresByFloor, 0, scoreSlopes, 3 * (cellCount * node + place), 3);
        }
        nodes.logValue[node] += jet.value;
        nodes.slope[node] += jet.slope;
        nodes.second[node] += jet.second;
    }

    /** A stretch of the own factor counts with the posterior mass, over K, of all the floors below it. */
    @Override
    protected Drivers describe(int place, DiscretePosterior predictor) {
        FlooredCell term = terms.get(place);
        List<List<double[]>> stretches = new ArrayList<>();
        TailIntegral tail = new TailIntegral(
                term,
                accuracy,
                (point, width) -> stretches.get(stretches.size() - 1).add(new double[] {
                    term.predictor(point),
                    term.stretch(point, width),
                    point.logTailDensity() + Math.log(term.own * width)
                }));
        double[] logMeans = new double[nodes.count];
        double ownWon = 0;
        double groupWon = block.isGroup() ? 0 : Double.NaN;

        for (int node = 0; node < nodes.count; node++) {
            stretches.add(new ArrayList<>());
            Point floor = term.floor(nodes.position[node]);
            tail.lowerTo(floor);
            logMeans[node] = term.mean.log(floor, tail);
            if (nodes.mass[node] > 0) {
                double atom = nodes.mass[node] * FastExp.of(floor.logAtom - logMeans[node]);
                predictor.add(term.predictor(floor), term.stretch(floor, nodes.width[node]), atom);
                ownWon += nodes.mass[node] - atom;
                groupWon += floors.get(node) ? 0 : atom;
            }
        }
        double logBelow = Double.NEGATIVE_INFINITY;
        for (int node = nodes.count - 1; node >= 0; node--) {
            if (nodes.mass[node] > 0) {
                double logTerm = Math.log(nodes.mass[node]) - logMeans[node];
                logBelow = Math.max(logBelow, logTerm) + Math.log1p(FastExp.of(-Math.abs(logBelow - logTerm)));
            }
            for (double[] stretch : stretches.get(node)) {
                predictor.add(stretch[0], stretch[1], FastExp.of(stretch[2] + logBelow));
            }
        }
        return new Drivers(Math.max(0, Math.min(1, ownWon)), Math.min(1, groupWon));
    }
}

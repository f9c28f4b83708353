package org.maxfactor.estimation.quadrature.general;

import java.util.Optional;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.internal.Corner;
import org.maxfactor.estimation.quadrature.Accuracy;
import org.maxfactor.estimation.quadrature.BellIntegrand;
import org.maxfactor.estimation.quadrature.Cell;
import org.maxfactor.estimation.quadrature.Jet;
import org.maxfactor.estimation.quadrature.ModelFunctions;
import org.maxfactor.estimation.quadrature.Nodes;
import org.maxfactor.estimation.quadrature.StandardLaw;
import org.maxfactor.estimation.quadrature.TrapezoidRule;

/**
 * K for a general law: the mean of h(location + scale * X(P, z)) over the own factor P, in its normal score u.
 *
 * <p>A smooth X gives a bell for the {@link TrapezoidRule}. Otherwise the line is cut at the corner. A side on which X is
 * flat is an atom, and any other goes to the {@link HalfLineRule}.
 */
final class GeneralCell implements BellIntegrand {
    /** A node notes X, the first two derivatives of log h, and then P with its first two derivatives. */
    static final int X = 0;

    static final int SLOPE = 1;
    static final int SECOND = 2;
    static final int FACTOR = 3;
    private static final int NOTES = 6;

    /** The relative step of a first difference. */
    static final double STEP = 1e-6;

    /** The count is not followed to scores beyond this, where the factor's density underflows. */
    private static final double FARTHEST = 36;

    private static final int MOST_STEPS = 40;

    final Nodes nodes = new Nodes(NOTES);
    final CellDerivatives derivatives;
    double logMean;

    /** The corner's score, or NaN; and the node of the atom beside it, or -1. */
    double corner;

    int atom;

    private final ModelFunctions functions;
    private final Accuracy accuracy;
    private final TrapezoidRule whole;
    private final HalfLineRule half;
    private final Jet jet = new Jet();
    private final Jet implied = new Jet();
    private Term term;
    private double global = Double.NaN;

    GeneralCell(ModelFunctions functions, Accuracy accuracy) {
        this.functions = functions;
        this.accuracy = accuracy;
        whole = new TrapezoidRule(this, nodes, accuracy);
        half = new HalfLineRule(this, nodes, accuracy);
        derivatives = new CellDerivatives(functions, this);
        term = new Term(
                Cell.placeholder(functions), 0, 0, functions.aggregator.law(functions.aggregator.coordinate(0)));
    }

    /** Fills the nodes with their masses, given the global factor, unless they hold just that. */
    void integrate(Term term, double global) {
        if (global == this.global && term.equals(this.term)) {
            return;
        }
        this.term = term;
        this.global = global;
        corner = Double.NaN;
        atom = -1;
        nodes.count = 0;
        if (term.law().own() == 0) {
            add(nodes, 0, 1);
            logMean = nodes.normalize();
            return;
        }
        Optional<Corner> found = functions.hasCorners ? functions.corner(term.law(), global) : Optional.empty();
        if (found.isEmpty()) {
            double precision = findImplied(-FARTHEST, FARTHEST);
            logMean = whole.integrate(implied, precision);
            return;
        }
        corner = score(found.get().at());
        int flat = found.get().flatBelow() ? -1 : found.get().flatAbove() ? 1 : 0;
        // A side as small as the share still decides the derivative by the share.
        double known = flat == 0
                ? Double.NEGATIVE_INFINITY
                : addAtom(flat) + Math.log(term.law().own() * term.law().global());
        for (int side = -1; side <= 1; side += 2) {
            // Since h is at most 1, a side has at most its probability.
            if (side != flat && (side * corner < 0 || -corner * corner / 2 > known - accuracy.depth())) {
                double precision = side < 0 ? findImplied(-FARTHEST, corner) : findImplied(corner, FARTHEST);
                half.add(corner, side, implied.value, precision, known);
            }
        }
        logMean = nodes.normalize() - StandardLaw.LOG_ROOT_TWO_PI;
    }

    double score(double factor) {
        functions.coordinate(factor, jet);
        return jet.value;
    }

    /** Returns the log of the atom's mass. */
    private double addAtom(int side) {
        double inside = corner + side;
        atom = add(nodes, inside, 1);
        nodes.logValue[atom] +=
                inside * inside / 2 + StandardLaw.LOG_ROOT_TWO_PI + StandardLaw.BELL.logCdf(-side * corner);
        return nodes.logValue[atom];
    }

    /**
     * Finds roughly the score in a range at which the count alone would put the mode, by the secant method inside a
     * bracket. Returns the curvature of log h there.
     */
    private double findImplied(double low, double high) {
        double u = Math.max(low, Math.min(high, 0));
        double miss = miss(u);
        double below = low;
        double above = high;
        double rate = 0;
        double reach = 1;
        for (int i = 0; i < MOST_STEPS; i++) {
            below = miss <= 0 ? u : below;
            above = miss > 0 ? u : above;
            if (!(below < above) || (i > 0 && Math.abs(miss) < 1)) {
                break;
            }
            double next =
                    u - Math.copySign(rate > 0 ? Math.min(reach, Math.abs(miss) / rate) : reach, miss == 0 ? -1 : miss);
            next = next > below && next < above ? next : next <= low ? low : next >= high ? high : (below + above) / 2;
            double nextMiss = miss(next);
            rate = (nextMiss - miss) / (next - u);
            u = next;
            miss = nextMiss;
            reach *= 3;
        }
        implied.set(u, 1, 0);
        return rate > 0 && rate < Double.POSITIVE_INFINITY ? rate * rate : 0;
    }

    /** Returns how far the predictor lies above the count's own, in its standard errors. */
    private double miss(double u) {
        functions.factor(u, jet);
        return (predictor(combined(term.law(), jet.value, global)) - term.cell().centre())
                * Math.sqrt(term.cell().information());
    }

    double combined(ConditionalLaw law, double own, double z) {
        return ModelFunctions.bounded(law.combine(functions.family, own, z));
    }

    private double predictor(double x) {
        return term.location() + term.scale() * x;
    }

    /** Only a probe, which has no width, needs the slopes. Its curvature leaves out that of X. */
    @Override
    public void evaluate(Nodes nodes, int node) {
        double u = nodes.position[node];
        double[] notes = nodes.notes;
        int at = NOTES * node;
        functions.factor(u, jet);
        double own = jet.value;
        notes[at + FACTOR] = own;
        notes[at + FACTOR + 1] = jet.slope;
        notes[at + FACTOR + 2] = jet.second;
        double x = combined(term.law(), own, global);
        double rate = 0;
        if (nodes.width[node] == 0 || term.cell().isSparse()) {
            double step = Math.copySign(STEP * (1 + Math.abs(own)), Double.isNaN(corner) ? -u : u - corner);
            rate = term.scale() * jet.slope * (combined(term.law(), own + step, global) - x) / step;
        }
        term.cell().evaluate(predictor(x), jet);
        notes[at + X] = x;
        notes[at + SLOPE] = jet.slope;
        notes[at + SECOND] = jet.second;
        nodes.steepness[node] = term.cell().isSparse() ? rate * term.cell().steepness(jet.value, jet.slope, 0) : 0;
        nodes.set(node, jet.value - u * u / 2, jet.slope * rate - u, jet.second * rate * rate - 1);
    }

    @Override
    public boolean hasKink(double low, double high) {
        return functions.edges.length > 0 && term.cell().hasEdge(predictor(at(low)), predictor(at(high)));
    }

    private double at(double u) {
        functions.factor(u, jet);
        return combined(term.law(), jet.value, global);
    }

    double note(int node, int which) {
        return nodes.notes[NOTES * node + which];
    }
}

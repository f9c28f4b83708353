package org.maxfactor.estimation.quadrature.shifted;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.estimation.quadrature.Accuracy;
import org.maxfactor.estimation.quadrature.CellBlock;
import org.maxfactor.estimation.quadrature.Coupling;
import org.maxfactor.estimation.quadrature.Curve;
import org.maxfactor.estimation.quadrature.DiscretePosterior;
import org.maxfactor.estimation.quadrature.Jet;
import org.maxfactor.estimation.quadrature.ModelFunctions;
import org.maxfactor.estimation.quadrature.Nodes;
import org.maxfactor.estimation.quadrature.SmoothIntegral;

/** A period's likelihood when the global factor shifts each category's law. */
public final class ShiftedIntegral extends SmoothIntegral {
    /** Interpolants that the nodes reject this often are given up. */
    private static final int MAX_ATTEMPTS = 3;

    /** The third derivative of the log integrand at the last node, as far as the cells tell it. */
    double third;

    private final List<Term> terms = new ArrayList<>();
    private final ShiftedCell inner;
    private final LogMean mean = new LogMean();
    private final Jet jet = new Jet();
    private final boolean hasShare;
    private final boolean evenNodes;
    private final @Nullable Interpolation interpolation;
    private final @Nullable HermiteRule fewNodes;
    private final @Nullable MarginalPredictor marginal;

    /**
     * Prepares the integrals of a block.
     *
     * @param evenNodes whether the outer nodes must serve other integrands too, as those of a posterior or a chain do
     */
    public ShiftedIntegral(ModelFunctions functions, CellBlock block, Accuracy accuracy, boolean evenNodes) {
        super(functions, block, accuracy, group -> new ShiftedIntegral(functions, group, accuracy, true));
        this.evenNodes = evenNodes;
        hasShare = functions.aggregator.hasShare();
        GaussHermite orders = functions.isNormalAndConcave && hasShare && accuracy.allowsShortCuts()
                ? new GaussHermite(accuracy)
                : null;
        inner = new ShiftedCell(functions, accuracy, orders);
        interpolation = orders != null ? new Interpolation(inner, accuracy) : null;
        fewNodes = orders != null && accuracy.split() == 1 && !evenNodes ? new HermiteRule(this, orders) : null;
        marginal = orders != null && evenNodes && !block.isGroup() ? new MarginalPredictor(functions, accuracy) : null;
    }

    @Override
    protected void placeCurve(int place, Curve cell, double location, double scale, double coordinate) {
        if (place == terms.size()) {
            terms.add(new Term(functions.aggregator, cell, coordinate));
        }
        terms.get(place).set(cell, location, scale, coordinate);
    }

    @Override
    protected Hinge hinge(int place) {
        Term term = terms.get(place);
        return new Hinge(term.curve, term.location, term.loading, term.spread);
    }

    @Override
    protected double argument(int place, double parent) {
        return terms.get(place).shift(parent);
    }

    @Override
    protected void list(int place, int node, double coordinate, PointSink sink) {
        ConditionalLaw law = functions.aggregator.law(coordinate);
        parent(nodes.position[node], jet);
        inner.list(terms.get(place).curve, law.global() * jet.value, law.own(), evenNodes, sink);
    }

    @Override
    protected double integrate(Implied implied, Coupling coupling) {
        if (interpolation == null) {
            return super.integrate(implied, coupling);
        }
        double variance = 1 / (1 + implied.precision());
        double guess = implied.parent() * implied.precision() * variance;
        interpolation.start(terms.subList(0, cellCount), guess, Math.sqrt(variance), coupling.lift());
        for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
            double logIntegral = fewNodes == null ? Double.NaN : fewNodes.integrate(guess, rounding());
            if (Double.isNaN(logIntegral)) {
                logIntegral = super.integrate(implied, coupling);
            }
            if (Double.isFinite(logIntegral) && interpolation.confirm(nodes, logIntegral)) {
                return logIntegral;
            }
        }
        interpolation.abandon();
        return super.integrate(implied, coupling);
    }

    private double rounding() {
        double sum = 0;
        for (int place = 0; place < activeCount; place++) {
            sum += terms.get(place).curve.rounding(0);
        }
        return sum;
    }

    @Override
    public void evaluate(Nodes nodes, int node) {
        parent(nodes.position[node], jet);
        double z = jet.value;
        double value = 0;
        double byZ = 0;
        double byZz = 0;
        double byZzz = 0;
        double steepness = 0;
        for (int place = 0; place < activeCount; place++) {
            Term term = terms.get(place);
            double loading = term.loading;
            logMean(term, z);
            if (term.curve.isSparse()) {
                steepness = Math.max(steepness, loading * term.curve.steepness(mean.value, mean.byShift, term.spread));
            }
            value += mean.value;
            byZ += loading * mean.byShift;
            byZz += loading * loading * mean.byShiftShift;
            byZzz += loading * loading * loading * mean.third;
            term.note(mean, z, hasShare, nodes.notes, node * nodes.stride + NOTES * place);
        }
        third = byZzz;
        nodes.steepness[node] = steepness * jet.slope;
        set(nodes, node, value, byZ, byZz, jet);
    }

    /** Leaves a term's log K at a value of the parent in the holder that it returns. */
    private LogMean logMean(Term term, double z) {
        if (term.isInterpolated && interpolation != null && interpolation.covers(z)) {
            term.interpolant.evaluate(term.shift(z), mean);
        } else {
            inner.evaluate(term.curve, term.shift(z), term.spread, mean);
        }
        return mean;
    }

    @Override
    protected Drivers describe(int place, DiscretePosterior predictor) {
        Term term = terms.get(place);
        if (marginal != null && term.spread > 0 && marginal.describe(term, nodes, z -> logMean(term, z), predictor)) {
            return Drivers.NONE;
        }

        for (int node = 0; node < nodes.count; node++) {
            parent(nodes.position[node], jet);
            inner.integrate(term.curve, term.shift(jet.value), term.spread, mean);
            // Where the cell's own count pins the predictor, it moves less than the shift does.
            double follows = Math.max(0, Math.min(1, 1 + term.spread * term.spread * mean.byShiftShift));
            inner.describe(nodes.mass[node], follows * term.loading * jet.slope * nodes.width[node], predictor);
        }
        return Drivers.NONE;
    }
}

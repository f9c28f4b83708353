package org.maxfactor.estimation.quadrature.shifted;

import java.util.ArrayList;
import java.util.List;
import org.maxfactor.api.Aggregator;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.estimation.quadrature.Accuracy;
import org.maxfactor.estimation.quadrature.CellBlock;
import org.maxfactor.estimation.quadrature.Curve;
import org.maxfactor.estimation.quadrature.DiscretePosterior;
import org.maxfactor.estimation.quadrature.Jet;
import org.maxfactor.estimation.quadrature.ModelFunctions;
import org.maxfactor.estimation.quadrature.Nodes;
import org.maxfactor.estimation.quadrature.SmoothIntegral;

/** A period's likelihood when the global factor shifts each category's law. */
public final class ShiftedIntegral extends SmoothIntegral {
    private record Term(Curve cell, double location, double scale, ConditionalLaw law, Aggregator.Derivatives rates) {}

    private final List<Term> terms = new ArrayList<>();
    private final ShiftedCell inner;

    private final Jet jet = new Jet();
    private final boolean hasShare;

    public ShiftedIntegral(ModelFunctions functions, CellBlock block, Accuracy accuracy) {
        super(functions, block, accuracy, group -> new ShiftedIntegral(functions, group, accuracy));
        hasShare = functions.aggregator.hasShare();
        inner = new ShiftedCell(functions, accuracy);
    }

    @Override
    protected void placeCurve(int place, Curve cell, double location, double scale, double coordinate) {
        terms.subList(place, terms.size()).clear();
        Aggregator aggregator = functions.aggregator;
        terms.add(new Term(cell, location, scale, aggregator.law(coordinate), aggregator.derivatives(coordinate)));
    }

    @Override
    protected Hinge hinge(int place) {
        Term term = terms.get(place);
        return new Hinge(term.cell, term.location, term.scale * term.law.global(), term.scale * term.law.own());
    }

    @Override
    protected double argument(int place, double parent) {
        Term term = terms.get(place);
        return term.location + term.scale * term.law.global() * parent;
    }

    @Override
    protected void list(int place, int node, double coordinate, PointSink sink) {
        ConditionalLaw law = functions.aggregator.law(coordinate);
        parent(nodes.position[node], jet);
        inner.integrate(terms.get(place).cell, law.global() * jet.value, law.own());
        inner.list(sink);
    }

    @Override
    public void evaluate(Nodes nodes, int node) {
        parent(nodes.position[node], jet);
        double z = jet.value;
        double value = 0;
        double byZ = 0;
        double byZz = 0;
        double steepness = 0;
        for (int place = 0; place < activeCount; place++) {
            Term term = terms.get(place);
            double loading = term.scale * term.law.global();
            inner.integrate(term.cell, term.location + loading * z, term.scale * term.law.own());
            if (term.cell.isSparse()) {
                double blur = term.scale * term.law.own();
                steepness = Math.max(steepness, loading * term.cell.steepness(inner.logMean, inner.byShift, blur));
            }
            value += inner.logMean;
            byZ += loading * inner.byShift;
            byZz += loading * loading * inner.byShiftShift;
            note(term, z, nodes.notes, node * nodes.stride + NOTES * place);
        }
        nodes.steepness[node] = steepness * jet.slope;
        set(nodes, node, value, byZ, byZz, jet);
    }

    /** The chain rule, with shift = location + scale * global * z and spread = scale * own. */
    private void note(Term term, double z, double[] notes, int at) {
        double shiftByScale = term.law.global() * z;
        double spreadByScale = term.law.own();
        double scaleShift = inner.byShiftShift * shiftByScale + inner.byShiftSpread * spreadByScale;
        double scaleSpread = inner.byShiftSpread * shiftByScale + inner.bySpreadSpread * spreadByScale;
        notes[at] = inner.byShift;
        notes[at + 1] = inner.byShift * shiftByScale + inner.bySpread * spreadByScale;
        notes[at + 3] = inner.byShiftShift;
        notes[at + 4] = scaleShift;
        notes[at + 5] = scaleShift * shiftByScale + scaleSpread * spreadByScale;
        if (hasShare) {
            Aggregator.Derivatives rates = term.rates;
            double shiftRate = term.scale * rates.global() * z;
            double spreadRate = term.scale * rates.own();
            double perScale = inner.byShift * rates.global() * z + inner.bySpread * rates.own();
            double shareShift = inner.byShiftShift * shiftRate + inner.byShiftSpread * spreadRate;
            double shareSpread = inner.byShiftSpread * shiftRate + inner.bySpreadSpread * spreadRate;
            notes[at + 2] = term.scale * perScale;
            notes[at + 6] = shareShift;
            notes[at + 7] = scaleShift * shiftRate + scaleSpread * spreadRate + perScale;
            notes[at + 8] = shareShift * shiftRate
                    + shareSpread * spreadRate
                    + term.scale * (inner.byShift * rates.globalSecond() * z + inner.bySpread * rates.ownSecond());
        }
    }

    @Override
    protected Drivers describe(int place, DiscretePosterior predictor) {
        Term term = terms.get(place);
        double loading = term.scale * term.law.global();
        for (int node = 0; node < nodes.count; node++) {
            parent(nodes.position[node], jet);
            inner.integrate(term.cell, term.location + loading * jet.value, term.scale * term.law.own());
            // Where the cell's own count pins the predictor, it moves less than the shift does.
            double spread = term.scale * term.law.own();
            double follows = Math.max(0, Math.min(1, 1 + spread * spread * inner.byShiftShift));
            inner.describe(nodes.mass[node], follows * loading * jet.slope * nodes.width[node], predictor);
        }
        return Drivers.NONE;
    }
}

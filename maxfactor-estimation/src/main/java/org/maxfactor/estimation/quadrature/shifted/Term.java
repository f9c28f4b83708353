package org.maxfactor.estimation.quadrature.shifted;

import org.maxfactor.api.Aggregator;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.estimation.quadrature.Curve;

/** One place of a period: a curve, and how the two factors move its argument. It is set anew for each period. */
final class Term {
    final ShiftInterpolant interpolant = new ShiftInterpolant();

    /** Whether the interpolant stands in for the inner rule. */
    boolean isInterpolated;

    Curve curve;
    double location;

    /** The rates at which the global factor and the own one move the argument. */
    double loading;

    double spread;

    private final Aggregator aggregator;
    private double scale;
    private double coordinate;
    private ConditionalLaw law;
    private Aggregator.Derivatives rates;

    Term(Aggregator aggregator, Curve curve, double coordinate) {
        this.aggregator = aggregator;
        this.curve = curve;
        this.coordinate = coordinate;
        law = aggregator.law(coordinate);
        rates = aggregator.derivatives(coordinate);
    }

    void set(Curve curve, double location, double scale, double coordinate) {
        this.curve = curve;
        this.location = location;
        this.scale = scale;
        if (Double.compare(coordinate, this.coordinate) != 0) {
            this.coordinate = coordinate;
            law = aggregator.law(coordinate);
            rates = aggregator.derivatives(coordinate);
        }
        loading = scale * law.global();
        spread = scale * law.own();
        isInterpolated = false;
    }

    double shift(double z) {
        return location + loading * z;
    }

    /** Writes a node's notes by the chain rule, with shift = location + scale * global * z and spread = scale * own. */
    void note(LogMean inner, double z, boolean hasShare, double[] notes, int at) {
        double shiftByScale = law.global() * z;
        double spreadByScale = law.own();
        double scaleShift = inner.byShiftShift * shiftByScale + inner.byShiftSpread * spreadByScale;
        double scaleSpread = inner.byShiftSpread * shiftByScale + inner.bySpreadSpread * spreadByScale;
        notes[at] = inner.byShift;
        notes[at + 1] = inner.byShift * shiftByScale + inner.bySpread * spreadByScale;
        notes[at + 3] = inner.byShiftShift;
        notes[at + 4] = scaleShift;
        notes[at + 5] = scaleShift * shiftByScale + scaleSpread * spreadByScale;
        if (hasShare) {
            double shiftRate = scale * rates.global() * z;
            double spreadRate = scale * rates.own();
            double perScale = inner.byShift * rates.global() * z + inner.bySpread * rates.own();
            double shareShift = inner.byShiftShift * shiftRate + inner.byShiftSpread * spreadRate;
            double shareSpread = inner.byShiftSpread * shiftRate + inner.bySpreadSpread * spreadRate;
            notes[at + 2] = scale * perScale;
            notes[at + 6] = shareShift;
            notes[at + 7] = scaleShift * shiftRate + scaleSpread * spreadRate + perScale;
            notes[at + 8] = shareShift * shiftRate
                    + shareSpread * spreadRate
                    + scale * (inner.byShift * rates.globalSecond() * z + inner.bySpread * rates.ownSecond());
        }
    }
}

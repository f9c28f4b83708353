package org.maxfactor.estimation.quadrature.shifted;

import org.jspecify.annotations.Nullable;
import org.maxfactor.estimation.quadrature.Accuracy;
import org.maxfactor.estimation.quadrature.BellIntegrand;
import org.maxfactor.estimation.quadrature.Cell;
import org.maxfactor.estimation.quadrature.Curve;
import org.maxfactor.estimation.quadrature.DiscretePosterior;
import org.maxfactor.estimation.quadrature.Jet;
import org.maxfactor.estimation.quadrature.ModelFunctions;
import org.maxfactor.estimation.quadrature.Nodes;
import org.maxfactor.estimation.quadrature.SmoothIntegral;
import org.maxfactor.estimation.quadrature.TrapezoidRule;

/** K for a shifted law: the mean of h(shift + spread * P) over the own factor P, with the derivatives of its log. */
final class ShiftedCell implements BellIntegrand {
    /** A node notes the first two derivatives of log h, then P and its first two derivatives. */
    private static final int NOTES = 5;

    private final ModelFunctions functions;
    private final Nodes nodes = new Nodes(NOTES);
    private final TrapezoidRule rule;
    private final @Nullable HermiteCell fewNodes;
    private final Jet jet = new Jet();
    private final LogMean unused = new LogMean();
    private Curve cell;
    private double shift;
    private double spread;

    /** With orders, Gauss-Hermite rules are tried first where no nodes are wanted. */
    ShiftedCell(ModelFunctions functions, Accuracy accuracy, @Nullable GaussHermite orders) {
        fewNodes = orders == null ? null : new HermiteCell(orders);
        this.functions = functions;
        cell = Cell.placeholder(functions);
        rule = new TrapezoidRule(this, nodes, accuracy);
    }

    /** Finds log K by the cheapest rule that is good enough. */
    void evaluate(Curve curve, double shift, double spread, LogMean out) {
        if (spread == 0) {
            atom(curve, shift, out);
        } else if (fewNodes == null || !fewNodes.integrate(curve, shift, spread, out)) {
            integrate(curve, shift, spread, out);
        }
    }

    /** Finds log K, and keeps the nodes of the own factor's posterior. */
    void integrate(Curve cell, double shift, double spread, LogMean out) {
        this.cell = cell;
        this.shift = shift;
        this.spread = spread;
        if (spread == 0) {
            atom(cell, shift, out);
            return;
        }
        functions.coordinate((cell.centre() - shift) / spread, jet);
        out.value = rule.integrate(jet, cell.information() * spread * spread);
        differentiate(out);
    }

    /** Lists the posterior of a curve's argument: as points that only give its means, or else as even ones. */
    void list(Curve curve, double shift, double spread, boolean even, SmoothIntegral.PointSink sink) {
        if (spread == 0) {
            sink.add(shift, 1);
            return;
        }
        if (!even && fewNodes != null && fewNodes.integrate(curve, shift, spread, unused)) {
            fewNodes.list(shift, spread, sink);
            return;
        }
        integrate(curve, shift, spread, unused);
        for (int i = 0; i < nodes.count; i++) {
            sink.add(shift + spread * nodes.notes[NOTES * i + 2], nodes.mass[i]);
        }
    }

    /** Adds the predictor's posterior given the last shift, which stands for a stretch of the given width. */
    void describe(double mass, double shiftWidth, DiscretePosterior predictor) {
        if (spread == 0) {
            predictor.add(shift, shiftWidth, mass);
            return;
        }
        for (int i = 0; i < nodes.count; i++) {
            double width = spread * nodes.notes[NOTES * i + 3] * nodes.width[i];
            predictor.add(
                    shift + spread * nodes.notes[NOTES * i + 2], Math.max(width, shiftWidth), mass * nodes.mass[i]);
        }
    }

    @Override
    public void evaluate(Nodes nodes, int node) {
        double u = nodes.position[node];
        double[] notes = nodes.notes;
        int at = NOTES * node;
        functions.factor(u, jet);
        notes[at + 2] = jet.value;
        notes[at + 3] = jet.slope;
        notes[at + 4] = jet.second;
        double rate = spread * jet.slope;
        double bend = spread * jet.second;
        cell.evaluate(shift + spread * jet.value, jet);
        notes[at] = jet.slope;
        notes[at + 1] = jet.second;
        nodes.steepness[node] = cell.isSparse() ? rate * cell.steepness(jet.value, jet.slope, 0) : 0;
        nodes.set(node, jet.value - 0.5 * u * u, jet.slope * rate - u, jet.second * rate * rate + jet.slope * bend - 1);
    }

    @Override
    public boolean hasKink(double low, double high) {
        if (functions.edges.length == 0) {
            return false;
        }
        functions.factor(low, jet);
        double from = shift + spread * jet.value;
        functions.factor(high, jet);
        return cell.hasEdge(from, shift + spread * jet.value);
    }

    private void atom(Curve curve, double shift, LogMean out) {
        out.third = 0;
        curve.evaluate(shift, jet);
        out.value = jet.value;
        out.byShift = jet.slope;
        out.bySpread = jet.slope * functions.mean;
        out.byShiftShift = jet.second;
        out.byShiftSpread = jet.second * functions.mean;
        out.bySpreadSpread =
                out.byShiftSpread * functions.mean + (jet.second + jet.slope * jet.slope) * functions.variance;
    }

    /**
     * Differentiates under the integral while the nodes follow the spike of h, at the speeds {@code p} (per unit of
     * shift) and {@code q} (per unit of spread). Any speeds give the same derivatives; these keep every term of the
     * order of the result, however large the cohort.
     */
    private void differentiate(LogMean out) {
        out.third = 0;
        double[] notes = nodes.notes;
        int mode = 0;
        for (int i = 1; i < nodes.count; i++) {
            mode = nodes.logValue[i] > nodes.logValue[mode] ? i : mode;
        }
        double rate = spread * notes[NOTES * mode + 3];
        double curvature = Math.max(0, -notes[NOTES * mode + 1]);
        double p = -curvature * rate / (1 + curvature * rate * rate);
        double q = p * notes[NOTES * mode + 2];
        double meanA = 0;
        double meanB = 0;
        double meanAa = 0;
        double meanAb = 0;
        double meanBb = 0;
        for (int i = 0; i < nodes.count; i++) {
            double mass = nodes.mass[i];
            if (mass > 0) {
                int at = NOTES * i;
                double slope = notes[at];
                double second = notes[at + 1];
                double factorSlope = notes[at + 3];
                double bend = spread * notes[at + 4];
                double moveA = 1 + spread * factorSlope * p;
                double moveB = notes[at + 2] + spread * factorSlope * q;
                double a = slope * moveA - nodes.position[i] * p;
                double b = slope * moveB - nodes.position[i] * q;
                meanA += mass * a;
                meanB += mass * b;
                meanAa += mass * (a * a + second * moveA * moveA + slope * bend * p * p);
                meanAb += mass * (a * b + second * moveA * moveB + slope * p * (factorSlope + bend * q));
                meanBb += mass * (b * b + second * moveB * moveB + slope * q * (2 * factorSlope + bend * q));
            }
        }
        out.byShift = meanA;
        out.bySpread = meanB;
        out.byShiftShift = meanAa - meanA * meanA - p * p;
        out.byShiftSpread = meanAb - meanA * meanB - p * q;
        out.bySpreadSpread = meanBb - meanB * meanB - q * q;
    }
}

package org.maxfactor.estimation.quadrature.floored;

import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.estimation.quadrature.Cell;
import org.maxfactor.estimation.quadrature.FastExp;
import org.maxfactor.estimation.quadrature.Jet;
import org.maxfactor.estimation.quadrature.ModelFunctions;

/**
 * One category under a floored law, in the coordinate u in which F is exp(-E) with E = exp(-u).
 *
 * <p>With w the own factor's weight and the floor at y, K = exp(-w E) h + w * (the integral above y of E exp(-w E) h):
 * an atom and a tail. Its derivative by y is exp(-w E) h', so K rises from a plateau until h peaks, and then falls.
 *
 * <p>This class knows the shape of h along u, from which the rules choose their panels. {@link TailIntegral} sums the
 * tail, and {@link FlooredMean} makes K of it.
 */
final class FlooredCell {
    /** Below this the coordinate holds no mass. */
    static final double LOWEST = -60;

    /** A peak of h above this coordinate, like one below the lowest, is out of any factor's reach. */
    static final double HIGHEST = 1e9;

    /** How far from the real line exp(-exp(x)) stays bounded: a little under pi / 2. */
    static final double STRIP = 1.5;

    /** The part of the way to an edge of the link that a panel's ellipse may go. */
    private static final double CLEARANCE = 0.8;

    /** A panel this narrow holds too little for the kink at an edge to matter, so the shrinking stops. */
    private static final double NARROWEST_AT_EDGE = 1e-4;

    /** The own factor's weight w. */
    final double own;

    final FlooredMean mean;

    /** The floor is the global factor plus this; negative infinity when the global factor has no part. */
    final double offset;

    /** Where h peaks, which may be infinite, and the curvature of log h there. */
    final double peak;

    final double peakCurvature;

    private final ModelFunctions functions;
    private final Cell cell;
    private final double location;
    private final double scale;

    /** The coordinates, if any, at which the link reaches 0 or 1. */
    private final double[] edges;

    private final Jet jet = new Jet();

    FlooredCell(ModelFunctions functions, Cell cell, double location, double scale, double coordinate) {
        this.functions = functions;
        this.cell = cell;
        this.location = location;
        this.scale = scale;
        ConditionalLaw law = functions.aggregator.law(coordinate);
        mean = new FlooredMean(law, functions.aggregator.derivatives(coordinate), scale);
        own = law.own();
        offset = Math.log(law.global());
        edges = new double[scale > 0 ? functions.edges.length : 0];
        for (int i = 0; i < edges.length; i++) {
            functions.coordinate((functions.edges[i] - location) / scale, jet);
            edges[i] = jet.value;
        }
        if (scale > 0 && cell.hasPeak()) {
            functions.coordinate((cell.centre() - location) / scale, jet);
            boolean reachable = jet.value > LOWEST && jet.value < HIGHEST && jet.slope > 0;
            peak = reachable ? jet.value : Math.copySign(Double.POSITIVE_INFINITY, jet.value);
            peakCurvature = reachable ? cell.information() * scale * scale / (jet.slope * jet.slope) : 0;
        } else {
            peak = scale > 0 && cell.events > 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
            peakCurvature = 0;
        }
    }

    private FlooredCell(FlooredCell other, double shift) {
        functions = other.functions;
        cell = other.cell;
        location = other.location;
        scale = other.scale;
        mean = other.mean;
        own = other.own;
        offset = other.offset + shift;
        edges = other.edges;
        peak = other.peak;
        peakCurvature = other.peakCurvature;
    }

    /** Returns this member of a group as the global factor sees it, where the group's floor is that factor plus a shift. */
    FlooredCell under(double shift) {
        return new FlooredCell(this, shift);
    }

    /** Returns the point at the floor that a value of the global factor sets. */
    Point floor(double global) {
        return at(Math.max(LOWEST, global + offset));
    }

    Point at(double u) {
        Point point = new Point();
        evaluate(u, point);
        return point;
    }

    void evaluate(double u, Point point) {
        point.u = u;
        point.e = FastExp.of(-u);
        functions.factor(u, jet);
        point.factor = jet.value;
        point.factorSlope = jet.slope;
        point.factorSecond = jet.second;
        double rate = scale * jet.slope;
        double bend = scale * jet.second;
        cell.evaluate(predictor(point), jet);
        point.logH = jet.value;
        point.slope = jet.slope;
        point.second = jet.second;
        point.rise = jet.slope * rate;
        point.curvature = jet.value == Double.NEGATIVE_INFINITY
                ? Double.POSITIVE_INFINITY
                : Math.abs(jet.second * rate * rate + jet.slope * bend);
        point.logAtom = jet.value - own * point.e;
    }

    double predictor(Point point) {
        return location + scale * point.factor;
    }

    /** Returns the stretch of the predictor that a stretch of the coordinate covers. */
    double stretch(Point point, double width) {
        return scale * point.factorSlope * width;
    }

    boolean isSparse() {
        return cell.isSparse();
    }

    /** Returns the derivative of the log of the tail's integrand. */
    double tailSlope(Point point) {
        return point.rise + own * point.e - 1;
    }

    /** Returns the size of its second derivative. */
    double tailCurvature(Point point) {
        return point.curvature + own * point.e;
    }

    boolean peaksBetween(Point low, Point high) {
        return low.u < peak && peak < high.u;
    }

    /** Returns the largest log h between two points. */
    double maxLogH(Point low, Point high) {
        return peaksBetween(low, high) ? 0 : Math.max(low.logH, high.logH);
    }

    /** Returns the largest curvature of log h between two points, as far as they and the peak show it. */
    double maxCurvature(Point low, Point high) {
        return Math.max(Math.max(low.curvature, high.curvature), peaksBetween(low, high) ? peakCurvature : 0);
    }

    /**
     * Returns how far from the real line h is tame between two points. It is like exp(-exp(x)) in x = log Q, and panels
     * must shrink towards an edge of the link.
     */
    double strip(Point low, Point high) {
        double steepness = Math.max(steepness(low), steepness(high));
        if ((low.logH > Cell.LOG_PLATEAU) != (high.logH > Cell.LOG_PLATEAU)) {
            // The knee of h lies in between, unseen, and may be as steep as the predictor is at its faster end.
            steepness = cell.steepness(-1, Double.MAX_VALUE, 0) * scale * Math.max(low.factorSlope, high.factorSlope);
        }
        double strip = STRIP / Math.max(1, steepness);
        double width = high.u - low.u;
        for (int i = 0; i < edges.length && width > NARROWEST_AT_EDGE; i++) {
            double distance = Math.max(0, Math.max(edges[i] - high.u, low.u - edges[i]));
            strip = Math.min(strip, CLEARANCE * Math.sqrt(distance * (distance + width)));
        }
        return strip;
    }

    private double steepness(Point point) {
        return cell.steepness(point.logH, point.slope, 0) * scale * point.factorSlope;
    }
}

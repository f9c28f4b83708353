package org.maxfactor.estimation.quadrature.floored;

import org.maxfactor.api.Aggregator;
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
 */
final class FlooredCell {
    /** Below this the coordinate holds no mass. */
    static final double LOWEST = -60;

    /** At weight 0 the tail is no part of K and can dwarf it; any huge slope then tells the optimiser the same. */
    private static final double MOST_TAIL = 1e26;

    /** The tail's integrand at one point, with what its derivatives need. */
    static final class Point {
        double u;
        double e;
        double factor;
        double factorSlope;
        double factorSecond;
        double logH;
        double slope;
        double second;

        /** The first derivative of log h by u, and the size of the second. */
        double rise;

        double curvature;
        double logAtom;

        double logTailDensity() {
            return logAtom - u;
        }
    }

    final double own;

    /** The floor is the global factor plus this; negative infinity when the global factor has no part. */
    final double offset;

    /** Where h peaks, which may be infinite, and the curvature of log h there. */
    final double peak;

    final double peakCurvature;

    private final ModelFunctions functions;
    private final Cell cell;
    private final double location;
    private final double scale;
    private final Aggregator.Derivatives rates;
    private final double[] edges;
    private final double floorRate;
    private final double floorSecond;
    private final Jet jet = new Jet();

    FlooredCell(ModelFunctions functions, Cell cell, double location, double scale, double coordinate) {
        this.functions = functions;
        this.cell = cell;
        this.location = location;
        this.scale = scale;
        ConditionalLaw law = functions.aggregator.law(coordinate);
        rates = functions.aggregator.derivatives(coordinate);
        own = law.own();
        offset = Math.log(law.global());
        floorRate = law.global() > 0 ? rates.global() / law.global() : 0;
        floorSecond = law.global() > 0 ? rates.globalSecond() / law.global() - floorRate * floorRate : 0;
        edges = new double[scale > 0 ? functions.edges.length : 0];
        for (int i = 0; i < edges.length; i++) {
            functions.coordinate((functions.edges[i] - location) / scale, jet);
            edges[i] = jet.value;
        }
        if (scale > 0 && cell.hasPeak()) {
            functions.coordinate((cell.centre - location) / scale, jet);
            boolean reachable = jet.value > LOWEST && jet.value < 1e9 && jet.slope > 0;
            peak = reachable ? jet.value : Math.copySign(Double.POSITIVE_INFINITY, jet.value);
            peakCurvature = reachable ? cell.information * scale * scale / (jet.slope * jet.slope) : 0;
        } else {
            peak = scale > 0 && cell.events > 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
            peakCurvature = 0;
        }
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
        if ((low.logH > -1e-7) != (high.logH > -1e-7)) {
            // The knee of h lies in between, unseen, and may be as steep as the predictor is at its faster end.
            steepness = cell.steepness(-1, Double.MAX_VALUE, 0) * scale * Math.max(low.factorSlope, high.factorSlope);
        }
        double strip = 1.5 / Math.max(1, steepness);
        double width = high.u - low.u;
        for (int i = 0; i < edges.length && width > 1e-4; i++) {
            double distance = Math.max(0, Math.max(edges[i] - high.u, low.u - edges[i]));
            strip = Math.min(strip, 0.8 * Math.sqrt(distance * (distance + width)));
        }
        return strip;
    }

    private double steepness(Point point) {
        return cell.steepness(point.logH, point.slope, 0) * scale * point.factorSlope;
    }

    /**
     * Notes the derivatives of log K at a floor, given the tail above it. Leaves log K, with its derivatives by the
     * floor, in {@code out}.
     */
    void note(Point floor, TailIntegral tail, double[] notes, int at, Jet out) {
        double logMean = floor.logAtom;
        double atom = logMean > Double.NEGATIVE_INFINITY ? 1 : 0;
        double gap = floor.logAtom - tail.level;
        double unit;
        if (own * tail.mass > 0) {
            // One exponential gives both parts of K, each relative to the larger.
            double ratio = FastExp.of(-Math.abs(gap));
            atom = gap > 0 ? 1 : ratio;
            unit = gap > 0 ? ratio : 1;
            double sum = atom + own * tail.mass * unit;
            logMean = (gap > 0 ? floor.logAtom : tail.level) + Math.log(sum);
            atom /= sum;
            unit = Math.min(MOST_TAIL, unit / sum);
        } else {
            unit = tail.mass > 0 ? Math.min(MOST_TAIL, FastExp.of(-gap)) : 0;
        }
        double weighted = own * unit;
        if (!(atom > 1e-100)) {
            atom = 0;
        }
        double e = floor.e;
        double x = floor.factor;
        double first = atom > 0 ? atom * floor.slope : 0;
        double second = atom > 0 ? atom * (floor.second + floor.slope * floor.slope) : 0;
        double rate = scale * floor.factorSlope;

        double byLocation = first + weighted * tail.slope;
        double byScale = first * x + weighted * tail.slopeX;
        double byOwn = -atom * e + unit * tail.mass - weighted * tail.e;
        double byFloor = first * rate;
        double byFloorFloor = second * rate * rate + first * scale * floor.factorSecond + byFloor * own * e;
        double byOwnOwn = atom * e * e - 2 * unit * tail.e + weighted * tail.ee;
        double locationOwn = -first * e + unit * tail.slope - weighted * tail.slopeE;
        double scaleOwn = -first * x * e + unit * tail.slopeX - weighted * tail.slopeXe;
        double scaleFloor = second * x * rate + first * floor.factorSlope;
        double ownRate = rates.own();
        double byShare = byOwn * ownRate + byFloor * floorRate;

        notes[at] = byLocation;
        notes[at + 1] = byScale;
        notes[at + 2] = byShare;
        notes[at + 3] = second + weighted * tail.second - byLocation * byLocation;
        notes[at + 4] = second * x + weighted * tail.secondX - byScale * byLocation;
        notes[at + 5] = second * x * x + weighted * tail.secondXx - byScale * byScale;
        notes[at + 6] = locationOwn * ownRate + second * rate * floorRate - byShare * byLocation;
        notes[at + 7] = scaleOwn * ownRate + scaleFloor * floorRate - byShare * byScale;
        notes[at + 8] = byOwnOwn * ownRate * ownRate
                - 2 * e * byFloor * ownRate * floorRate
                + byFloorFloor * floorRate * floorRate
                + byOwn * rates.ownSecond()
                + byFloor * floorSecond
                - byShare * byShare;
        out.set(logMean, byFloor, byFloorFloor - byFloor * byFloor);
    }

    /** Returns log K at a floor, given the tail above it. */
    double logMean(Point floor, TailIntegral tail) {
        double weighted = own * tail.mass;
        if (!(weighted > 0)) {
            return floor.logAtom;
        }
        double gap = floor.logAtom - tail.level;
        return gap > 0
                ? floor.logAtom + Math.log(1 + weighted * FastExp.of(-gap))
                : tail.level + Math.log(weighted + FastExp.of(gap));
    }
}

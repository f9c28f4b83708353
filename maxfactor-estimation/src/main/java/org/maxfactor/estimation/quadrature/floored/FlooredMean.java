package org.maxfactor.estimation.quadrature.floored;

import org.maxfactor.api.Aggregator;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.estimation.quadrature.FastExp;
import org.maxfactor.estimation.quadrature.Jet;

/**
 * K = atom + w * tail for one category, and the derivatives of its log.
 *
 * <p>K depends on the location and the scale through h, on the own factor's weight w through exp(-w E), and on the
 * floor y through the atom alone, since what the atom gains by E the tail loses. Each derivative of K is thus the
 * atom's plus a moment of the {@link TailIntegral}. The share moves both w and y.
 */
final class FlooredMean {
    /** At weight 0 the tail is no part of K and can dwarf it; any huge slope then tells the optimiser the same. */
    static final double MOST_TAIL = 1e26;

    /** An atom with less of K than this is dropped, since the derivatives of h can overflow where h is so small. */
    static final double LEAST_ATOM = 1e-100;

    private final double own;
    private final double scale;

    /** The first two derivatives of w, and of y, by the share's coordinate. */
    final double ownRate;

    final double ownSecond;
    final double floorRate;
    final double floorSecond;

    /** The atom over K, at the last floor. */
    double atom;

    /** The derivatives by the floor of the three scores there, which a group needs of its members. */
    final double[] scoresByFloor = new double[3];

    /** What turns a moment of the tail into a fraction of K, at the last floor. */
    private double unit;

    FlooredMean(ConditionalLaw law, Aggregator.Derivatives rates, double scale) {
        this.scale = scale;
        own = law.own();
        ownRate = rates.own();
        ownSecond = rates.ownSecond();
        floorRate = law.global() > 0 ? rates.global() / law.global() : 0;
        floorSecond = law.global() > 0 ? rates.globalSecond() / law.global() - floorRate * floorRate : 0;
    }

    /** Returns log K at a floor, given the tail above it. */
    double log(Point floor, TailMoments tail) {
        double gap = floor.logAtom - tail.level;
        if (!(own * tail.mass > 0)) {
            atom = floor.logAtom > Double.NEGATIVE_INFINITY ? 1 : 0;
            unit = tail.mass > 0 ? Math.min(MOST_TAIL, FastExp.of(-gap)) : 0;
            return floor.logAtom;
        }
        // One exponential gives both parts of K, each relative to the larger.
        double ratio = FastExp.of(-Math.abs(gap));
        double atomPart = gap > 0 ? 1 : ratio;
        double tailUnit = gap > 0 ? ratio : 1;
        double sum = atomPart + own * tail.mass * tailUnit;
        atom = atomPart / sum;
        unit = Math.min(MOST_TAIL, tailUnit / sum);
        return (gap > 0 ? floor.logAtom : tail.level) + Math.log(sum);
    }

    /**
     * Writes the derivatives of log K by the parameters into an outer node's notes. Leaves log K, with its derivatives
     * by the floor, in {@code out}.
     */
    void differentiate(Point floor, TailMoments tail, double[] notes, int at, Jet out) {
        double logMean = log(floor, tail);
        double e = floor.e;
        double x = floor.factor;
        double predictorRate = scale * floor.factorSlope;
        double ownUnit = own * unit;

        // The atom over K, and the same with h' and h'' in place of h.
        double atomH = atom > LEAST_ATOM ? atom : 0;
        double atomSlope = atomH > 0 ? atomH * floor.slope : 0;
        double atomSecond = atomH > 0 ? atomH * (floor.second + floor.slope * floor.slope) : 0;

        // The derivatives of K by location, scale, w and y, each over K.
        double byLocation = atomSlope + ownUnit * tail.slope;
        double byScale = atomSlope * x + ownUnit * tail.slopeX;
        double byOwn = -atomH * e + unit * tail.mass - ownUnit * tail.e;
        double byFloor = atomSlope * predictorRate;
        double byLocationLocation = atomSecond + ownUnit * tail.second;
        double byLocationScale = atomSecond * x + ownUnit * tail.secondX;
        double byLocationOwn = -atomSlope * e + unit * tail.slope - ownUnit * tail.slopeE;
        double byLocationFloor = atomSecond * predictorRate;
        double byScaleScale = atomSecond * x * x + ownUnit * tail.secondXx;
        double byScaleOwn = -atomSlope * x * e + unit * tail.slopeX - ownUnit * tail.slopeXe;
        double byScaleFloor = atomSecond * x * predictorRate + atomSlope * floor.factorSlope;
        double byOwnOwn = atomH * e * e - 2 * unit * tail.e + ownUnit * tail.ee;
        double byOwnFloor = -e * byFloor;
        double byFloorFloor =
                byLocationFloor * predictorRate + atomSlope * scale * floor.factorSecond + byFloor * own * e;

        double byShare = byShare(byOwn, byFloor);
        double byLocationShare = byShare(byLocationOwn, byLocationFloor);
        double byScaleShare = byShare(byScaleOwn, byScaleFloor);
        double byShareShare = byShareShare(byOwn, byFloor, byOwnOwn, byOwnFloor, byFloorFloor);

        // (log K)'' = K'' / K - (K' / K)^2.
        notes[at] = byLocation;
        notes[at + 1] = byScale;
        notes[at + 2] = byShare;
        notes[at + 3] = byLocationLocation - byLocation * byLocation;
        notes[at + 4] = byLocationScale - byScale * byLocation;
        notes[at + 5] = byScaleScale - byScale * byScale;
        notes[at + 6] = byLocationShare - byShare * byLocation;
        notes[at + 7] = byScaleShare - byShare * byScale;
        notes[at + 8] = byShareShare - byShare * byShare;
        scoresByFloor[0] = byLocationFloor - byLocation * byFloor;
        scoresByFloor[1] = byScaleFloor - byScale * byFloor;
        scoresByFloor[2] = byOwnFloor * ownRate + byFloorFloor * floorRate - byShare * byFloor;
        out.set(logMean, byFloor, byFloorFloor - byFloor * byFloor);
    }

    /** The chain rule, from w and y to the share. */
    double byShare(double byOwn, double byFloor) {
        return byOwn * ownRate + byFloor * floorRate;
    }

    double byShareShare(double byOwn, double byFloor, double byOwnOwn, double byOwnFloor, double byFloorFloor) {
        return byOwnOwn * ownRate * ownRate
                + 2 * byOwnFloor * ownRate * floorRate
                + byFloorFloor * floorRate * floorRate
                + byOwn * ownSecond
                + byFloor * floorSecond;
    }
}

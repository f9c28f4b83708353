package org.maxfactor.estimation.quadrature.floored;

import org.maxfactor.estimation.quadrature.FastExp;

/**
 * The sums over a tail's nodes that K and its derivatives need, all relative to exp(level). In their names, slope is
 * h'/h and second is h''/h by the predictor, x is the factor, and e is E.
 */
class TailMoments {
    /** How far a node may lie above the level before that is raised, and below it before it is dropped. */
    static final double LEVEL_ABOVE = 50;

    private static final double LEVEL_BELOW = 100;

    double level = Double.NEGATIVE_INFINITY;
    double mass;
    double slope;
    double slopeX;
    double e;
    double second;
    double secondX;
    double secondXx;
    double slopeE;
    double slopeXe;
    double ee;

    /** Adds a node, and returns whether it counts. */
    final boolean add(Point node, double width) {
        double value = node.logTailDensity();
        if (value > level + LEVEL_ABOVE) {
            raiseLevelTo(value);
        }
        if (!(value > level - LEVEL_BELOW)) {
            return false;
        }
        double weight = width * FastExp.of(value - level);
        double first = weight * node.slope;
        double bent = weight * node.second + first * node.slope;
        double x = node.factor;
        mass += weight;
        slope += first;
        slopeX += first * x;
        e += weight * node.e;
        second += bent;
        secondX += bent * x;
        secondXx += bent * x * x;
        slopeE += first * node.e;
        slopeXe += first * x * node.e;
        ee += weight * node.e * node.e;
        return true;
    }

    /** Leaves no node, at a level. */
    final void clear(double level) {
        this.level = level;
        mass = 0;
        slope = 0;
        slopeX = 0;
        e = 0;
        second = 0;
        secondX = 0;
        secondXx = 0;
        slopeE = 0;
        slopeXe = 0;
        ee = 0;
    }

    final void set(TailMoments other) {
        clear(other.level);
        addMultiple(1, other);
    }

    /** Adds a multiple of sums that have the same level. */
    final void addMultiple(double factor, TailMoments other) {
        mass += factor * other.mass;
        slope += factor * other.slope;
        slopeX += factor * other.slopeX;
        e += factor * other.e;
        second += factor * other.second;
        secondX += factor * other.secondX;
        secondXx += factor * other.secondXx;
        slopeE += factor * other.slopeE;
        slopeXe += factor * other.slopeXe;
        ee += factor * other.ee;
    }

    final void raiseLevelTo(double value) {
        rescale(FastExp.of(level - value));
        level = value;
    }

    final void rescale(double factor) {
        mass *= factor;
        slope *= factor;
        slopeX *= factor;
        e *= factor;
        second *= factor;
        secondX *= factor;
        secondXx *= factor;
        slopeE *= factor;
        slopeXe *= factor;
        ee *= factor;
    }
}

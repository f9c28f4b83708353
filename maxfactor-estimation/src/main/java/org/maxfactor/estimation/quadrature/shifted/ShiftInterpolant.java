package org.maxfactor.estimation.quadrature.shifted;

import org.maxfactor.estimation.quadrature.Curve;

/**
 * One cell's log K as a polynomial in the shift, for a normal own factor.
 *
 * <p>Log K is nearly a parabola. So its value and two derivatives at two or three shifts give it at all the outer
 * nodes, and the heat equation gives the derivatives by the spread. The polynomial is in Newton's form, and takes more
 * shifts until its last terms are negligible where the outer nodes have their mass.
 */
final class ShiftInterpolant {
    /** The shifts in the order in which they are taken, in units of about the outer posterior's deviation. */
    private static final double[] POINTS = {1.6, -1.6, 0, 3.2, -3.2, 4.8, -4.8};

    /** Each shift gives three terms. */
    private static final int PER_POINT = 3;

    static final int MOST_TERMS = PER_POINT * POINTS.length;

    /** A unit is at least this part of K's own width, or the rule's error would swamp the fourth derivative. */
    private static final double LEAST_UNIT = 0.2;

    /** The k-th term is a coefficient times the product of the distances from the first k of these. */
    private static final double[] KNOTS = new double[MOST_TERMS];

    /** One over the distance from the k-th knot back to the j-th before it. */
    private static final double[][] INVERSE_GAPS = new double[MOST_TERMS][];

    static {
        for (int k = 0; k < MOST_TERMS; k++) {
            KNOTS[k] = POINTS[k / PER_POINT];
            INVERSE_GAPS[k] = new double[k + 1];
            for (int j = k % PER_POINT + 1; j <= k; j++) {
                INVERSE_GAPS[k][j] = 1 / (KNOTS[k] - KNOTS[k - j]);
            }
        }
    }

    private final double[] coefficients = new double[MOST_TERMS];

    /** The divided differences that end at the last knot. */
    private final double[] differences = new double[MOST_TERMS];

    private double middle;
    private double unit;
    private double inverseUnit;
    private double spread;
    private int terms;

    /** Adds to each term's weight its size at a point, in units, without its coefficient and times a mass. */
    static void weigh(double point, double mass, double[] weights) {
        double size = mass;
        for (int k = 0; k < MOST_TERMS; k++) {
            weights[k] += size;
            size *= Math.abs(point - KNOTS[k]);
        }
    }

    /** Forgets all, and prepares for shifts with this mean and deviation. */
    void start(Curve cell, double middle, double deviation, double spread) {
        this.middle = middle;
        this.spread = spread;
        unit = Math.max(deviation, LEAST_UNIT * Math.sqrt(spread * spread + 1 / cell.information()));
        inverseUnit = 1 / unit;
        terms = 0;
    }

    /** Returns the next shift to take; NaN if there is none. */
    double next() {
        return terms < MOST_TERMS ? middle + unit * KNOTS[terms] : Double.NaN;
    }

    /** Takes log K at that shift. */
    void add(LogMean exact) {
        for (int repeat = 0; repeat < PER_POINT; repeat++, terms++) {
            double[] inverseGaps = INVERSE_GAPS[terms];
            double difference = repeat == 0
                    ? exact.value
                    : repeat == 1 ? unit * exact.byShift : unit * unit * exact.byShiftShift / 2;
            for (int j = repeat; j < terms; j++) {
                double higher = (difference - differences[j]) * inverseGaps[j + 1];
                differences[j] = difference;
                difference = higher;
            }
            differences[terms] = difference;
            coefficients[terms] = difference;
        }
    }

    /** Returns log K at the first shift. */
    double level() {
        return coefficients[0];
    }

    /**
     * Returns the size of the last term under these weights, which overstates the error. In case that term is small by
     * chance, it is taken to be at least what the two before it predict.
     */
    double error(double[] weights) {
        if (terms <= PER_POINT) {
            return Double.POSITIVE_INFINITY;
        }
        double last = Math.abs(coefficients[terms - 1]) * weights[terms - 1];
        double before = Math.abs(coefficients[terms - 2]) * weights[terms - 2];
        double earlier = Math.abs(coefficients[terms - 3]) * weights[terms - 3];
        return Math.max(last, before < earlier ? before * before / earlier : before);
    }

    /** Horner's scheme, with the Taylor coefficients up to the fourth. */
    void evaluate(double shift, LogMean out) {
        double point = (shift - middle) * inverseUnit;
        double value = coefficients[terms - 1];
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (int k = terms - 2; k >= 0; k--) {
            double distance = point - KNOTS[k];
            fourth = fourth * distance + third;
            third = third * distance + second;
            second = second * distance + first;
            first = first * distance + value;
            value = value * distance + coefficients[k];
        }
        double square = inverseUnit * inverseUnit;
        out.setNormal(
                spread,
                value,
                first * inverseUnit,
                2 * second * square,
                6 * third * square * inverseUnit,
                24 * fourth * square * square);
    }
}

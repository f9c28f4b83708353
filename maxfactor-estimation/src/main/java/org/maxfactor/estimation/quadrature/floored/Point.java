package org.maxfactor.estimation.quadrature.floored;

/** A {@link FlooredCell} at one value of the coordinate. The rules fill the same point again and again. */
final class Point {
    double u;

    /** E = exp(-u), which is -log F. */
    double e;

    /** The factor x at u, and its first two derivatives by u. */
    double factor;

    double factorSlope;
    double factorSecond;

    /** Log h, and its first two derivatives by the predictor. */
    double logH;

    double slope;
    double second;

    /** The first derivative of log h by u, and the size of the second. */
    double rise;

    double curvature;

    /** The log of exp(-w E) h: the part of K in which the own factor stays below a floor at u. */
    double logAtom;

    /** Returns the log of E exp(-w E) h, which a {@link TailIntegral} integrates. */
    double logTailDensity() {
        return logAtom - u;
    }
}

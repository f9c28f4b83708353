package org.maxfactor.estimation.quadrature;

import org.jspecify.annotations.Nullable;

/**
 * A smooth function with two derivatives, tabulated on demand as polynomial pieces.
 *
 * <p>A piece is several times faster than a provider's special functions. It is used only where it matches them to
 * rounding; elsewhere, as near the end of a support, the function itself is called.
 */
final class PiecewiseChebyshev {

    /** Pieces cover the arguments up to this size, beyond which no usual link or factor is met. */
    private static final int RANGE = 40;

    /** Pieces this short, with this many terms, match a function that is smooth on the scale of 1 to rounding. */
    private static final int PIECES_PER_UNIT = 32;

    private static final int TERMS = 8;
    private static final double RELATIVE_TOLERANCE = 1e-14;

    /** Where a piece is held against the function: at its ends, where it errs most, and between its nodes. */
    private static final double[] CHECKS = {-1, -0.5, 0.17, 1};

    private static final Piece UNFIT = new Piece(Double.NaN, new double[TERMS]);

    /** The function to tabulate. */
    interface Exact {
        void evaluate(double x, Jet out);
    }

    /** A polynomial in the distance from a centre. Final fields make it safe to share between threads. */
    static final class Piece {
        final double centre;
        final double c0;
        private final double c1;
        private final double c2;
        private final double c3;
        private final double c4;
        private final double c5;
        private final double c6;
        private final double c7;

        /** A centre of NaN marks a piece that does not fit. */
        private Piece(double centre, double[] c) {
            this.centre = centre;
            c0 = c[0];
            c1 = c[1];
            c2 = c[2];
            c3 = c[3];
            c4 = c[4];
            c5 = c[5];
            c6 = c[6];
            c7 = c[7];
        }

        boolean fits() {
            return !Double.isNaN(centre);
        }

        /** Evaluates {@code constant} plus a weighted sum of two pieces with one centre, without their own constants. */
        static void blend(double constant, double v, Piece a, double w, Piece b, double x, Jet out) {
            double t = x - a.centre;
            double c1 = v * a.c1 + w * b.c1;
            double c2 = v * a.c2 + w * b.c2;
            double c3 = v * a.c3 + w * b.c3;
            double c4 = v * a.c4 + w * b.c4;
            double c5 = v * a.c5 + w * b.c5;
            double c6 = v * a.c6 + w * b.c6;
            double c7 = v * a.c7 + w * b.c7;
            // Pairs of terms, which a processor works on side by side, are faster than Horner's one chain.
            double t2 = t * t;
            double t4 = t2 * t2;
            out.value = constant + (c1 * t + t2 * (c2 + c3 * t) + t4 * (c4 + c5 * t + t2 * (c6 + c7 * t)));
            out.slope = c1 + 2 * c2 * t + t2 * (3 * c3 + 4 * c4 * t) + t4 * (5 * c5 + 6 * c6 * t + 7 * c7 * t2);
            out.second = 2 * c2 + 6 * c3 * t + t2 * (12 * c4 + 20 * c5 * t) + t4 * (30 * c6 + 42 * c7 * t);
        }

        /** Does what a blend with nothing would, in half the time. */
        private void evaluate(double x, Jet out) {
            double t = x - centre;
            double t2 = t * t;
            double t4 = t2 * t2;
            out.value = c0 + (c1 * t + t2 * (c2 + c3 * t) + t4 * (c4 + c5 * t + t2 * (c6 + c7 * t)));
            out.slope = c1 + 2 * c2 * t + t2 * (3 * c3 + 4 * c4 * t) + t4 * (5 * c5 + 6 * c6 * t + 7 * c7 * t2);
            out.second = 2 * c2 + 6 * c3 * t + t2 * (12 * c4 + 20 * c5 * t) + t4 * (30 * c6 + 42 * c7 * t);
        }
    }

    private final Exact exact;
    private final double absoluteTolerance;
    private final @Nullable Piece[] pieces = new Piece[2 * RANGE * PIECES_PER_UNIT + 1];

    PiecewiseChebyshev(Exact exact, double absoluteTolerance) {
        this.exact = exact;
        this.absoluteTolerance = absoluteTolerance;
    }

    void evaluate(double x, Jet out) {
        Piece piece = piece(x);
        if (piece.fits()) {
            piece.evaluate(x, out);
        } else {
            exact.evaluate(x, out);
        }
    }

    /** Returns the piece around a point. Two threads may both build it, with the same result. */
    Piece piece(double x) {
        if (!(Math.abs(x) < RANGE)) {
            return UNFIT;
        }
        int index = (int) ((x + RANGE) * PIECES_PER_UNIT);
        Piece piece = pieces[index];
        if (piece == null) {
            piece = build((index + 0.5) / PIECES_PER_UNIT - RANGE);
            pieces[index] = piece;
        }
        return piece;
    }

    /** Interpolates at Chebyshev points: divided differences first, then their expansion in powers. */
    private Piece build(double centre) {
        double radius = 0.5 / PIECES_PER_UNIT;
        double[] t = new double[TERMS];
        double[] c = new double[TERMS];
        Jet jet = new Jet();
        for (int i = 0; i < TERMS; i++) {
            double x = centre - radius * Math.cos(Math.PI * (i + 0.5) / TERMS);
            t[i] = x - centre;
            exact.evaluate(x, jet);
            c[i] = jet.value;
        }
        for (int order = 1; order < TERMS; order++) {
            for (int i = TERMS - 1; i >= order; i--) {
                c[i] = (c[i] - c[i - 1]) / (t[i] - t[i - order]);
            }
        }
        for (int order = TERMS - 2; order >= 0; order--) {
            for (int i = order; i < TERMS - 1; i++) {
                c[i] -= t[order] * c[i + 1];
            }
        }
        Piece piece = new Piece(centre, c);
        for (double check : CHECKS) {
            double x = centre + radius * check;
            exact.evaluate(x, jet);
            double wanted = jet.value;
            piece.evaluate(x, jet);
            if (!Double.isFinite(wanted)
                    || !(Math.abs(jet.value - wanted) <= absoluteTolerance + RELATIVE_TOLERANCE * Math.abs(wanted))) {
                return UNFIT;
            }
        }
        return piece;
    }
}

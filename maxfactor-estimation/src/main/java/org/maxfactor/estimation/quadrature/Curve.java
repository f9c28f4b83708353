package org.maxfactor.estimation.quadrature;

import org.jspecify.annotations.Nullable;

/**
 * A smooth function with two derivatives, tabulated on demand as polynomial pieces.
 *
 * <p>A piece is several times faster than a provider's special functions. It is used only where it matches them to
 * rounding; elsewhere, as near the end of a support, the function itself is called.
 */
final class Curve {
    private static final int RANGE = 40;
    private static final int PIECES_PER_UNIT = 16;
    private static final int TERMS = 9;
    private static final double RELATIVE_TOLERANCE = 1e-14;
    private static final double[] CHECKS = {-1, -0.5, 0.17, 1};
    private static final Piece UNFIT = new Piece(new double[0]);

    /** The function to tabulate. */
    interface Exact {
        void evaluate(double x, Jet out);
    }

    /** The final field makes a piece safe to share; two threads may both build it, with the same result. */
    private static final class Piece {
        final double[] coefficients;

        Piece(double[] coefficients) {
            this.coefficients = coefficients;
        }
    }

    private final Exact exact;
    private final double absoluteTolerance;
    private final @Nullable Piece[] pieces = new Piece[2 * RANGE * PIECES_PER_UNIT];

    Curve(Exact exact, double absoluteTolerance) {
        this.exact = exact;
        this.absoluteTolerance = absoluteTolerance;
    }

    void evaluate(double x, Jet out) {
        if (x > -RANGE && x < RANGE - 1) {
            int index = (int) ((x + RANGE) * PIECES_PER_UNIT);
            Piece piece = pieces[index];
            if (piece == null) {
                piece = build(centre(index));
                pieces[index] = piece;
            }
            if (piece.coefficients.length == TERMS) {
                polynomial(piece.coefficients, x - centre(index), out);
                return;
            }
        }
        exact.evaluate(x, out);
    }

    private static double centre(int index) {
        return (index + 0.5) * (1.0 / PIECES_PER_UNIT) - RANGE;
    }

    private static void polynomial(double[] c, double t, Jet out) {
        double value = c[TERMS - 1];
        double slope = 0;
        double half = 0;
        for (int i = TERMS - 2; i >= 0; i--) {
            half = half * t + slope;
            slope = slope * t + value;
            value = value * t + c[i];
        }
        out.set(value, slope, 2 * half);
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
        for (double check : CHECKS) {
            double x = centre + radius * check;
            exact.evaluate(x, jet);
            double wanted = jet.value;
            polynomial(c, x - centre, jet);
            if (!Double.isFinite(wanted)
                    || !(Math.abs(jet.value - wanted) <= absoluteTolerance + RELATIVE_TOLERANCE * Math.abs(wanted))) {
                return UNFIT;
            }
        }
        return new Piece(c);
    }
}

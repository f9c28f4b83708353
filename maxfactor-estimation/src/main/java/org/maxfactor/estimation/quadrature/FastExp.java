package org.maxfactor.estimation.quadrature;

/**
 * The exponential to within two ulps, in a form that the compiler can inline. The rules spend much of their time on it,
 * and {@link Math#exp} is a call that spills every register.
 */
public final class FastExp {

    private static final int BITS = 8;
    private static final int STEPS = 1 << BITS;

    /** Log 2 / STEPS in two parts, of which the first has so few digits that its multiples are exact. */
    private static final double STEP_HIGH = 0x1.62e42fep-1 / STEPS;

    private static final double STEP_LOW = 0x1.f473de6af278fp-30 / STEPS;

    /** Adding this rounds to a whole number, and leaves that in the low bits. */
    private static final double ROUNDER = 0x1.8p52;

    private static final long[] POWERS = new long[STEPS];

    static {
        for (int i = 0; i < STEPS; i++) {
            POWERS[i] = Double.doubleToRawLongBits(StrictMath.pow(2, (double) i / STEPS));
        }
    }

    private FastExp() {}

    public static double of(double x) {
        if (!(Math.abs(x) < 700)) {
            return Math.exp(x);
        }
        double rounded = x * (STEPS / 0.6931471805599453) + ROUNDER;
        int steps = (int) Double.doubleToRawLongBits(rounded);
        rounded -= ROUNDER;
        double rest = x - rounded * STEP_HIGH - rounded * STEP_LOW;
        double power = Double.longBitsToDouble(POWERS[steps & (STEPS - 1)] + ((long) (steps >> BITS) << 52));
        double square = rest * rest;
        return power + power * (rest + square * (0.5 + rest * (1.0 / 6) + square * (1.0 / 24)));
    }
}

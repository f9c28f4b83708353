package org.maxfactor.estimation.quadrature;

/** The normal density and distribution function to four digits or more, for a look-up and a few products. */
public final class NormalTable {
    /** Beyond this the density counts as 0. */
    private static final int REACH = 8;

    private static final int STEPS_PER_UNIT = 64;

    /** At each step the density, and then the distribution function. */
    private static final double[] VALUES = new double[2 * (2 * REACH * STEPS_PER_UNIT + 1)];

    static {
        for (int i = 0; 2 * i < VALUES.length; i++) {
            double t = (double) i / STEPS_PER_UNIT - REACH;
            VALUES[2 * i] = Math.exp(StandardLaw.BELL.logDensity(t));
            VALUES[2 * i + 1] = Math.exp(StandardLaw.BELL.logCdf(t));
        }
    }

    public double density;
    public double cdf;

    /** Sets both, from the nearest step's Taylor series. */
    public void look(double t) {
        if (!(Math.abs(t) < REACH)) {
            density = 0;
            cdf = t > 0 ? 1 : 0;
            return;
        }
        int i = (int) (t * STEPS_PER_UNIT + (REACH * STEPS_PER_UNIT + 0.5));
        double near = i * (1.0 / STEPS_PER_UNIT) - REACH;
        double rest = t - near;
        double first = VALUES[2 * i] * rest;
        density = VALUES[2 * i] + first * (0.5 * (near * near - 1) * rest - near);
        cdf = VALUES[2 * i + 1] + first * (1 - 0.5 * near * rest);
    }
}

package org.maxfactor.api.internal;

import java.util.function.DoubleUnaryOperator;

/**
 * The first two derivatives of a function on an interval, from the quartic through five equally spaced values. Near an
 * end the points move inside, so the function is never called outside the interval.
 */
public record Differences(double first, double second) {
    /** The usual step, for an interval at least 1 long. It leaves errors of about 1e-12 and 1e-8. */
    public static final double STEP = 1e-3;

    /** Differentiates at a point from {@code lower} to {@code upper}. A shorter interval than 1 scales the step. */
    public static Differences of(DoubleUnaryOperator function, double at, double lower, double upper, double step) {
        double h = step * Math.min(1, upper - lower);
        if (!(h > 0)) {
            return new Differences(0, 0);
        }
        double centre = Math.max(lower + 2 * h, Math.min(upper - 2 * h, at));
        double[] f = new double[5];
        for (int i = 0; i < f.length; i++) {
            f[i] = function.applyAsDouble(Math.max(lower, Math.min(upper, centre + (i - 2) * h)));
        }
        double d1 = (8 * (f[3] - f[1]) - (f[4] - f[0])) / 12;
        double d2 = (16 * (f[3] + f[1] - 2 * f[2]) - (f[4] + f[0] - 2 * f[2])) / 12;
        double d3 = ((f[4] - f[0]) - 2 * (f[3] - f[1])) / 2;
        double d4 = (f[4] + f[0] - 2 * f[2]) - 4 * (f[3] + f[1] - 2 * f[2]);
        double t = (at - centre) / h;
        return new Differences((d1 + t * (d2 + t * (d3 / 2 + t * d4 / 6))) / h, (d2 + t * (d3 + t * d4 / 2)) / (h * h));
    }
}

package org.maxfactor.api;

/**
 * Computes log(1 - p) from log p, in the innermost loop of a likelihood.
 *
 * <p>It avoids {@link Math#log1p} and {@link Math#expm1}, which are native calls on Java 17.
 */
final class LogComplement {
    /** log(sinh(t/2) / (t/2)) in powers of t^2, highest first: B_2n / (2n (2n)!), with the Bernoulli numbers B. */
    private static final double[] SERIES = {
        1 / 1046139494400.0,
        -691 / 15692092416000.0,
        1 / 479001600.0,
        -1 / 9676800.0,
        1 / 181440.0,
        -1 / 2880.0,
        1 / 24.0
    };

    private LogComplement() {}

    static double of(double logP) {
        if (logP >= 0) {
            return Double.NEGATIVE_INFINITY;
        }
        if (logP > -0.7) {
            // 1 - exp(-t) = t exp(-t/2) sinh(t/2) / (t/2), in which nothing cancels.
            double square = logP * logP;
            double series = 0;
            for (double coefficient : SERIES) {
                series = (series + coefficient) * square;
            }
            return Math.log(-logP) + (0.5 * logP + series);
        }
        double p = Math.exp(logP);
        double rounded = 1 - p;
        // The second term puts back what rounding 1 - p lost.
        return Math.log(rounded) + ((1 - rounded) - p) / rounded;
    }
}

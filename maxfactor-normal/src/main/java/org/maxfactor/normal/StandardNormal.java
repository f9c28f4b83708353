package org.maxfactor.normal;

import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.maxfactor.api.Distribution;

/** The standard normal distribution, from 1 - Phi(x) = erfcx(x / sqrt 2) exp(-x^2 / 2) / 2. */
abstract class StandardNormal extends Symmetric {
    private static final double ROOT_TWO = Math.sqrt(2);
    private static final double ROOT_HALF = Math.sqrt(0.5);
    private static final double LOG_ROOT_TWO_PI = 0.9189385332046728;
    private static final double LOG_HALF = Math.log(0.5);
    private static final double LOG_FOUR_PI = Math.log(4 * Math.PI);

    /** Below this logarithm a probability nears underflow, so the inverse cannot go through it. */
    private static final double LOG_TINY = -700;

    /** Beyond this point the tail's probability is 0 as a double. */
    private static final double TAIL_END = 40;

    @Override
    public final double logDensity(double x) {
        return -0.5 * x * x - LOG_ROOT_TWO_PI;
    }

    @Override
    public final double logDensitySlope(double x) {
        return -x;
    }

    @Override
    public final double logSurvival(double x) {
        return x >= 0 ? Math.log(0.5 * Erfcx.value(x * ROOT_HALF)) - 0.5 * x * x : log1p(-tail(-x));
    }

    @Override
    public final double survival(double x) {
        return x >= 0 ? tail(x) : 1 - tail(-x);
    }

    @Override
    public final double inverseLogSurvival(double logP) {
        return logP > LOG_HALF ? -inverseLogTail(Distribution.logComplement(logP)) : inverseLogTail(logP);
    }

    /** Returns 1 - Phi(x) for x of at least 0. */
    private static double tail(double x) {
        if (x > TAIL_END) {
            return 0;
        }
        // exp would magnify the rounding error of x^2 by x^2 / 2. Splitting x in two recovers that error.
        double square = x * x;
        double high = (float) x;
        double low = x - high;
        double lost = (high * high - square) + 2 * high * low + low * low;
        return 0.5 * Erfcx.value(x * ROOT_HALF) * (1 - 0.5 * lost) * Math.exp(-0.5 * square);
    }

    private double inverseLogTail(double logP) {
        if (logP > LOG_TINY) {
            return ROOT_TWO * InverseErfc.value(2 * Math.exp(logP));
        }
        if (logP == Double.NEGATIVE_INFINITY) {
            return Double.POSITIVE_INFINITY;
        }
        // From 1 - Phi(x) ~ phi(x) / x. The start is within 1e-4 at LOG_TINY, and exact to rounding from -1e10 on.
        double x = ROOT_TWO * Math.sqrt(-logP - 0.5 * (LOG_FOUR_PI + Math.log(-logP)));
        for (int step = 0; step < 2 && logP > -1e10; step++) {
            // Newton's step; x + 1/x is the hazard rate to six digits.
            x += (logSurvival(x) - logP) / (x + 1 / x);
        }
        return x;
    }
}

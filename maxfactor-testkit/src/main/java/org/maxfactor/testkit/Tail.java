package org.maxfactor.testkit;

import java.util.function.DoubleUnaryOperator;
import org.maxfactor.api.Distribution;

/**
 * One tail of a distribution, so that a check is written once for both.
 *
 * @param label names the distribution and the function in a failure
 * @param direction 1 if the log-probability rises with x, and -1 if it falls
 */
record Tail(String label, Distribution law, int direction) {
    /** Rounding in a provider may act like moving its argument by this many ulps. */
    static final int ULPS = 16;

    /** The relative error allowed in a log-probability, beyond what those ulps cause. */
    static final double RELATIVE = 1e-11;

    private static final int PANELS = 128;

    double logProbability(double x) {
        return direction > 0 ? law.logCdf(x) : law.logSurvival(x);
    }

    double inverse(double logP) {
        return direction > 0 ? law.inverseLogCdf(logP) : law.inverseLogSurvival(logP);
    }

    /** Returns whether the log-probability passes through {@code logP} within a few ulps of {@code size} from x. */
    boolean reaches(double logP, double x, double size) {
        // An infinite x is right if the true one lies beyond the largest double.
        double finite = Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, x));
        double step = direction * ULPS * Math.ulp(Math.min(Double.MAX_VALUE, Math.max(1, size)));
        double slack = -RELATIVE * logP + Double.MIN_NORMAL;
        return logProbability(finite - step) <= logP + slack && logProbability(finite + step) >= logP - slack;
    }

    /** Returns the stretch over which the tail's probability falls by about a fifth, from exp(logP). */
    Stretch stretch(double logP) {
        return new Stretch(inverse(logP - 0.25), inverse(logP));
    }

    /** The points from one further out in a tail to one further in. */
    record Stretch(double outer, double inner) {

        /** Returns the part of the stretch that one ulp of x takes up; NaN or infinite if doubles cannot span it. */
        double graininess() {
            return Math.ulp(Math.max(1, Math.max(Math.abs(outer), Math.abs(inner)))) / Math.abs(inner - outer);
        }

        /** Integrates from the outer point to the inner one by Simpson's rule. */
        double integral(DoubleUnaryOperator function) {
            double step = (inner - outer) / PANELS;
            double sum = 0;
            for (int i = 0; i <= PANELS; i++) {
                int weight = i == 0 || i == PANELS ? 1 : 2 + 2 * (i % 2);
                sum += weight * (step * function.applyAsDouble(outer + i * step));
            }
            return sum / 3;
        }
    }
}

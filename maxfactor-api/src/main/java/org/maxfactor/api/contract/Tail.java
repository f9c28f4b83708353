package org.maxfactor.api.contract;

import org.maxfactor.api.Distribution;
import org.maxfactor.api.contract.Fault.Place;

/** One tail of a distribution, so that a rule is written once for both. */
record Tail(Distribution law, boolean upper) {
    /** Rounding in a provider may act like moving its argument by this many ulps. */
    static final int ULPS = 16;

    /** The relative error allowed in a log-probability, beyond what those ulps cause. */
    static final double RELATIVE = 1e-11;

    /** Returns 1 if the log-probability rises with x, and -1 if it falls. */
    int direction() {
        return upper ? -1 : 1;
    }

    Tail other() {
        return new Tail(law, !upper);
    }

    String function() {
        return upper ? "logSurvival" : "logCdf";
    }

    String inverseFunction() {
        return upper ? "inverseLogSurvival" : "inverseLogCdf";
    }

    double logProbability(double x) {
        return upper ? law.logSurvival(x) : law.logCdf(x);
    }

    double inverse(double logP) {
        return upper ? law.inverseLogSurvival(logP) : law.inverseLogCdf(logP);
    }

    /** Returns where the point lies at which this tail has the probability exp(logP). */
    Place place(double logP) {
        double p = Math.exp(logP);
        return p <= 0.5 ? new Place(p, upper) : new Place(-Math.expm1(logP), !upper);
    }

    /** Returns whether the log-probability passes through {@code logP} within a few ulps of {@code size} from x. */
    boolean reaches(double logP, double x, double size) {
        // An infinite x is right if the true one lies beyond the largest double.
        double finite = Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, x));
        double step = direction() * ULPS * Math.ulp(Math.min(Double.MAX_VALUE, Math.max(1, size)));
        double slack = -RELATIVE * logP + Double.MIN_NORMAL;
        return logProbability(finite - step) <= logP + slack && logProbability(finite + step) >= logP - slack;
    }
}

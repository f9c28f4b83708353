package org.maxfactor.api;

import java.util.Optional;

/**
 * The law of X_r given that the global factor is z. P is the category's own factor, with law F.
 *
 * @param form how z enters
 * @param own the weight of the own factor, from 0 to 1
 * @param global the weight of the global factor, from 0 to 1
 * @param general the function, if and only if the form is {@link Form#GENERAL}
 */
public record ConditionalLaw(Form form, double own, double global, Optional<GeneralAggregator> general) {

    /** How the global factor enters the law. */
    public enum Form {
        /** X = own * P + global * z: a density that moves with z, or an atom when {@code own} is 0. */
        SHIFTED,
        /**
         * X = max(T_own(P), T_global(z)), where T_t(x) = F^-1(F(x)^(1/t)): an atom at the floor T_global(z), and above
         * it the tail of F^own, which does not depend on z.
         */
        FLOORED,
        /** X is a {@link GeneralAggregator}'s function of P, z and the share, which is {@code own}. */
        GENERAL
    }

    /** Checks the weights. */
    public ConditionalLaw {
        InputException.requireWithin("The own factor's weight", own, 0, 1);
        InputException.requireWithin("The global factor's weight", global, 0, 1);
        if (general.isPresent() != (form == Form.GENERAL)) {
            throw new InputException("A law has the form GENERAL if and only if it comes from a GeneralAggregator.");
        }
    }

    /** Creates a shifted or a floored law. */
    public ConditionalLaw(Form form, double own, double global) {
        this(form, own, global, Optional.empty());
    }

    /** Returns X_r when the own factor is {@code p} and the global factor is {@code z}. */
    public double combine(Distribution factor, double p, double z) {
        return switch (form) {
            case SHIFTED -> (own == 0 ? 0 : own * p) + (global == 0 ? 0 : global * z);
            case FLOORED -> Math.max(power(factor, own, p), power(factor, global, z));
            case GENERAL -> own == 0 ? z : global == 0 ? p : checked(p, z);
        };
    }

    private double checked(double p, double z) {
        GeneralAggregator function = general.orElseThrow();
        double x = function.combine(p, z, own);
        if (Double.isNaN(x)) {
            throw new InputException(FirstUse.title("aggregator", function.name(), function) + " is wrong: combine(" + p
                    + ", " + z + ", " + own + ") is NaN, but should be a number.");
        }
        return x;
    }

    /** Returns T_t(x) = F^-1(F(x)^(1/t)), whose law is F^t when x has law F; negative infinity when t is 0. */
    public static double power(Distribution factor, double t, double x) {
        if (t == 0) {
            return Double.NEGATIVE_INFINITY;
        }
        if (t == 1) {
            return x;
        }
        double logCdf = factor.logCdf(x);
        // Far to the right log F underflows to 0, while 1 - F^(1/t) is (1 - F) / t to full precision.
        return logCdf > -1e-100
                ? factor.inverseLogSurvival(Math.min(0, factor.logSurvival(x) - Math.log(t)))
                : factor.inverseLogCdf(logCdf / t);
    }
}

package org.maxfactor.risk.numeric;

import java.math.BigDecimal;
import java.math.MathContext;

/** Amounts of money, whose sums in binary are not quite the decimal sums that a user means. */
public final class Amounts {
    /**
     * Amounts this close, in relative terms, are the same. It is well above the rounding error of a sum of twenty, and
     * tells cents apart up to a trillion.
     */
    public static final double SAME = 1e-14;

    private static final MathContext DIGITS = new MathContext(14);

    private Amounts() {}

    /** Rounds to the 14 digits that a long sum keeps. */
    public static double rounded(double amount) {
        return amount == Math.rint(amount)
                ? amount
                : new BigDecimal(amount).round(DIGITS).doubleValue();
    }

    /** Returns the shorter decimal that an amount stands for, if there is one. The result is the same amount. */
    public static double tidy(double amount) {
        double rounded = rounded(amount);
        return Math.abs(rounded - amount) <= SAME / 2 * amount ? rounded : amount;
    }

    /** Returns a threshold less a part of the loss, such that a loss at the threshold does not come to exceed it. */
    public static double less(double threshold, double part) {
        return threshold - part + SAME * part;
    }
}

package org.maxfactor.risk.numeric;

import org.apache.commons.statistics.distribution.BinomialDistribution;

/**
 * The density, in the logit, of the (k + 1)-th smallest of n uniform variables, relative to its mode. A count among n
 * risks is at most k when their event probability lies below that variable.
 */
public final class BetaBell {
    /** The log of the height at which the bell is taken to end. */
    private static final double NEGLIGIBLE = -40;

    public final double mode;

    /** About its standard deviation. */
    public final double width;

    /** The logits outside which it is negligible. */
    public final double from;

    public final double to;
    private final double a;
    private final double b;

    /** Lays out the bell for k events, from 0 to n - 1. A reach of 2 follows it twice as far down, in the log. */
    public BetaBell(long events, long exposed, double reach) {
        a = (double) events + 1;
        b = (double) (exposed - events);
        mode = Math.log(a / b);
        width = Math.sqrt(1 / a + 1 / b);
        from = mode + end(-3 * width, reach);
        to = mode + end(3 * width, reach);
    }

    public double height(double logit) {
        return Math.exp(logHeight(logit - mode));
    }

    /** Returns the density at the mode. */
    public double peak() {
        double fewer = Math.min(a, b);
        return BinomialDistribution.of((int) (a + b), fewer / (a + b)).probability((int) fewer) * a * b / (a + b);
    }

    private double end(double first, double reach) {
        double offset = first;
        while (logHeight(offset) > NEGLIGIBLE * reach) {
            offset *= 1.45;
        }
        return offset;
    }

    /** Centred on the mode and written for the rarer outcome, or terms of size n would cancel. */
    private double logHeight(double offset) {
        double fewer = Math.min(a, b);
        double d = a <= b ? offset : -offset;
        return fewer * d - (a + b) * Math.log1p(fewer / (a + b) * Math.expm1(d));
    }
}

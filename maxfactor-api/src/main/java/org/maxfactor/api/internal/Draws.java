package org.maxfactor.api.internal;

import java.util.function.DoubleBinaryOperator;
import java.util.function.LongSupplier;

/**
 * The draws that simulating a period takes, from one stream of random numbers.
 *
 * @param bits the stream's next 64 bits
 * @param beta a draw from the stream under the beta law with two parameters
 */
public record Draws(LongSupplier bits, DoubleBinaryOperator beta) {
    /** At most so many trials are drawn one by one. */
    private static final int FEW = 16;

    /** Returns a uniform draw that is never 0 or 1, whose quantiles may be infinite. */
    public double uniform() {
        return ((double) (bits.getAsLong() >>> 12) + 0.5) * 0x1p-52;
    }

    /**
     * Counts the uniform draws below a probability. The middle one of n draws is beta distributed, and settles half of
     * them at once, so a billion take thirty steps; the libraries' samplers invert the distribution function instead.
     */
    public long binomial(long trials, double probability) {
        long count = 0;
        long open = trials;
        double p = probability;
        while (open > FEW && p > 0 && p < 1) {
            long rank = (open + 1) / 2;
            double middle = beta.applyAsDouble((double) rank, (double) (open + 1 - rank));
            if (middle < p) {
                count += rank;
                open -= rank;
                p = (p - middle) / (1 - middle);
            } else {
                open = rank - 1;
                p /= middle;
            }
        }
        if (p <= 0 || p >= 1) {
            return p <= 0 ? count : count + open;
        }
        for (long i = 0; i < open; i++) {
            count += uniform() < p ? 1 : 0;
        }
        return count;
    }
}

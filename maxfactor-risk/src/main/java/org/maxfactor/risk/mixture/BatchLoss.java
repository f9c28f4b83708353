package org.maxfactor.risk.mixture;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.maxfactor.risk.numeric.Amounts;
import org.maxfactor.risk.numeric.Numerics;

/** The law of a portfolio's loss under one batch of draws. */
public interface BatchLoss {
    /** How far above x, in relative terms, a loss may lie that some law counts as x itself. */
    double MARGIN = 4 * Amounts.SAME;

    double mean();

    /** Returns the part of the mean that falls in a period. */
    default double mean(int period) {
        return period == 0 ? mean() : 0;
    }

    double variance();

    /** Returns P(L &gt; loss). */
    double exceedance(double loss);

    /** Returns a lower bound on {@link #exceedance} that costs next to nothing. */
    default double leastExceedance(double loss) {
        return 0;
    }

    /** Returns E[max(L - retention, 0)]. */
    double stopLoss(double retention);

    /** Returns what is known, at a loss, of the numerical errors. Sampling errors are no part of them. */
    Inaccuracy inaccuracy(double loss);

    /** Returns the law over its whole range. */
    Curve curve();

    /**
     * Returns the rows' parts.
     *
     * @param loss the least loss of the worst outcomes
     * @param mass their probability, from P(L &gt; loss) to P(L &ge; loss); 0 if they do not matter
     */
    Rows rows(double loss, double mass);

    /**
     * Some values of the rows, by their positions.
     *
     * @param means the mean losses
     * @param covariances the covariances with L, which sum to the variance but for sampling noise
     * @param tails the parts in the sum of loss times probability over the worst outcomes
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
    record Rows(double[] means, double[] covariances, double[] tails) {}

    /** Returns whether a loss exceeds a threshold by more than its rounding error. */
    static boolean exceeds(double loss, double threshold) {
        return loss - threshold > Amounts.SAME * loss;
    }

    /** Returns a loss that is below this one, and above the next possible one below it. */
    static double justBelow(double loss) {
        return loss - MARGIN * loss - Double.MIN_NORMAL;
    }

    /** Returns how much of the atom at a loss x belongs to the worst outcomes, from their mass, P(L &gt; x) and P(L &ge; x). */
    static double fraction(double mass, double above, double from) {
        return from > above ? Math.max(0, Math.min(1, (mass - above) / (from - above))) : 0;
    }

    /** Rising losses and their exceedance probabilities, which stay the same up to the next loss. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
    record Curve(double[] losses, double[] exceedances) {
        public static Curve of(double[] losses, DoubleUnaryOperator exceedance) {
            return new Curve(losses, Arrays.stream(losses).map(exceedance).toArray());
        }

        double exceedance(double loss) {
            int above = Numerics.firstWhere(losses.length, j -> exceeds(losses[j], loss));
            return above == 0 ? 1 : exceedances[above - 1];
        }
    }

    /**
     * The numerical errors at one loss.
     *
     * @param exceedance what a coarser computation adds to the exceedance probability
     * @param stopLoss what it adds to the stop-loss premium
     * @param grain how far the losses may be off for a reason that this does not show
     */
    record Inaccuracy(double exceedance, double stopLoss, double grain) {
        public static final Inaccuracy NONE = new Inaccuracy(0, 0, 0);

        /** Returns what these errors add to those of a mixture, in which their law has a weight. */
        public Inaccuracy times(double weight) {
            return new Inaccuracy(weight * exceedance, weight * stopLoss, grain);
        }

        public Inaccuracy plus(Inaccuracy other) {
            return new Inaccuracy(
                    exceedance + other.exceedance, stopLoss + other.stopLoss, Math.max(grain, other.grain));
        }
    }
}

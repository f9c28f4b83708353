package org.maxfactor.estimation;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Whether a table looks like one that its fitted model would produce. A ranking cannot say so: it names a winner even
 * when all the models are wrong.
 *
 * <p>Each period has a normal score for its global factor, and for each category that has a factor of its own. Under
 * the model each such series is standard normal, and the counts are binomial given the factors.
 *
 * @param pValue at most about the chance that a table from the model would fit so badly; NaN if it was not checked
 * @param pattern what is at fault, if the model is rejected
 * @param category the category whose series fits least; empty for the global factor's
 * @param periods the periods at fault, if the pattern has any
 * @param scores that series: the mean score of each of the table's periods, or NaN. For {@link Pattern#SCATTER}, and in
 *     a model without dependence, these are the residuals of the category's counts
 * @param orderedScores the expected order statistics of the scores, which lie near {@link #expectedScores} if the model holds
 */
public record GoodnessOfFit(
        double pValue,
        Pattern pattern,
        Optional<String> category,
        List<String> periods,
        List<Double> scores,
        List<Double> orderedScores) {
    /** The p-value below which a model is rejected. */
    public static final double LEVEL = 0.05;

    /** The code of the warning that a rejected fit carries. */
    public static final String POOR_FIT = "poor-fit";

    /** Stands for a check that was not made. */
    public static final GoodnessOfFit NONE =
            new GoodnessOfFit(Double.NaN, Pattern.NONE, Optional.empty(), List.of(), List.of(), List.of());

    /** A way in which a table can depart from a model. */
    public enum Pattern {
        /** The model is not rejected. */
        NONE,
        /** One period lies too far from the others. */
        EXTREME_PERIOD,
        /** The periods form two groups with a gap between. The smaller group is at fault. */
        TWO_REGIMES,
        /** The same, but one group follows the other in time. The first period of the later group is at fault. */
        LEVEL_SHIFT,
        /** The scores have another skew or other tails than the normal law. */
        SHAPE,
        /** The scores are larger or smaller than standard normal ones, as when a parameter is held or tied wrongly. */
        SPREAD,
        /** The counts stray further than chance allows from what their period's factors give. The worst is at fault. */
        SCATTER
    }

    /** Copies the lists. */
    public GoodnessOfFit {
        periods = List.copyOf(periods);
        scores = List.copyOf(scores);
        orderedScores = List.copyOf(orderedScores);
    }

    /** Returns the means of as many standard normal order statistics as there are scores, by Blom's approximation. */
    public List<Double> expectedScores() {
        int count = orderedScores.size();
        NormalDistribution normal = NormalDistribution.of(0, 1);
        return IntStream.rangeClosed(1, count)
                .mapToObj(rank -> normal.inverseCumulativeProbability((rank - 0.375) / (count + 0.25)))
                .toList();
    }

    /** Returns whether the p-value is below {@link #LEVEL}. */
    public boolean rejects() {
        return pValue < LEVEL;
    }
}

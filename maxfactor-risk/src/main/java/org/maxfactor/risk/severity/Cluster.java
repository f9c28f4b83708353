package org.maxfactor.risk.severity;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.KthSelector;
import org.jspecify.annotations.Nullable;
import org.maxfactor.risk.portfolio.Segment;
import org.maxfactor.risk.portfolio.Severities;

/**
 * Some risks of a segment, as a node of a tree that halves them where they differ most. Coarse and fine approximations are
 * cuts through the same tree, which grows as far as it is asked to. Safe to share between threads.
 */
final class Cluster {
    /** The score of a bad period, in which the risks' losses are compared too. */
    static final double BAD_SCORE = 2;

    /** So many standard deviations above its mean, a loss is taken to end. */
    private static final double DEVIATIONS = 4;

    /** The part of its variance by which a sum of several loans counts as unlike the one beta law that would stand for it. */
    private static final double UNLIKE = 0.1;

    /** Sizes that differ by less, in relative terms, are the same. */
    private static final double SAME = 1e-13;

    final Severities severities;
    final int[] risks;
    final long count;

    /** The mean loss of an event in a bad period, and the mean event probability. */
    final double size;

    final double probability;

    /** By measure and risk. The first measure is the event probability, the second the size, and all but the first are money. */
    private final double[][] measures;

    private final double[] means;
    private final double[] variances;

    /** What the covariance of the probability with the size changes in the variance of the loss, if the risks are mixed. */
    private final double covariance;

    private final boolean joint;
    private final Map<Integer, List<Cluster>> halves = new ConcurrentHashMap<>();
    private @Nullable Component component;

    private Cluster(Severities severities, double[][] measures, int[] risks) {
        this.severities = severities;
        this.measures = measures;
        this.risks = risks;
        long[] counts = severities.segment.counts;
        long all = 0;
        boolean anyJoint = false;
        double amount = 0;
        double squares = 0;
        double expected = 0;
        double expectedSquares = 0;
        for (int risk : risks) {
            all += counts[risk];
            anyJoint |= severities.isJoint(risk);
            double own = (double) counts[risk] * measures[1][risk];
            amount += own;
            squares += own * measures[1][risk];
            expected += own * measures[0][risk];
            expectedSquares += own * measures[0][risk] * measures[1][risk];
        }
        count = all;
        joint = anyJoint;
        covariance = amount > 0 ? Math.abs(expectedSquares - expected / amount * squares) : 0;
        means = new double[measures.length];
        variances = new double[measures.length];
        for (int m = 0; m < measures.length; m++) {
            describe(m);
        }
        probability = means[0];
        size = means[1];
    }

    /** Returns all of a segment's risks. */
    static Cluster of(Severities severities) {
        Segment segment = severities.segment;
        double[][] measures = new double[6][segment.size()];
        double lgd = Double.NaN;
        double bad = 0;
        for (int risk = 0; risk < segment.size(); risk++) {
            double variance = 0;
            double exposure = 0;
            for (int loan = severities.firstLoan(risk); loan < severities.firstLoan(risk + 1); loan++) {
                if (severities.lgds[loan] != lgd) {
                    lgd = severities.lgds[loan];
                    // Under a steep correlation, a very small lgd is even smaller in all but the worst periods.
                    bad = Math.max(lgd, severities.meanLgd(loan, BAD_SCORE));
                }
                double own = severities.exposures[loan];
                measures[1][risk] += own * bad;
                measures[5][risk] = Math.max(measures[5][risk], own * lgd);
                variance += own * own * severities.dispersions[loan] * lgd * (1 - lgd);
                exposure += own;
            }
            measures[0][risk] = segment.mean(risk);
            measures[2][risk] = segment.losses[risk];
            measures[3][risk] = Math.sqrt(variance);
            measures[4][risk] = Math.min(exposure, measures[1][risk] + DEVIATIONS * measures[3][risk]);
        }
        return new Cluster(
                severities, measures, IntStream.range(0, segment.size()).toArray());
    }

    /** Returns whether every risk's event loses by the same law. */
    boolean isUniform() {
        return variances[widest()] == 0;
    }

    /**
     * Returns the variance that the loss would gain or lose if every risk had the mean probability and a mixture of the risks'
     * events, in a period whose probabilities are so many times the usual ones.
     */
    double mixingDefect(double stress) {
        double factor = Math.min(stress, 1 / Math.max(Double.MIN_NORMAL, probability));
        double apart = probability * probability * Math.max(variances[1], variances[2]) + size * size * variances[0];
        return apart == 0 ? 0 : factor * (factor * (double) count * apart + covariance);
    }

    /** Returns, for such a period, about the third cumulant that is lost if one {@link Component} stands for the events. */
    double mergingDefect(double stress) {
        double spread = isUniform() ? 0 : variances[widest()] + (joint ? UNLIKE * means[3] * means[3] : 0);
        return Math.max(1, (double) count * Math.min(1, stress * probability))
                * spread
                * (means[4] + Math.sqrt(spread));
    }

    /** Returns the two halves by what an event loses, or by its probability if that may count and differs more. */
    List<Cluster> halves(boolean byProbability) {
        int widest = widest();
        boolean odds = byProbability && variances[0] * size * size > variances[widest] * probability * probability;
        return halves.computeIfAbsent(odds || variances[widest] == 0 ? 0 : widest, this::split);
    }

    /** Returns E[Y^2] / E[Y] for the loss Y of a risk's event, in a bad period. */
    double reach(int risk) {
        return measures[1][risk] + measures[3][risk] * measures[3][risk] / measures[1][risk];
    }

    synchronized Component component() {
        if (component == null) {
            component = new Component(this);
        }
        return component;
    }

    private int widest() {
        int widest = 1;
        for (int m = 2; m < variances.length; m++) {
            widest = variances[m] > variances[widest] ? m : widest;
        }
        return widest;
    }

    private void describe(int m) {
        double[] values = measures[m];
        long[] counts = severities.segment.counts;
        double origin = values[risks[risks.length / 2]];
        double sum = 0;
        double squares = 0;
        for (int risk : risks) {
            double deviation = values[risk] - origin;
            sum += (double) counts[risk] * deviation;
            squares += (double) counts[risk] * deviation * deviation;
        }
        double shift = sum / (double) count;
        means[m] = origin + shift;
        double variance = squares / (double) count - shift * shift;
        variances[m] = variance > Math.pow(SAME * means[m], 2) ? variance : 0;
    }

    /** Moves a cut near the mean so that its smaller side has a power of 2 of single risks: a count costs a product for each binary 1. */
    private double threshold(double[] values, double mean) {
        if (count != risks.length) {
            return mean;
        }
        double[] own = Arrays.stream(risks).mapToDouble(risk -> values[risk]).toArray();
        int below = (int) Arrays.stream(own).filter(value -> value < mean).count();
        int fewer = Integer.highestOneBit((int) (Math.sqrt(2) * Math.min(below, own.length - below)));
        if (fewer == 0) {
            return mean;
        }
        double moved = new KthSelector().select(own, null, 2 * below <= own.length ? fewer : own.length - fewer);
        return Arrays.stream(own).anyMatch(value -> value < moved) ? moved : mean;
    }

    private List<Cluster> split(int m) {
        double threshold = threshold(measures[m], means[m]);
        int[] low = new int[risks.length];
        int[] high = new int[risks.length];
        int lows = 0;
        int highs = 0;
        for (int risk : risks) {
            if (measures[m][risk] < threshold) {
                low[lows++] = risk;
            } else {
                high[highs++] = risk;
            }
        }
        // Beside a huge pool, rounding can put the mean at an end.
        boolean sound = lows > 0 && highs > 0;
        return List.of(
                new Cluster(
                        severities,
                        measures,
                        sound ? Arrays.copyOf(low, lows) : Arrays.copyOf(risks, risks.length / 2)),
                new Cluster(
                        severities,
                        measures,
                        sound
                                ? Arrays.copyOf(high, highs)
                                : Arrays.copyOfRange(risks, risks.length / 2, risks.length)));
    }
}

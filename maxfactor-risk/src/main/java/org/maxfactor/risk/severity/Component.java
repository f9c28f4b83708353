package org.maxfactor.risk.severity;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxfactor.risk.numeric.Stencil;
import org.maxfactor.risk.portfolio.Severities;
import org.maxfactor.risk.portfolio.SeveritySums;

/**
 * The law of what an event loses, for a risk picked at random from a cluster. If the risks are alike it is their own.
 * Otherwise it is one loan that is hit with some probability, and that has their mean and their second moment at every score
 * of the global factor.
 */
final class Component {
    /** An obligor's loans beyond so many of its largest count as one, with their mean and their variance. */
    private static final int MOST_LOANS = 16;

    /** The dispersion of a beta law stays below 1. */
    private static final double MOST_DISPERSION = 1 - 1e-9;

    final Cluster cluster;

    /** The sum of the risks' mean losses, by knot of the pd and of the score. */
    final double[][] amounts;

    private final Severities severities;

    /** The loans of one risk from the largest down, if the risks are alike; otherwise none. */
    private final int[] loans;

    /** By knot of the score, the sums over the risks of the mean, its square, and the variance. */
    private final double[] means;

    private final double[] squares;
    private final double[] variances;

    /** Of the risks' exposures: the sum, the sum of squares, and the largest. */
    private final double exposure;

    private final double exposureSquares;
    final double largest;

    /**
     * What an event loses given the global factor.
     *
     * @param hit the probability that it loses the loans, and not nothing
     * @param loans independent of one another
     */
    record Event(double hit, List<Loan> loans) {
        double mean() {
            return hit * loans.stream().mapToDouble(Loan::mean).sum();
        }
    }

    Component(Cluster cluster) {
        this.cluster = cluster;
        severities = cluster.severities;
        SeveritySums sums = new SeveritySums(severities, cluster.risks);
        amounts = sums.means;
        means = SeveritySums.total(sums.means);
        squares = SeveritySums.total(sums.squares);
        variances = SeveritySums.total(sums.variances);
        loans = cluster.isUniform() ? ranked(cluster.risks[0]) : new int[0];
        double sum = 0;
        double sumOfSquares = 0;
        double most = 0;
        for (int risk : cluster.risks) {
            double own = 0;
            for (int loan = severities.firstLoan(risk); loan < severities.firstLoan(risk + 1); loan++) {
                own += severities.exposures[loan];
            }
            sum += (double) severities.segment.counts[risk] * own;
            sumOfSquares += (double) severities.segment.counts[risk] * own * own;
            most = Math.max(most, own);
        }
        exposure = sum;
        exposureSquares = sumOfSquares;
        largest = most;
    }

    /** Returns whether the law is each risk's own. */
    boolean isExact() {
        return loans.length > 0;
    }

    /** Returns how many loans an {@link Event} has. */
    int slots() {
        return Math.max(1, Math.min(loans.length, MOST_LOANS + 1));
    }

    /** Returns a risk's loans, in the order of an exact event's. The last of those stands for all that follow. */
    int[] ranked(int risk) {
        if (!severities.isJoint(risk)) {
            return new int[] {severities.firstLoan(risk)};
        }
        return IntStream.range(severities.firstLoan(risk), severities.firstLoan(risk + 1))
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(loan -> -severities.loss(loan))
                        .thenComparingDouble(loan -> severities.lgds[loan])
                        .thenComparingDouble(loan -> severities.dispersions[loan]))
                .mapToInt(loan -> loan)
                .toArray();
    }

    Event at(double score) {
        if (isExact()) {
            List<Loan> all = Arrays.stream(loans)
                    .mapToObj(loan -> new Loan(
                            severities.exposures[loan], severities.meanLgd(loan, score), severities.dispersions[loan]))
                    .toList();
            return new Event(
                    1,
                    all.size() <= MOST_LOANS + 1
                            ? all
                            : Stream.concat(
                                            all.stream().limit(MOST_LOANS),
                                            Stream.of(sum(all.subList(MOST_LOANS, all.size()))))
                                    .toList());
        }
        Stencil at = severities.downturn.atScore(score);
        double lgd = Math.max(Double.MIN_NORMAL, Math.min(1, at.of(means) / exposure));
        double variance = Math.max(0, at.of(variances));
        double dispersion = dispersion(variance / exposureSquares, lgd);
        double average = exposure / (double) cluster.count;
        double matched = (at.of(squares) + variance) / (lgd * exposure) / (lgd + dispersion * (1 - lgd));
        double size = matched > average ? Math.min(largest, matched) : average;
        return new Event(average / size, List.of(new Loan(size, lgd, dispersion)));
    }

    private static Loan sum(List<Loan> loans) {
        double exposure = loans.stream().mapToDouble(Loan::exposure).sum();
        double lgd = Math.min(1, loans.stream().mapToDouble(Loan::mean).sum() / exposure);
        double variance = loans.stream()
                .mapToDouble(loan ->
                        Math.pow(loan.exposure() / exposure, 2) * loan.dispersion() * loan.lgd() * (1 - loan.lgd()))
                .sum();
        return new Loan(exposure, lgd, dispersion(variance, lgd));
    }

    private static double dispersion(double variance, double lgd) {
        return variance > 0 && lgd < 1 ? Math.min(MOST_DISPERSION, variance / lgd / (1 - lgd)) : 0;
    }
}

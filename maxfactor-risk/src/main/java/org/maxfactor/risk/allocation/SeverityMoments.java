package org.maxfactor.risk.allocation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.maxfactor.risk.numeric.Stencil;
import org.maxfactor.risk.numeric.Vectors;
import org.maxfactor.risk.portfolio.Downturn;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;
import org.maxfactor.risk.portfolio.Severities;
import org.maxfactor.risk.portfolio.SeveritySums;
import org.maxfactor.risk.quadrature.FactorGrid;

/**
 * The moments of the loss under uncertain lgds, from the rows themselves. A loan with the loss l at its own lgd, the uplift r
 * and the variance v given the global factor has the covariance
 *
 * <pre>count (l Cov(p r, M) + E[p v] + l E[p (1 - p) r R])</pre>
 *
 * where R is the mean loss of all its risk's loans, and M that of the portfolio, given the factors. Each mean is held as weights
 * of the score's knots, which serve for any lgd.
 */
public final class SeverityMoments implements LossMoments {
    private final ResolvedPortfolio book;
    private final Weights weights;
    private final double mean;
    private final double variance;
    private final double error;

    /** Weights by segment, knot of the pd and knot of the score. */
    public static final class Weights {
        /** Of E[p f(U)], Cov(p f(U), M) and E[p (1 - p) f(U)], for a function f of the score. */
        public final double[][][] events;

        public final double[][][] covariances;
        public final double[][][] variances;

        /** By knot of the lgd in place of the score's: what it adds to E[Var(r; the event)] that its period is not known. */
        public final double[][][] betweenPeriods;

        /** Starts with zeros, but for the events. */
        public Weights(ResolvedPortfolio book, double[][][] events) {
            this.events = events;
            covariances = zeros(book);
            variances = zeros(book);
            betweenPeriods = book.severities.stream()
                    .map(s -> new double[s.segment.knots.size()][s.downturn.lgds()])
                    .toArray(double[][][]::new);
        }

        public static double[][][] zeros(ResolvedPortfolio book) {
            return book.severities.stream().map(Severities::atKnots).toArray(double[][][]::new);
        }
    }

    /** Takes the {@link #sums}, and the variance from a coarser computation if there is one. */
    public SeverityMoments(ResolvedPortfolio book, List<SeveritySums> sums, Weights weights, double previous) {
        this.book = book;
        this.weights = weights;
        mean = mean(sums, weights.events);
        double sum = 0;
        for (int r = 0; r < sums.size(); r++) {
            SeveritySums own = sums.get(r);
            sum += Vectors.dot(own.means, weights.covariances[r])
                    + Vectors.dot(own.variances, weights.events[r])
                    + Vectors.dot(own.squares, weights.variances[r])
                    + Vectors.dot(own.products, weights.betweenPeriods[r]);
        }
        variance = Math.max(0, sum);
        error = variance > 0 ? Math.abs(previous / variance - 1) : 0;
    }

    /** Returns the sums over each segment's risks. */
    public static List<SeveritySums> sums(ResolvedPortfolio book) {
        return book.severities.stream()
                .map(s ->
                        new SeveritySums(s, IntStream.range(0, s.segment.size()).toArray()))
                .toList();
    }

    /** Returns the mean loss under weights of the events. */
    public static double mean(List<SeveritySums> sums, double[][][] events) {
        return IntStream.range(0, events.length)
                .mapToDouble(r -> Vectors.dot(sums.get(r).means, events[r]))
                .sum();
    }

    /** Integrates by the law of total covariance, over the slices of a quadrature. */
    static SeverityMoments on(ResolvedPortfolio book, List<SeveritySums> sums, FactorGrid grid, double previous) {
        Weights weights = new Weights(book, Weights.zeros(book));
        Downturn downturn = book.severities.get(0).downturn;
        double[][][] probabilities = Moments.probabilities(book, grid);
        // The slices' means are measured from a guess at first, which keeps the precision of a small variance.
        double[] beyondGuess = {0};
        grid.forEachSlice(downturn.moves(), 0, slice -> {
            Stencil at = downturn.atScore(slice.score());
            double[][] amounts =
                    sums.stream().map(own -> SeveritySums.at(own.means, at)).toArray(double[][]::new);
            List<Moments.Table> tables = Moments.tables(slice.grid(), probabilities, amounts);
            double deviation = IntStream.range(0, amounts.length)
                            .mapToDouble(
                                    r -> Vectors.dot(amounts[r], tables.get(r).means()))
                            .sum()
                    - book.mean;
            beyondGuess[0] += slice.weight() * deviation;
            for (int r = 0; r < amounts.length; r++) {
                Moments.Table table = tables.get(r);
                for (int k = 0; k < amounts[r].length; k++) {
                    at.spread(weights.events[r][k], slice.weight() * table.means()[k]);
                    at.spread(
                            weights.covariances[r][k],
                            slice.weight() * (table.covariances()[k] + table.means()[k] * deviation));
                    at.spread(weights.variances[r][k], slice.weight() * table.variances()[k]);
                }
            }
        });
        for (int r = 0; r < sums.size(); r++) {
            for (int k = 0; k < weights.events[r].length; k++) {
                Vectors.add(weights.covariances[r][k], -beyondGuess[0], weights.events[r][k]);
            }
        }
        return new SeverityMoments(book, sums, weights, previous);
    }

    /** Without a correlation the mean is that at the mean lgds, which needs no quadrature. */
    @Override
    public double mean() {
        return book.lgdSlope() == 0 ? book.mean : mean;
    }

    @Override
    public double variance() {
        return variance;
    }

    @Override
    public double error() {
        return error;
    }

    @Override
    public double[] expectedLosses() {
        return book.lgdSlope() == 0 ? book.meanLosses() : integratedLosses();
    }

    /** Returns the rows' mean losses under the weights of the events, even if there is no correlation. */
    public double[] integratedLosses() {
        double[] means = new double[book.portfolio.rows().size()];
        for (int r = 0; r < weights.events.length; r++) {
            Severities severities = book.severities.get(r);
            double[][] table = severities.downturn.overScores(weights.events[r], 1);
            severities.fill(
                    means,
                    (risk, loan) -> Math.max(0, severities.segment.stencil(risk).of(table, severities.atLgd(loan))));
        }
        return means;
    }

    @Override
    public double[] covariances() {
        double[] values = new double[book.portfolio.rows().size()];
        for (int r = 0; r < weights.events.length; r++) {
            addCovariances(r, values);
        }
        return values;
    }

    private void addCovariances(int r, double[] values) {
        Severities severities = book.severities.get(r);
        Downturn downturn = severities.downturn;
        double[][] withMean = downturn.overScores(weights.covariances[r], 1);
        double[][] first = downturn.overScores(weights.events[r], 1);
        double[][] second = downturn.overScores(weights.events[r], 2);
        double[][] ofEvent = downturn.overScores(weights.variances[r], 2);
        double[][] joint = {Vectors.ZEROS};
        severities.fill(values, (risk, loan) -> {
            Stencil pd = severities.segment.stencil(risk);
            Stencil lgd = severities.atLgd(loan);
            double loss = severities.loss(loan);
            if (severities.isJoint(risk) && loan == severities.firstLoan(risk)) {
                double[] row = pd.row(weights.variances[r]);
                double[] means = severities.meanLosses(risk);
                Arrays.setAll(row, q -> row[q] * means[q]);
                joint[0] = row;
            }
            return pd.of(withMean, lgd)
                    + severities.dispersions[loan]
                            * (severities.exposures[loan] * pd.of(first, lgd) - loss * pd.of(second, lgd))
                    + (severities.isJoint(risk)
                            ? Vectors.dot(joint[0], downturn.uplifts(lgd))
                            : loss * pd.of(ofEvent, lgd))
                    + severities.segment.losses[risk] * pd.of(weights.betweenPeriods[r], lgd);
        });
    }
}

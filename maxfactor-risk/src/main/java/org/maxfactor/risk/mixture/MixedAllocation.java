package org.maxfactor.risk.mixture;

import java.util.Arrays;
import org.maxfactor.risk.allocation.Shares;
import org.maxfactor.risk.numeric.Vectors;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;

/**
 * The rows' parts in a mixture's mean, standard deviation and shortfall. Every batch is cut at the mixture's value at
 * risk, so a batch with a heavy tail weighs more in the shortfall than in the mean.
 */
public final class MixedAllocation {
    /** A batch whose worst outcomes are less than this share of the mixture's is left out. */
    private static final double NEGLIGIBLE = 1e-7;

    private final MixedLoss loss;
    private final ResolvedPortfolio book;
    private final Batches batches;
    private final double[] means;
    private final double[] covariances;
    private final double[] tails;

    /** By row, the variance of the row's part in the tails that comes from its share alone. */
    private final double[] variances;

    /** The rows' values under one batch, already times the batch's weight. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
    private record Rows(int batch, double[] means, double[] covariances, double[] tails) {}

    private MixedAllocation(MixedLoss loss, ResolvedPortfolio book) {
        int rows = book.portfolio.rows().size();
        this.book = book;
        this.loss = loss;
        batches = loss.batches;
        means = new double[rows];
        covariances = new double[rows];
        tails = new double[rows];
        variances = new double[rows];
    }

    /** Adds up the batches at a level, whose value at risk is the cut. */
    public static MixedAllocation of(
            MixedLoss loss, ResolvedPortfolio book, double level, double cut, BatchRunner runner) {
        MixedAllocation sums = new MixedAllocation(loss, book);
        double justBelow = BatchLoss.justBelow(cut);
        double fraction = BatchLoss.fraction(1 - level, loss.exceedance(cut), loss.exceedance(justBelow));
        double[] masses = new double[loss.laws.size()];
        loss.batches.used().forEach(b -> {
            double above = loss.laws.get(b).exceedance(cut);
            masses[b] = above + fraction * (loss.laws.get(b).exceedance(justBelow) - above);
        });
        int[] used = loss.batches.used().toArray();
        ShareErrors errors = sums.new ShareErrors();
        runner.forEach(
                "Predictive contributions",
                used.length,
                i -> sums.rows(used[i], cut, masses[used[i]], 1 - level),
                rows -> {
                    Vectors.add(sums.means, 1, rows.means);
                    Vectors.add(sums.covariances, 1, rows.covariances);
                    Vectors.add(sums.tails, 1, rows.tails);
                    errors.add(rows);
                });
        errors.close();
        Arrays.stream(book.certainRows).forEach(position -> sums.covariances[position] = 0);
        return sums;
    }

    private Rows rows(int batch, double cut, double mass, double allMass) {
        BatchLoss law = loss.laws.get(batch);
        double weight = batches.weight(batch);
        BatchLoss.Rows own = law.rows(cut, weight * mass > NEGLIGIBLE * allMass ? mass : 0);
        // A batch's mean lies off the mixture's, which adds to each row's covariance.
        double[] spread = Vectors.add(own.covariances(), law.mean() - loss.mean(BatchLoss::mean), own.means());
        return new Rows(batch, times(weight, own.means()), times(weight, spread), times(weight, own.tails()));
    }

    private static double[] times(double weight, double[] values) {
        return Vectors.add(new double[values.length], weight, values);
    }

    public double[] means() {
        return means;
    }

    /** Returns the rows' parts in the standard deviation. */
    public double[] spreads() {
        double deviation = loss.deviation();
        double sum = Arrays.stream(covariances).sum();
        return Arrays.stream(covariances)
                .map(c -> sum > 0 ? c / sum * deviation : 0)
                .toArray();
    }

    /** Returns the rows' parts in a shortfall that has this error. */
    public Shares shortfalls(double shortfall, double error) {
        Shares shares = new Shares(tails.length);
        double sum = Arrays.stream(tails).sum();
        if (sum > 0) {
            Arrays.setAll(shares.parts, i -> shortfall / sum * tails[i]);
            Arrays.setAll(shares.errors, i -> Math.hypot(shortfall * Math.sqrt(variances[i]), error * tails[i]) / sum);
        }
        return shares.scaleTo(shortfall, book::amount);
    }

    /**
     * Adds up, model by model, the spread of the batches' terms a - s A, where a is a row's part of a batch's total A,
     * and s the row's share of all the model's batches.
     */
    private final class ShareErrors {
        private final double[] sums = new double[tails.length];
        private final double[] squares = new double[tails.length];
        private final double[] products = new double[tails.length];
        private double total;
        private double totalSquares;
        private int count;
        private int model = -1;

        void add(Rows rows) {
            if (batches.get(rows.batch).model() != model) {
                close();
                model = batches.get(rows.batch).model();
            }
            double all = Arrays.stream(rows.tails).sum();
            for (int i = 0; i < sums.length; i++) {
                sums[i] += rows.tails[i];
                squares[i] += rows.tails[i] * rows.tails[i];
                products[i] += rows.tails[i] * all;
            }
            total += all;
            totalSquares += all * all;
            count++;
        }

        void close() {
            for (int i = 0; i < sums.length && count > 1 && total > 0; i++) {
                double share = sums[i] / total;
                double spread = squares[i] - 2 * share * products[i] + share * share * totalSquares;
                variances[i] += Math.max(0, spread) * count / (count - 1);
            }
            Arrays.fill(sums, 0);
            Arrays.fill(squares, 0);
            Arrays.fill(products, 0);
            total = 0;
            totalSquares = 0;
            count = 0;
        }
    }
}

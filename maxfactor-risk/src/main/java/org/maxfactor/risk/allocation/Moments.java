package org.maxfactor.risk.allocation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.maxfactor.risk.factor.ConditionalExpectation;
import org.maxfactor.risk.numeric.Stencil;
import org.maxfactor.risk.numeric.Vectors;
import org.maxfactor.risk.portfolio.Pools;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;
import org.maxfactor.risk.portfolio.SeveritySums;
import org.maxfactor.risk.quadrature.FactorGrid;
import org.maxfactor.risk.quadrature.QuadraturePlan;

/**
 * The variance of the loss, and each row's covariance with it, from the rows themselves and without a lattice.
 *
 * <p>A row's covariance is count loss^2 E[p (1 - p)] + count loss Cov(p, M), where p is its event probability and M the
 * portfolio's mean loss, both given the factors.
 */
public final class Moments implements LossMoments {
    private static final double TOLERANCE = 1e-7;
    private static final double MOST_WORK = 1e9;

    /** What a node costs in one slice of the quadrature, in products. */
    private static final int NODE_COST = 600;

    private final ResolvedPortfolio book;
    private final double variance;
    private final double error;
    private final List<Table> tables;

    /** What one segment's event probability p has at each knot: its mean, its covariance with M, and the mean of p (1 - p). */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
    record Table(double[] means, double[] covariances, double[] variances) {}

    private Moments(ResolvedPortfolio book, double[][] amounts, double[][] squares, FactorGrid grid, double previous) {
        this.book = book;
        tables = tables(grid, probabilities(book, grid), amounts);
        variance = Math.max(
                0,
                IntStream.range(0, amounts.length)
                        .mapToDouble(r -> Vectors.dot(tables.get(r).covariances, amounts[r])
                                + Vectors.dot(tables.get(r).variances, squares[r]))
                        .sum());
        error = variance > 0 ? Math.abs(previous / variance - 1) : 0;
    }

    /** Returns the moments, whether the lgds are fixed or not. */
    public static LossMoments of(ResolvedPortfolio book, List<Pools> outline) {
        BiFunction<FactorGrid, Double, LossMoments> on;
        if (book.hasFixedLgd()) {
            // By segment and knot, the sums of the rows' losses and of their squares.
            double[][] amounts =
                    book.segments.stream().map(s -> s.byKnot(s::amount)).toArray(double[][]::new);
            double[][] squares = book.segments.stream()
                    .map(s -> s.byKnot(row -> s.amount(row) * s.losses[row]))
                    .toArray(double[][]::new);
            on = (grid, previous) -> new Moments(book, amounts, squares, grid, previous);
        } else {
            List<SeveritySums> sums = SeverityMoments.sums(book);
            on = (grid, previous) -> SeverityMoments.on(book, sums, grid, previous);
        }
        QuadraturePlan plan = QuadraturePlan.fit(book, outline, 0, 0).within(MOST_WORK / 2, outline, 1);
        LossMoments moments = on.apply(plan.times(QuadraturePlan.WIDER).grid(), 0.0);
        int[] knots = book.segments.stream()
                .mapToInt(segment -> segment.knots.size() + NODE_COST)
                .toArray();
        do {
            moments = on.apply(plan.grid(), moments.variance());
            plan = plan.times(1 / QuadraturePlan.WIDER);
        } while (moments.error() > TOLERANCE
                && plan.canNarrow()
                && plan.work(outline, 1) < MOST_WORK
                && (plan.slices() == 1 || plan.workInSlices(knots, 1) < MOST_WORK));
        return moments;
    }

    @Override
    public double mean() {
        return book.mean;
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
        return book.meanLosses();
    }

    @Override
    public double[] covariances() {
        return book.byPosition((segment, row) -> {
            Table table = tables.get(book.segments.indexOf(segment));
            Stencil pd = segment.stencil(row);
            return segment.amount(row) * (pd.of(table.covariances) + segment.losses[row] * pd.of(table.variances));
        });
    }

    /** Returns the event probabilities by segment, knot and node. */
    static double[][][] probabilities(ResolvedPortfolio book, FactorGrid grid) {
        return IntStream.range(0, book.segments.size())
                .mapToObj(r -> book.segments.get(r).probabilities(grid.expectations[r].nodes))
                .toArray(double[][][]::new);
    }

    /** Returns each segment's table, where M is the sum of these amounts, by segment and knot, times the probabilities. */
    static List<Table> tables(FactorGrid grid, double[][][] probabilities, double[][] amounts) {
        int count = amounts.length;
        double[][] marginals = new double[count][];
        double[][] deviations = new double[count][];
        double[][] givenParent = new double[count][];
        for (int r = 0; r < count; r++) {
            ConditionalExpectation expectation = grid.expectations[r];
            marginals[r] = grid.marginal(r);
            double[] losses = new double[expectation.nodes.length];
            for (int k = 0; k < probabilities[r].length; k++) {
                Vectors.add(losses, amounts[r][k], probabilities[r][k]);
            }
            double mean = Vectors.dot(marginals[r], losses);
            deviations[r] = Arrays.stream(losses).map(loss -> loss - mean).toArray();
            givenParent[r] = expectation.apply(deviations[r]);
        }
        double[][] others = others(grid, givenParent);
        List<Table> tables = new ArrayList<>();
        for (int r = 0; r < count; r++) {
            double[] weights = grid.expectations[r].transpose(others[r]);
            int knots = probabilities[r].length;
            Table table = new Table(new double[knots], new double[knots], new double[knots]);
            for (int k = 0; k < knots; k++) {
                double[] p = probabilities[r][k];
                table.means[k] = Vectors.dot(marginals[r], p);
                for (int j = 0; j < p.length; j++) {
                    table.covariances[k] += (p[j] - table.means[k]) * (weights[j] + marginals[r][j] * deviations[r][j]);
                    table.variances[k] += p[j] * (1 - p[j]) * marginals[r][j];
                }
            }
            tables.add(table);
        }
        return tables;
    }

    /** Returns, for each segment and each node of its branch, the node's probability times the other segments' mean there. */
    private static double[][] others(FactorGrid grid, double[][] givenParent) {
        List<double[]> sums = new ArrayList<>();
        double[] all = new double[grid.weights.length];
        for (FactorGrid.Branch branch : grid.branches) {
            double[] sum = new double[branch.nodes()];
            Arrays.stream(branch.segments()).forEach(r -> Vectors.add(sum, 1, givenParent[r]));
            sums.add(sum);
            Vectors.add(all, 1, branch.up(sum));
        }
        double[][] others = new double[givenParent.length][];
        for (int b = 0; b < sums.size(); b++) {
            FactorGrid.Branch branch = grid.branches.get(b);
            double[] sum = sums.get(b);
            double[] outside = Vectors.add(all.clone(), -1, branch.up(sum));
            Arrays.setAll(outside, i -> outside[i] * grid.weights[i]);
            double[] carried = branch.down(outside);
            double[] masses = branch.down(grid.weights);
            for (int r : branch.segments()) {
                others[r] = new double[masses.length];
                Arrays.setAll(others[r], i -> carried[i] + masses[i] * (sum[i] - givenParent[r][i]));
            }
        }
        return others;
    }
}

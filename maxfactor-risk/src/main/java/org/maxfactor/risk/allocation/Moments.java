package org.maxfactor.risk.allocation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.maxfactor.risk.factor.ConditionalExpectation;
import org.maxfactor.risk.numeric.Vectors;
import org.maxfactor.risk.portfolio.Pools;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;
import org.maxfactor.risk.portfolio.Segment;
import org.maxfactor.risk.quadrature.FactorGrid;
import org.maxfactor.risk.quadrature.QuadraturePlan;

/**
 * The variance of the loss, and each row's covariance with it, from the rows themselves and without a lattice.
 *
 * <p>A row's covariance is count loss^2 E[p (1 - p)] + count loss Cov(p, M), where p is its event probability and M the
 * portfolio's mean loss, both given the factors.
 */
public final class Moments {
    private static final double TOLERANCE = 1e-7;
    private static final double MOST_WORK = 1e9;

    public final double variance;

    /** The estimated relative error of the variance. */
    public final double error;

    private final Map<Segment, double[][]> tables;

    private Moments(double variance, double error, Map<Segment, double[][]> tables) {
        this.variance = variance;
        this.error = error;
        this.tables = tables;
    }

    public static Moments of(ResolvedPortfolio book, List<Pools> outline) {
        // By segment and knot, the sums of the rows' losses and of their squares.
        double[][][] sums = new double[book.segments.size()][2][];
        for (int r = 0; r < sums.length; r++) {
            Segment segment = book.segments.get(r);
            sums[r][0] = segment.byKnot(segment::amount);
            sums[r][1] = segment.byKnot(row -> segment.amount(row) * segment.losses[row]);
        }
        QuadraturePlan plan = QuadraturePlan.fit(book, outline, 0, 0).within(MOST_WORK / 2, outline, 1);
        Moments moments = on(book, sums, plan.times(QuadraturePlan.WIDER).grid(), 0);
        do {
            moments = on(book, sums, plan.grid(), moments.variance);
            plan = plan.times(1 / QuadraturePlan.WIDER);
        } while (moments.error > TOLERANCE && plan.canNarrow() && plan.work(outline, 1) < MOST_WORK);
        return moments;
    }

    /** Returns the covariance of a row's loss with the portfolio's. */
    public double covariance(Segment segment, int row) {
        double[][] table = tables.getOrDefault(segment, new double[0][]);
        double pd = segment.pds[row];
        return segment.amount(row)
                * (segment.knots.interpolate(table[0], pd)
                        + segment.losses[row] * segment.knots.interpolate(table[1], pd));
    }

    private static Moments on(ResolvedPortfolio book, double[][][] sums, FactorGrid grid, double previous) {
        int count = sums.length;
        double[][][] probabilities = new double[count][][];
        double[][] marginals = new double[count][];
        double[][] deviations = new double[count][];
        double[][] givenParent = new double[count][];
        for (int r = 0; r < count; r++) {
            Segment segment = book.segments.get(r);
            ConditionalExpectation expectation = grid.expectations[r];
            marginals[r] = grid.marginal(r);
            probabilities[r] = segment.probabilities(expectation.nodes);
            double[] losses = new double[expectation.nodes.length];
            for (int k = 0; k < probabilities[r].length; k++) {
                Vectors.add(losses, sums[r][0][k], probabilities[r][k]);
            }
            double mean = Vectors.dot(marginals[r], losses);
            deviations[r] = Arrays.stream(losses).map(loss -> loss - mean).toArray();
            givenParent[r] = expectation.apply(deviations[r]);
        }
        double[][] others = others(grid, givenParent);
        Map<Segment, double[][]> tables = new HashMap<>();
        double variance = 0;
        for (int r = 0; r < count; r++) {
            double[] weights = grid.expectations[r].transpose(others[r]);
            double[][] table = new double[2][probabilities[r].length];
            for (int k = 0; k < probabilities[r].length; k++) {
                double[] p = probabilities[r][k];
                double mean = Vectors.dot(marginals[r], p);
                for (int j = 0; j < p.length; j++) {
                    table[0][k] += (p[j] - mean) * (weights[j] + marginals[r][j] * deviations[r][j]);
                    table[1][k] += p[j] * (1 - p[j]) * marginals[r][j];
                }
            }
            variance += Vectors.dot(table[0], sums[r][0]) + Vectors.dot(table[1], sums[r][1]);
            tables.put(book.segments.get(r), table);
        }
        return new Moments(Math.max(0, variance), variance > 0 ? Math.abs(previous / variance - 1) : 0, tables);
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

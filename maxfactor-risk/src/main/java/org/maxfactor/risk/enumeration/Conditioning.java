package org.maxfactor.risk.enumeration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.risk.allocation.Shares;
import org.maxfactor.risk.fourier.Window;
import org.maxfactor.risk.fourier.WindowAllocation;
import org.maxfactor.risk.fourier.WindowedInversion;
import org.maxfactor.risk.law.DiscreteLossDistribution;
import org.maxfactor.risk.law.Estimate;
import org.maxfactor.risk.law.LossLaw;
import org.maxfactor.risk.numeric.Amounts;
import org.maxfactor.risk.numeric.Vectors;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;
import org.maxfactor.risk.portfolio.Segment;
import org.maxfactor.risk.quadrature.FactorGrid;

/**
 * The law of the loss beside a few huge rows, by conditioning on their outcome s:
 *
 * <pre>P(L &gt; x) = sum over s of P(s) P(rest &gt; x - loss of s | s)</pre>
 *
 * The outcomes are enumerated. The rest's law given an outcome is inverted on the rest's own scale, so it is resolved as
 * well on top of a huge loss as on top of none. That is done only for the outcomes that lie just below x.
 */
public final class Conditioning implements LossLaw {
    /** An outcome less likely than this changes no figure, and its rest counts as its mean. */
    private static final double NEGLIGIBLE = 1e-18;

    /** A branch with less than this part of the tail on either side of the value at risk does not move it. */
    private static final double MARGINAL = 1e-6;

    /** The value at risk is a point of a lattice if the search ends this close to one, in relative terms. */
    private static final double AT_POINT = 10 * Amounts.SAME;

    private final Enumeration large;
    private final ResolvedPortfolio rest;
    private final double restBound;
    private final LossLaw unconditioned;
    private final List<Branch> branches = new ArrayList<>();

    private Conditioning(Enumeration large, LargeRows cut, LossLaw unconditioned) {
        this.large = large;
        this.unconditioned = unconditioned;
        rest = cut.rest();
        restBound = cut.restBound();
        FactorGrid grid = large.fine.grid;
        int count = rest.segments.size();
        double[][][] atNodes = new double[count][][];
        double[][] amounts = new double[count][];
        Arrays.setAll(atNodes, r -> rest.segments.get(r).probabilities(grid.expectations[r].nodes));
        Arrays.setAll(amounts, r -> rest.segments.get(r).byKnot(rest.segments.get(r)::amount));
        for (int outcome = 0; outcome < large.losses.length; outcome++) {
            if (large.fine.probabilities[outcome] > 0) {
                branches.add(new Branch(outcome, atNodes, amounts));
            }
        }
    }

    /** Returns the law if a few rows dwarf the others. The law without conditioning supplies {@link #whole}. */
    public static Optional<LossLaw> of(ResolvedPortfolio book, LossLaw unconditioned) {
        return LargeRows.of(book)
                .flatMap(cut ->
                        Enumeration.of(cut.large(), false).map(large -> new Conditioning(large, cut, unconditioned)));
    }

    @Override
    public Estimate valueAtRisk(double level) {
        Quantile quantile = new Quantile(level);
        double error = 0;
        for (int b = 0; b < branches.size(); b++) {
            Branch branch = branches.get(b);
            double tail = quantile.tails[b];
            if (branch.straddles(quantile.loss)
                    && branch.probability * Math.min(tail, 1 - tail) > MARGINAL * Math.min(level, 1 - level)) {
                error = Math.max(
                        error,
                        branch.window(quantile.loss).valueAtRisk(1 - tail).error());
            }
        }
        return new Estimate(quantile.loss, error);
    }

    @Override
    public Estimate expectedShortfall(double level) {
        Quantile quantile = new Quantile(level);
        double error = 0;
        for (int b = 0; b < branches.size(); b++) {
            Branch branch = branches.get(b);
            double tail = quantile.tails[b];
            error += branch.probabilityError * branch.stopLoss(quantile.loss);
            if (branch.isCut(quantile.loss, tail)) {
                error += branch.probability
                        * tail
                        * branch.window(quantile.loss)
                                .expectedShortfall(1 - tail)
                                .error();
            }
        }
        return new Estimate(quantile.loss + stopLoss(quantile.loss) / quantile.mass, error / quantile.mass);
    }

    @Override
    public Estimate exceedance(double loss) {
        double value = 0;
        double error = 0;
        for (Branch branch : branches) {
            Estimate given = branch.exceedance(loss);
            value += branch.probability * given.value();
            error += branch.probability * given.error() + branch.probabilityError * given.value();
        }
        return new Estimate(Math.min(1, value), error);
    }

    @Override
    public double stopLoss(double retention) {
        return branches.stream()
                .mapToDouble(branch -> branch.probability * branch.stopLoss(retention))
                .sum();
    }

    @Override
    public Shares shares(double level) {
        Quantile quantile = new Quantile(level);
        double[] weights = new double[large.losses.length];
        double[] others = new double[weights.length];
        Shares shares = new Shares(rest.portfolio.rows().size());
        // The branches that lie wholly in the tail need only each row's probability, and share one pass over the rows.
        double[][] means = Vectors.zeros(rest.segments.size());
        double meanError = 0;
        double[] doubts = branches.stream()
                .mapToDouble(branch ->
                        branch.probability * branch.exceedance(quantile.loss).error())
                .toArray();
        double allDoubts = Arrays.stream(doubts).sum();
        for (int b = 0; b < branches.size(); b++) {
            Branch branch = branches.get(b);
            double tail = quantile.tails[b];
            double weight = branch.probability * tail / quantile.mass;
            // The tail's mass is fixed, so one branch can have only as much too much as the others have too little.
            double doubt = branch.probabilityError * tail + Math.min(doubts[b], allDoubts - doubts[b]);
            if (branch.isCut(quantile.loss, tail)) {

                shares.add(weight, WindowAllocation.of(branch.book(), branch.window(quantile.loss), 1 - tail));

            } else {
                Arrays.setAll(means, r -> Vectors.add(means[r], weight, branch.means[r]));
            }
            weights[branch.outcome] = weight;
            others[branch.outcome] = weight + doubt / quantile.mass;
            meanError += doubt / quantile.mass;
        }
        for (int r = 0; r < means.length; r++) {
            Segment segment = rest.segments.get(r);
            for (int row = 0; row < segment.size() && means[r].length > 0; row++) {
                double part = segment.amount(row) * Math.max(0, segment.knots.interpolate(means[r], segment.pds[row]));
                shares.parts[segment.positions[row]] += part;
                shares.errors[segment.positions[row]] += meanError * part;
            }
        }
        shares.add(1, large.shares(weights, others));
        return shares;
    }

    @Override
    public DiscreteLossDistribution whole() {
        return unconditioned.whole();
    }

    /** The value at risk, by bisection, and how much of each branch lies in the worst 1 - level of the mass. */
    private final class Quantile {
        final double loss;
        final double[] tails;

        /** The mass of the tail, which differs from 1 - level by a tie at most. */
        final double mass;

        Quantile(double level) {
            double allowed = DiscreteLossDistribution.allowed(level);
            double start = large.valueAtRisk(level).value();
            double low = start * (1 - AT_POINT) - Double.MIN_NORMAL;
            double high = start;
            if (exceedance(start).value() > allowed) {
                low = start;
                high = start * (1 + AT_POINT) + restBound;
                for (double middle = (low + high) / 2; middle > low && middle < high; middle = (low + high) / 2) {
                    if (exceedance(middle).value() > allowed) {
                        low = middle;
                    } else {
                        high = middle;
                    }
                }
            }
            double[] before = given(low);
            double[] after = given(high);
            double jump = mass(before) - mass(after);
            double fraction = jump > 0 ? Math.max(0, Math.min(1, (1 - level - mass(after)) / jump)) : 0;
            tails = new double[branches.size()];
            Arrays.setAll(tails, b -> after[b] + fraction * (before[b] - after[b]));
            mass = mass(tails);
            loss = nearestPoint(high);
        }

        private double[] given(double threshold) {
            return branches.stream()
                    .mapToDouble(branch -> branch.exceedance(threshold).value())
                    .toArray();
        }

        private double mass(double[] given) {
            return IntStream.range(0, given.length)
                    .mapToDouble(b -> branches.get(b).probability * given[b])
                    .sum();
        }

        private double nearestPoint(double found) {
            return branches.stream()
                    .filter(branch -> branch.straddles(found))
                    .mapToDouble(branch -> {
                        double unit = branch.window(found).lattice().unit();
                        return branch.offset + unit * Math.rint(branch.excess(found) / unit);
                    })
                    .filter(point -> Math.abs(point - found) <= AT_POINT * found)
                    .findFirst()
                    .orElse(found);
        }
    }

    /** One outcome of the large rows, and the rest given that outcome. */
    private final class Branch {
        final int outcome;
        final double offset;
        final double probability;
        final double probabilityError;

        /** By segment and knot, the event probability given the outcome. */
        final double[][] means;

        private final double mean;
        private final List<List<Segment.Observed>> observed;
        private @Nullable WindowedInversion inversion;

        Branch(int outcome, double[][][] atNodes, double[][] amounts) {
            this.outcome = outcome;
            offset = large.losses[outcome];
            probability = large.fine.probabilities[outcome];
            probabilityError = Math.abs(probability - large.coarse.probabilities[outcome]);
            observed = large.outcomes.observed(outcome);
            FactorGrid grid = large.fine.grid.given(rest.segments, observed);
            means = new double[atNodes.length][];
            double sum = 0;
            for (int r = 0; r < means.length; r++) {
                double[] weights = grid.marginal(r);
                means[r] = Arrays.stream(atNodes[r])
                        .mapToDouble(p -> Vectors.dot(weights, p))
                        .toArray();
                sum += Vectors.dot(means[r], amounts[r]);
            }
            mean = sum;
        }

        double excess(double loss) {
            return Amounts.less(loss, offset);
        }

        /** Returns whether the rest decides on which side of a loss this branch ends. */
        boolean straddles(double loss) {
            return probability > NEGLIGIBLE && mean > 0 && excess(loss) >= 0 && excess(loss) < restBound;
        }

        /** Returns whether only a part of this branch lies in the tail, as far as a level can tell. */
        boolean isCut(double loss, double tail) {
            return straddles(loss) && 1 - tail > 0 && 1 - tail < 1;
        }

        Estimate exceedance(double loss) {
            if (straddles(loss)) {
                return inversion().exceedance(excess(loss));
            }
            boolean above = excess(loss) < (probability > NEGLIGIBLE ? 0 : mean);
            return new Estimate(above ? 1 : 0, probability > NEGLIGIBLE ? 0 : 1);
        }

        double stopLoss(double retention) {
            return straddles(retention)
                    ? inversion().stopLoss(Math.max(0, retention - offset))
                    : Math.max(0, offset - retention + mean);
        }

        Window window(double loss) {
            return inversion().atLoss(excess(loss));
        }

        ResolvedPortfolio book() {
            return inversion().book;
        }

        private synchronized WindowedInversion inversion() {
            if (inversion == null) {
                inversion = new WindowedInversion(
                        rest.with(IntStream.range(0, means.length)
                                .mapToObj(r -> rest.segments.get(r).given(observed.get(r), means[r]))
                                .toList()),
                        false);
            }
            return inversion;
        }
    }
}

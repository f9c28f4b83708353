package org.maxfactor.risk.enumeration;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.maxfactor.risk.allocation.Shares;
import org.maxfactor.risk.law.DiscreteLossDistribution;
import org.maxfactor.risk.law.Estimate;
import org.maxfactor.risk.law.LossLaw;
import org.maxfactor.risk.numeric.Amounts;
import org.maxfactor.risk.numeric.NormalScores;
import org.maxfactor.risk.numeric.Vectors;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;
import org.maxfactor.risk.portfolio.Segment;
import org.maxfactor.risk.quadrature.FactorGrid;
import org.maxfactor.risk.quadrature.QuadraturePlan;

/**
 * The law of a few rows' loss, from all their {@link Outcomes}. No amount is rounded, whatever the amounts are, so the
 * only error is the quadrature's. Its steps are narrowed until a wider run agrees.
 */
public final class Enumeration implements LossLaw {
    /** The outcomes of twenty single risks, which take about a second and 100 MB. */
    private static final int MOST_RISKS = 20;

    private static final int MOST_OUTCOMES = 1 << MOST_RISKS;

    /** Budgets for one run, in products. Within the smaller, the probabilities are computed until a tie shows. */
    private static final double MOST_WORK = 2e9;

    private static final double LITTLE_WORK = 3e7;

    /** The highest normal score of a factor. Many events at once come from far out, and this leaves out only 2e-28. */
    private static final double TOP = 11;

    /** How far the wider run's probabilities may differ in relative terms, down to the smallest that are checked. */
    private static final double TOLERANCE = 1e-5;

    private static final double SMALLEST_CHECKED = 1e-22;

    final Outcomes outcomes;
    final double[] losses;

    /** The run that is kept, and the one with wider steps. */
    final Solution fine;

    final Solution coarse;

    private final ResolvedPortfolio book;

    /** The distinct losses, and each outcome's index among them. */
    private final double[] points;

    private final int[] ranks;

    private Enumeration(ResolvedPortfolio book, Outcomes outcomes, QuadraturePlan start) {
        this.book = book;
        this.outcomes = outcomes;
        losses = outcomes.losses();
        points = distinct(losses);
        ranks = Arrays.stream(losses)
                .mapToInt(loss -> Arrays.binarySearch(points, loss))
                .map(found -> found >= 0 ? found : -found - 2)
                .toArray();
        QuadraturePlan plan = start;
        Solution wider = new Solution(plan.times(QuadraturePlan.WIDER));
        Solution run = new Solution(plan);
        while (plan.canNarrow() && !agree(run.law, wider.law, outcomes.work(plan) < LITTLE_WORK)) {
            plan = plan.times(1 / QuadraturePlan.WIDER);
            if (outcomes.work(plan) > 2 * MOST_WORK) {
                break;
            }
            wider = run;
            run = new Solution(plan);
        }
        fine = run;
        coarse = wider;
    }

    /**
     * Returns the enumeration, unless there are too many outcomes.
     *
     * @param quick whether it is wanted only if it takes next to no time
     */
    public static Optional<Enumeration> of(ResolvedPortfolio book, boolean quick) {
        if (book.segments.stream().anyMatch(Enumeration::isVaried)) {
            return Optional.empty();
        }
        Outcomes outcomes = new Outcomes(book.segments);
        if (outcomes.count() > MOST_OUTCOMES) {
            return Optional.empty();
        }
        QuadraturePlan plan = QuadraturePlan.fit(book, outcomes.pools, Double.MAX_VALUE, 0, TOP);
        return outcomes.work(plan) <= (quick ? LITTLE_WORK : MOST_WORK)
                ? Optional.of(new Enumeration(book, outcomes, plan))
                : Optional.empty();
    }

    /** Returns whether there are so few risks that this is better than even an exact lattice, whose noise is absolute. */
    public static boolean isPreferred(ResolvedPortfolio book) {
        return book.risks <= MOST_RISKS;
    }

    @Override
    public Estimate valueAtRisk(double level) {
        double point = fine.law.pointAt(level);
        double doubt = Math.max(
                estimate(law -> law.exceedance(point)).error(),
                estimate(law -> law.exceedance(point * (1 - 2 * Amounts.SAME))).error());
        return new Estimate(point, fine.law.valueAtRisk(level + doubt) - fine.law.valueAtRisk(level - doubt));
    }

    @Override
    public Estimate expectedShortfall(double level) {
        return estimate(law -> law.expectedShortfall(level));
    }

    @Override
    public Estimate exceedance(double loss) {
        Estimate found = estimate(law -> law.exceedance(loss));
        return new Estimate(found.value(), found.error() + NormalScores.cdf(-TOP));
    }

    @Override
    public double stopLoss(double retention) {
        return fine.law.stopLoss(retention);
    }

    @Override
    public Shares shares(double level) {
        return shares(fine.inTail(level), coarse.inTail(level));
    }

    @Override
    public DiscreteLossDistribution whole() {
        return fine.law;
    }

    /** Returns each row's mean loss under weights of the outcomes. Its error is what other weights change. */
    Shares shares(double[] weights, double[] others) {
        Shares shares = new Shares(book.portfolio.rows().size());
        double[] check = outcomes.byRow(others, shares.parts.length);
        Vectors.add(shares.parts, 1, outcomes.byRow(weights, shares.parts.length));
        Arrays.setAll(shares.errors, i -> Math.abs(shares.parts[i] - check[i]));
        return shares;
    }

    private Estimate estimate(ToDoubleFunction<DiscreteLossDistribution> measure) {
        double value = measure.applyAsDouble(fine.law);
        return new Estimate(value, Math.abs(value - measure.applyAsDouble(coarse.law)));
    }

    /** A few loans have probabilities that may equal 1 - level, which shows only if they are computed to a tie. */
    private static boolean agree(DiscreteLossDistribution law, DiscreteLossDistribution wider, boolean toTie) {
        return law.relativeDistance(wider, SMALLEST_CHECKED) <= TOLERANCE
                && (!toTie || law.distance(wider, 0, false) <= DiscreteLossDistribution.TIE / 3);
    }

    /** Returns whether a segment has too many different rows, which a large one shows without being pooled. */
    private static boolean isVaried(Segment segment) {
        return List.of(segment.losses, segment.pds).stream()
                .anyMatch(values ->
                        Arrays.stream(values).distinct().limit(2 * MOST_RISKS).count() == 2 * MOST_RISKS);
    }

    /** Returns the losses in rising order, with the lowest standing for those that are the same amount. */
    private static double[] distinct(double[] losses) {
        double[] sorted = losses.clone();
        Arrays.sort(sorted);
        int count = 1;
        for (double loss : sorted) {
            if (loss - sorted[count - 1] > Amounts.SAME / 2 * loss) {
                sorted[count++] = loss;
            }
        }
        return Arrays.copyOf(sorted, count);
    }

    /** The outcomes' probabilities on one set of nodes. */
    final class Solution {
        final FactorGrid grid;
        final double[] probabilities;
        private final DiscreteLossDistribution law;

        private Solution(QuadraturePlan plan) {
            grid = plan.grid();
            probabilities = outcomes.probabilities(grid);
            double[] survival = new double[points.length];
            for (int o = 0; o < ranks.length; o++) {
                if (ranks[o] > 0) {
                    survival[ranks[o] - 1] += probabilities[o];
                }
            }
            for (int j = survival.length - 2; j >= 0; j--) {
                survival[j] += survival[j + 1];
            }
            law = new DiscreteLossDistribution(points, survival, 0, 0);
        }

        /** Returns the outcomes' probabilities given that the loss is in the worst 1 - level of the mass. */
        private double[] inTail(double level) {
            int rank = Arrays.binarySearch(points, law.pointAt(level));
            double fraction = 1 - law.fractionAt(level);
            double[] weights = new double[ranks.length];
            Arrays.setAll(weights, o -> probabilities[o] * (ranks[o] > rank ? 1 : ranks[o] == rank ? fraction : 0));
            double mass = Arrays.stream(weights).sum();
            Arrays.setAll(weights, o -> weights[o] / mass);
            return weights;
        }
    }
}

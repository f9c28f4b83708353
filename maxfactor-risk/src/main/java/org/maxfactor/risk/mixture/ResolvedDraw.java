package org.maxfactor.risk.mixture;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxfactor.api.Category;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.Mixture;
import org.maxfactor.api.Model;
import org.maxfactor.risk.allocation.SeverityMoments;
import org.maxfactor.risk.factor.FactorRule;
import org.maxfactor.risk.factor.Lineage;
import org.maxfactor.risk.factor.RateLaw;
import org.maxfactor.risk.numeric.Vectors;
import org.maxfactor.risk.portfolio.Downturn;
import org.maxfactor.risk.portfolio.PdLocationTable;
import org.maxfactor.risk.scenario.FactorTree;
import org.maxfactor.risk.scenario.ResolvedScenario;
import org.maxfactor.risk.scenario.TermStructure;

/**
 * One draw of a mixture, resolved against the portfolio and the scenario.
 *
 * <p>A row's own pd is taken as known: each draw gives the row the location at which it has that pd at the baseline. So
 * the draws differ, for that row, only in its dependence on the factors and the covariates.
 */
public final class ResolvedDraw {
    /** What one batch may spend on resolving its draws, in means of a category's probability. */
    private static final int MOST_MEANS = 8000;

    /** About how many such means the locations of own pds take, a mean over two factors, and a filter. */
    private static final int MEANS_FOR_OWN_PDS = 12;

    private static final int MEANS_FOR_A_SUM = 10;
    private static final int MEANS_FOR_A_FILTER = 10;
    private static final int FEWEST_DRAWS = 32;

    /** Fewer do where every knot of the own pds takes a filter. Those pds are the same in all draws. */
    private static final int FEWEST_FILTERED_DRAWS = 8;

    /** The widest step of a filter, in the probit of a mean lgd. */
    private static final double WIDEST_IN_PROBITS = 0.8;

    /** A model that stands alone has exact means, at up to so many locations. */
    private static final int MOST_EXACT = 300;

    public final double weight;
    public final FactorTree tree;

    /** By segment. */
    public final double[] scales;

    /** The location in the first period, by segment and knot. */
    public final double[][] locations;

    /** How far the covariates move it, by segment and period. */
    private final double[][] drifts;

    /** By segment, whether the scenario moves its rows off their own pds. */
    private final boolean[] moved;

    private final ResolvedScenario scenario;
    private final Distribution link;

    /** The means of a model that stands alone, which all its batches share. */
    private @Nullable Means alone;

    /**
     * Event probabilities.
     *
     * @param total over the horizon, by segment and knot
     * @param byPeriod the mean loss of the uncertain rows in each period
     * @param byScore under uncertain lgds, the total by knot of the global factor's score too
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
    public record Means(double[][] total, double[] byPeriod, double[][][] byScore) {}

    private ResolvedDraw(Mixture.Draw draw, SharedPortfolio shared, FactorRule.Cache rules) {
        Model model = draw.model();
        scenario = shared.scenario.apply(model);
        weight = draw.weight();
        link = model.type().link();
        tree = new FactorTree(scenario, shared.categories);
        scales = new double[shared.segments()];
        drifts = Arrays.stream(shared.categories).mapToObj(scenario::drifts).toArray(double[][]::new);
        moved = new boolean[scales.length];
        locations = shared.atKnots();
        for (int r = 0; r < scales.length; r++) {
            Category category = scenario.categories().get(shared.categories[r]);
            PdLocationTable knots = shared.knots(r);
            boolean certain = shared.book.segments.get(r).certain;
            scales[r] = certain ? 0 : category.scale();
            locations[r][0] = certain ? Double.POSITIVE_INFINITY : category.location();
            if (knots.size() > 1) {
                double shift = scenario.shift(shared.categories[r]);
                moved[r] = shift != 0 || !tree.start.isLongRun() || tree.horizon > 1;
                double[] pds =
                        IntStream.range(1, knots.size()).mapToDouble(knots::pd).toArray();
                double[] solved = rules.of(Lineage.of(model, category), OptionalDouble.empty())
                        .locations(link, scales[r], pds);
                for (int k = 1; k < knots.size(); k++) {
                    locations[r][k] = solved[k - 1] + shift;
                }
            }
        }
    }

    /** Resolves a batch's draws, or if they are too many for the portfolio, fewer that stand for them. */
    public static List<ResolvedDraw> of(Batches.Batch batch, SharedPortfolio shared) {
        int cost = (batch.hasConvolutions() ? MEANS_FOR_A_SUM : 1)
                * (shared.book.lgdSlope() == 0
                                && TermStructure.isPlain(shared.scenario.apply(
                                        batch.draws().get(0).model()))
                        ? 1
                        : MEANS_FOR_A_FILTER)
                * IntStream.range(0, shared.segments())
                        .map(r ->
                                Math.min(MEANS_FOR_OWN_PDS, 4 * shared.knots(r).size() - 3))
                        .sum();
        int fewest = shared.book.lgdSlope() > 0 && shared.hasOwnPds() ? FEWEST_FILTERED_DRAWS : FEWEST_DRAWS;
        return each(Batches.thinned(batch.draws(), Math.max(fewest, MOST_MEANS / Math.max(1, cost))), shared);
    }

    /** Resolves every one of some draws. */
    static List<ResolvedDraw> each(List<Mixture.Draw> draws, SharedPortfolio shared) {
        FactorRule.Cache rules = new FactorRule.Cache();
        return draws.stream().map(draw -> new ResolvedDraw(draw, shared, rules)).toList();
    }

    /** Returns the event probabilities of some draws together. */
    public static Means means(List<ResolvedDraw> draws, SharedPortfolio shared) {
        if (draws.size() == 1 && draws.get(0).tree.horizon > 1) {
            return draws.get(0).alone(shared);
        }
        return means(draws, shared, false);
    }

    private synchronized Means alone(SharedPortfolio shared) {
        if (alone == null) {
            long work = IntStream.range(0, scales.length)
                    .mapToLong(r -> locations[r].length
                            * Arrays.stream(drifts[r]).distinct().count())
                    .sum();
            alone = means(List.of(this), shared, work <= MOST_EXACT);
        }
        return alone;
    }

    private static Means means(List<ResolvedDraw> draws, SharedPortfolio shared, boolean exact) {
        Means means = new Means(
                shared.atKnots(), new double[draws.get(0).tree.horizon], SeverityMoments.Weights.zeros(shared.book));
        FactorRule.Cache rules = new FactorRule.Cache();
        for (ResolvedDraw draw : draws) {
            for (int r = 0; r < means.total.length; r++) {
                TermStructure terms = new TermStructure(draw.scenario, shared.categories[r], exact, rules);
                for (int k = shared.amounts[r][0] == 0 ? 1 : 0; k < means.total[r].length; k++) {
                    if (shared.book.lgdSlope() > 0) {
                        draw.addByScore(means, shared, terms, r, k);
                        continue;
                    }
                    double[] events = k == 0 || draw.moved[r]
                            ? terms.byPeriod(draw.locations[r][k])
                            : new double[] {shared.knots(r).pd(k)};
                    means.total[r][k] += draw.weight * Arrays.stream(events).sum();
                    Vectors.add(means.byPeriod, draw.weight * shared.amounts[r][k], events);
                    if (!shared.book.hasFixedLgd()) {
                        means.byScore[r][k][0] = means.total[r][k];
                    }
                }
            }
        }
        return means;
    }

    private void addByScore(Means means, SharedPortfolio shared, TermStructure terms, int r, int k) {
        Downturn downturn = shared.book.severities.get(r).downturn;
        double[][] events = terms.byScore(
                locations[r][k], WIDEST_IN_PROBITS / downturn.slope, downturn.scores(), downturn::atScore);
        for (int h = 0; h < events.length; h++) {
            means.total[r][k] += weight * Arrays.stream(events[h]).sum();
            means.byPeriod[h] += weight * Vectors.dot(shared.sums.get(r).means[k], events[h]);
            Vectors.add(means.byScore[r][k], weight, events[h]);
        }
    }

    /** Returns the probability that the event falls in each period, given the segment's combined factor in each. */
    public double[] byPeriod(int segment, double location, double[] factors) {
        double[] events = new double[factors.length];
        double sum = 0;
        for (int h = 0; h < factors.length; h++) {
            events[h] = (1 - sum) * probability(segment, h, location, factors[h]);
            sum += events[h];
        }
        return events;
    }

    /** Returns the event probability in one period at a first period's location, when a segment's combined factor is x. */
    double probability(int segment, int period, double location, double x) {
        return link.cdf(RateLaw.predictor(location + drifts[segment][period], scales[segment], x));
    }

    /** Returns the probability of an event within the horizon, given the segment's combined factor in each period. */
    public double probability(int segment, double location, double[] factors) {
        double sum = 0;
        for (int h = 0; h < factors.length; h++) {
            sum += (1 - sum) * probability(segment, h, location, factors[h]);
        }
        return sum;
    }
}

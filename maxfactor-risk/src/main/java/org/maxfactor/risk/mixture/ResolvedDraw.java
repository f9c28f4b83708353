package org.maxfactor.risk.mixture;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.maxfactor.api.Category;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.LatentFactorDistribution;
import org.maxfactor.api.Mixture;
import org.maxfactor.api.Model;
import org.maxfactor.risk.factor.RateLaw;
import org.maxfactor.risk.portfolio.PdLocationTable;
import org.maxfactor.risk.scenario.ResolvedScenario;

/**
 * One draw of a mixture, resolved against the portfolio and the scenario.
 *
 * <p>A row's own pd is taken as known: each draw gives the row the location at which it has that pd at the baseline. So
 * the draws differ, for that row, only in its dependence on the factors and the covariates.
 */
public final class ResolvedDraw {
    /** What one batch may spend on resolving its draws, in means of a category's probability. */
    private static final int MOST_MEANS = 8000;

    /** About how many such means the locations of own pds take, and a mean over two factors. */
    private static final int MEANS_FOR_OWN_PDS = 12;

    private static final int MEANS_FOR_A_SUM = 10;
    private static final int FEWEST_DRAWS = 32;

    public final double weight;
    public final LatentFactorDistribution family;

    /** The value at which the global factor is held, if it is. */
    public final OptionalDouble held;

    /** By segment. */
    public final ConditionalLaw[] laws;

    public final double[] scales;

    /** The location under the scenario, by segment and knot. */
    public final double[][] locations;

    /** By segment, whether the scenario moves its rows off their own pds. */
    private final boolean[] moved;

    private final Distribution link;

    private ResolvedDraw(Mixture.Draw draw, SharedPortfolio shared, FactorRule.Cache rules) {
        Model model = draw.model();
        ResolvedScenario scenario = shared.scenario.apply(model);
        weight = draw.weight();
        family = model.type().family();
        link = model.type().link();
        held = scenario.held();
        laws = new ConditionalLaw[shared.segments()];
        scales = new double[laws.length];
        moved = new boolean[laws.length];
        locations = shared.atKnots();
        for (int r = 0; r < laws.length; r++) {
            Category category = scenario.categories().get(shared.categories[r]);
            PdLocationTable knots = shared.knots(r);
            laws[r] = model.type().law(category.share());
            scales[r] = category.scale();
            locations[r][0] = category.location();
            if (knots.size() > 1) {
                double shift = scenario.shift(shared.categories[r]);
                moved[r] = shift != 0 || held.isPresent();
                double[] pds =
                        IntStream.range(1, knots.size()).mapToDouble(knots::pd).toArray();
                double[] solved =
                        rules.of(family, laws[r], OptionalDouble.empty()).locations(link, scales[r], pds);
                for (int k = 1; k < knots.size(); k++) {
                    locations[r][k] = solved[k - 1] + shift;
                }
            }
        }
    }

    /** Resolves a batch's draws, or if they are too many for the portfolio, fewer that stand for them. */
    public static List<ResolvedDraw> of(Batches.Batch batch, SharedPortfolio shared) {
        int cost = (batch.hasConvolutions() ? MEANS_FOR_A_SUM : 1)
                * IntStream.range(0, shared.segments())
                        .map(r ->
                                Math.min(MEANS_FOR_OWN_PDS, 4 * shared.knots(r).size() - 3))
                        .sum();
        return each(Batches.thinned(batch.draws(), Math.max(FEWEST_DRAWS, MOST_MEANS / Math.max(1, cost))), shared);
    }

    /** Resolves every one of some draws. */
    static List<ResolvedDraw> each(List<Mixture.Draw> draws, SharedPortfolio shared) {
        FactorRule.Cache rules = new FactorRule.Cache();
        return draws.stream().map(draw -> new ResolvedDraw(draw, shared, rules)).toList();
    }

    /** Returns the event probabilities of some draws together, by segment and knot. */
    public static double[][] means(List<ResolvedDraw> draws, SharedPortfolio shared) {
        double[][] means = shared.atKnots();
        FactorRule.Cache rules = new FactorRule.Cache();
        for (ResolvedDraw draw : draws) {
            for (int r = 0; r < means.length; r++) {
                FactorRule rule = rules.of(draw.family, draw.laws[r], draw.held);
                for (int k = shared.amounts[r][0] == 0 ? 1 : 0; k < means[r].length; k++) {
                    double mean = k == 0 || draw.moved[r]
                            ? rule.probability(draw.link, draw.locations[r][k], draw.scales[r])
                            : shared.knots(r).pd(k);
                    means[r][k] += draw.weight * mean;
                }
            }
        }
        return means;
    }

    /** Returns the event probability at a location, when a segment's combined factor is x. */
    public double probability(int segment, double location, double x) {
        return link.cdf(RateLaw.predictor(location, scales[segment], x));
    }
}

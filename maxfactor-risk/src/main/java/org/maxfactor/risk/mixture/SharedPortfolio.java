package org.maxfactor.risk.mixture;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.maxfactor.api.Category;
import org.maxfactor.api.Mixture;
import org.maxfactor.api.Model;
import org.maxfactor.api.Portfolio;
import org.maxfactor.risk.allocation.SeverityMoments;
import org.maxfactor.risk.portfolio.Obligors;
import org.maxfactor.risk.portfolio.PdLocationTable;
import org.maxfactor.risk.portfolio.ResolvedPortfolio;
import org.maxfactor.risk.portfolio.Segment;
import org.maxfactor.risk.portfolio.SeveritySums;
import org.maxfactor.risk.scenario.ResolvedScenario;

/**
 * What all the draws of a mixture share of a portfolio: its uncertain rows by category, and the knots of their own pds.
 * It is the portfolio resolved against a stand-in model in which no category is certain, since one may be so in only some
 * draws. The stand-in's probabilities are roughly the mixture's, and only serve to choose methods and lattices.
 */
public final class SharedPortfolio {
    /** The stand-in's scale, and how close to 0 or 1 its probabilities may come. */
    private static final double STAND_IN_SCALE = 0.25;

    private static final double STAND_IN_BOUND = 1e-6;

    /** So many draws give the stand-in's probabilities, and so many tell which of an obligor's rows is the likeliest. */
    private static final int STAND_IN_DRAWS = 16;

    private static final int OBLIGOR_DRAWS = 256;

    public final ResolvedPortfolio book;
    final Function<Model, ResolvedScenario> scenario;

    /** The position of each segment's category in the models. */
    final int[] categories;

    /** By segment and knot, the sums of count * loss over the rows, and of count * loss^2. */
    public final double[][] amounts;

    public final double[][] squares;

    /** By segment, the like sums under uncertain lgds; none if they are fixed. */
    public final List<SeveritySums> sums;

    private SharedPortfolio(ResolvedPortfolio book, Function<Model, ResolvedScenario> scenario, int[] categories) {
        this.book = book;
        this.scenario = scenario;
        this.categories = categories;
        sums = SeverityMoments.sums(book);
        amounts = book.segments.stream().map(s -> s.byKnot(s::amount)).toArray(double[][]::new);
        squares = book.segments.stream()
                .map(s -> s.byKnot(row -> s.amount(row) * s.losses[row]))
                .toArray(double[][]::new);
    }

    /** Resolves a portfolio whose obligors are {@linkplain Obligors#settled settled} already. */
    public static SharedPortfolio of(Mixture mixture, Portfolio risks, Function<Model, ResolvedScenario> scenario) {
        Model first = mixture.draws().get(0).model();
        double[] locations = new double[first.categories().size()];
        for (Mixture.Draw draw : Batches.thinned(mixture.draws(), STAND_IN_DRAWS)) {
            ResolvedScenario resolved = scenario.apply(draw.model());
            for (int c = 0; c < locations.length; c++) {
                double pd = draw.model()
                        .type()
                        .link()
                        .cdf(resolved.categories().get(c).location());
                locations[c] += draw.weight()
                        * first.type()
                                .link()
                                .quantile(Math.max(
                                        STAND_IN_BOUND,
                                        Math.min(
                                                1 - STAND_IN_BOUND,
                                                resolved.horizon() > 1
                                                        ? 1 - Math.pow(1 - pd, resolved.horizon())
                                                        : pd)));
            }
        }
        Model standIn = first.withCategories(IntStream.range(0, locations.length)
                .mapToObj(c -> standIn(first.categories().get(c), locations[c]))
                .toList());
        ResolvedScenario conditions = scenario.apply(standIn.withGroups(List.of()));
        ResolvedPortfolio book = new ResolvedPortfolio(conditions.unstressed(), risks, conditions.path());
        return new SharedPortfolio(
                book,
                scenario,
                book.segments.stream().mapToInt(segment -> segment.category).toArray());
    }

    /** Joins each obligor's rows. The row with the highest predictive probability leads its obligor in every draw. */
    public static Obligors obligors(Mixture mixture, Portfolio portfolio, Function<Model, ResolvedScenario> scenario) {
        return new Obligors(portfolio, rivals -> {
            SharedPortfolio shared = of(mixture, rivals, scenario.andThen(ResolvedScenario::unstressed));
            List<ResolvedDraw> draws = ResolvedDraw.each(Batches.thinned(mixture.draws(), OBLIGOR_DRAWS), shared);
            double[] means = shared.byPosition(ResolvedDraw.means(draws, shared).total());
            for (int i = 0; i < means.length; i++) {
                // Equal pds must stay equal, which an interpolated value would not.
                double pd = rivals.rows().get(i).pd().orElse(Double.NaN);
                means[i] = pd == 1 || (mixture.covariates().isEmpty() && !Double.isNaN(pd)) ? pd : means[i];
            }
            return means;
        });
    }

    /** Returns the same for a part of the rows. */
    public SharedPortfolio part(ResolvedPortfolio part) {
        return new SharedPortfolio(part, scenario, categories);
    }

    public int segments() {
        return categories.length;
    }

    PdLocationTable knots(int segment) {
        return book.segments.get(segment).knots;
    }

    /** Returns whether some uncertain row has a pd of its own. */
    public boolean hasOwnPds() {
        return book.segments.stream().anyMatch(segment -> segment.knots.size() > 1);
    }

    /** Returns a value of each uncertain row at the row's position: the row's amount times a quantity at the knots. */
    public double[] byPosition(double[][] atKnots) {
        return byPosition(atKnots, new double[0][]);
    }

    /** The same, plus the row's amount times its loss times a second quantity. */
    public double[] byPosition(double[][] atKnots, double[][] perLoss) {
        double[] values = new double[book.portfolio.rows().size()];
        for (int r = 0; r < segments(); r++) {
            Segment segment = book.segments.get(r);
            for (int row = 0; row < segment.size(); row++) {
                double pd = segment.pds[row];
                double second =
                        perLoss.length == 0 ? 0 : segment.losses[row] * segment.knots.interpolate(perLoss[r], pd);
                values[segment.positions[row]] =
                        segment.amount(row) * (segment.knots.interpolate(atKnots[r], pd) + second);
            }
        }
        return values;
    }

    /** Returns zeros by segment and knot. */
    public double[][] atKnots() {
        return Arrays.stream(amounts).map(row -> new double[row.length]).toArray(double[][]::new);
    }

    private static Category standIn(Category category, double location) {
        Map<String, Double> zeros = new LinkedHashMap<>(category.slopes());
        zeros.replaceAll((name, slope) -> 0.0);
        return new Category(category.name(), location, STAND_IN_SCALE, 0, zeros);
    }
}

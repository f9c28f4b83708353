package org.maxfactor.risk;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.maxfactor.api.Category;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.api.Distribution;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Portfolio;

/** One category's rows whose loss is uncertain, under a scenario, in rising order of loss. */
final class Segment {
    final Distribution factor;
    final Distribution link;
    final ConditionalLaw law;
    final double scale;
    final Knots knots;

    /** Each row's position in the portfolio. */
    final int[] positions;

    final double[] losses;
    final long[] counts;

    /** Each row's own pd, or NaN. */
    final double[] pds;

    /** The event probability at each knot, under the scenario. */
    private final double[] means;

    private final boolean moved;

    Segment(ModelType type, Category category, double shift, OptionalDouble held, Portfolio portfolio, int[] rows) {
        factor = type.family();
        link = type.link();
        law = type.law(category.share());
        scale = category.scale();
        double[] rowLosses = new double[rows.length];
        long[] rowCounts = new long[rows.length];
        double[] rowPds = new double[rows.length];
        long[] order = new long[rows.length];
        for (int i = 0; i < rows.length; i++) {
            Portfolio.Row row = portfolio.rows().get(rows[i]);
            rowLosses[i] = row.loss();
            rowCounts[i] = row.count();
            rowPds[i] = row.pd().orElse(Double.NaN);
            // The leading bits of the loss, then the index: a sort without boxing.
            order[i] = (Double.doubleToLongBits(rowLosses[i]) & -(1L << 28)) | i;
        }
        Arrays.sort(order);
        int[] sorted = Arrays.stream(order)
                .mapToInt(key -> (int) (key & ((1 << 28) - 1)))
                .toArray();
        positions = Arrays.stream(sorted).map(i -> rows[i]).toArray();
        losses = Arrays.stream(sorted).mapToDouble(i -> rowLosses[i]).toArray();
        counts = Arrays.stream(sorted).mapToLong(i -> rowCounts[i]).toArray();
        pds = Arrays.stream(sorted).mapToDouble(i -> rowPds[i]).toArray();
        FactorLaw free = FactorLaw.of(type.family(), law, OptionalDouble.empty());
        FactorLaw actual = held.isPresent() ? FactorLaw.of(type.family(), law, held) : free;
        Knots solved = new Knots(category, shift, link, free, pds);
        knots = held.isPresent() ? solved.forHeldFactor() : solved;
        moved = shift != 0 || held.isPresent();
        means = new double[knots.size()];
        Arrays.setAll(
                means,
                k -> k > 0 && !moved
                        ? knots.pd(k)
                        : new RateDistribution(link, actual, knots.location(k), scale).mean());
    }

    int size() {
        return losses.length;
    }

    /** Returns what a row loses if all its risks have an event. */
    double amount(int row) {
        return (double) counts[row] * losses[row];
    }

    /** Returns a row's event probability under the scenario. */
    double mean(int row) {
        return moved || Double.isNaN(pds[row])
                ? Math.max(0, Math.min(1, knots.interpolate(means, pds[row])))
                : pds[row];
    }

    /** Returns the event probability at a location when the category's combined factor is x. */
    double probability(double location, double x) {
        return link.cdf(scale == 0 || Double.isInfinite(location) ? location : location + scale * x);
    }
}

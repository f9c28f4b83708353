package org.maxfactor.estimation.quadrature.floored;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.estimation.quadrature.FastExp;
import org.maxfactor.estimation.quadrature.Jet;
import org.maxfactor.estimation.quadrature.ModelFunctions;

/**
 * Finds the highest peak of a {@link PoolIntegral} along one category's parameters, with the other categories held.
 *
 * <p>The peaks are the places where that category's floor meets the others' in several periods at once. Once each period's
 * {@link Cavity} is tabulated, a trial costs one look-up a period, so a whole grid of them is tried. For one thread.
 */
public final class FloorScan {
    /** The scales that are tried, as multiples of the category's usual one. */
    private static final double LEAST_SCALE = 0.65;

    private static final double MOST_SCALE = 2.1;

    /** The floor goes down by this much, in the standard coordinate: to a share of 0.97. */
    private static final double DEEPEST = 3.5;

    /** How far a location moves each way, in scales: in one step if the share does the fine work, and else in many. */
    private static final double COARSE_SHIFT = 0.25;

    private static final double FINE_SHIFT = 0.75;

    /** The mean of the coordinate by E. A scale that turns the predictor around it leaves the best location in place. */
    private static final double PIVOT = -0.42;

    /** A product over so many periods, none far below a cavity's negligible mass, does not underflow. */
    private static final int RUN = 26;

    /**
     * A category's parameters.
     *
     * @param shift how far its location has moved
     * @param scale its scale
     * @param coordinate its share's coordinate
     */
    public record Place(double shift, double scale, double coordinate) {}

    /**
     * What may move, and how finely.
     *
     * @param location whether the location may
     * @param scale whether the scale may
     * @param share whether the share may
     * @param usualScale the scale at which the category's law matches its rates
     * @param step about the width of a peak, in the standard coordinate
     */
    public record Range(boolean location, boolean scale, boolean share, double usualScale, double step) {}

    /** A share with its own factor's weight, and the number of steps by which it lowers the floor. */
    private record Share(double coordinate, double own, int drop) {}

    /** The number of cells that have been tried. */
    public long trials;

    private final PoolIntegral integral;
    private final ModelFunctions functions;
    private final Jet jet = new Jet();

    /** The number of periods in which the category was observed. The arrays hold those alone. */
    private int count;

    private final Cavity[] cavities;

    /** The observed predictor less the location; and the point of the cavity's grid, and the E, that it reveals. */
    private final double[] residuals;

    private final int[] points;
    private final double[] es;

    private double highest;
    private Place best = new Place(0, 0, 0);

    /** Prepares scans of an integral, which they use as their own. */
    public FloorScan(PoolIntegral integral) {
        this.integral = integral;
        functions = integral.functions;
        cavities = new Cavity[integral.observed.length];
        Arrays.setAll(cavities, j -> new Cavity());
        residuals = new double[cavities.length];
        points = new int[cavities.length];
        es = new double[cavities.length];
    }

    /** Returns a category's best place, which may be its present one, given the integral's parameters in each period. */
    public Place best(int category, IntFunction<double[]> parameters, Range range) {
        int categories = integral.observed[0].length;
        double scale = parameters.apply(0)[categories + category];
        double coordinate = parameters.apply(0)[2 * categories + category];
        tabulate(category, parameters, scale, range.step);
        best = new Place(0, scale, coordinate);
        highest = Double.NEGATIVE_INFINITY;
        List<Share> held = List.of(share(coordinate, range.step));
        tryShares(0, scale, held);
        List<Share> shares = !range.share
                ? held
                : IntStream.range(0, (int) (DEEPEST / range.step))
                        .mapToObj(i -> share(functions.aggregator.coordinate(-Math.expm1(-i * range.step)), range.step))
                        .toList();
        functions.factor(PIVOT, jet);
        double pivot = range.location ? jet.value : 0;
        int scales = range.scale ? (int) (Math.log(MOST_SCALE / LEAST_SCALE) / range.step) + 1 : 1;
        int shifts = !range.location ? 0 : range.share ? 1 : (int) (FINE_SHIFT / range.step);
        for (int i = 0; i < scales; i++) {
            double tried = range.scale ? range.usualScale * LEAST_SCALE * Math.exp(i * range.step) : scale;
            for (int shift = -shifts; shift <= shifts; shift++) {
                tryShares(
                        (scale - tried) * pivot + shift * tried * (range.share ? COARSE_SHIFT : range.step),
                        tried,
                        shares);
            }
        }
        return best;
    }

    private void tabulate(int category, IntFunction<double[]> parameters, double scale, double step) {
        count = 0;
        for (int j = 0; j < cavities.length; j++) {
            if (integral.isObserved(j, category)) {
                double[] inPeriod = parameters.apply(j);
                residuals[count] = integral.observed[j][category] - inPeriod[category];
                functions.coordinate(residuals[count] / scale, jet);
                double error = integral.deviations[j][category] * jet.slope / scale;
                cavities[count++].fill(integral.without(category, j, inPeriod), error, step);
            }
        }
    }

    private Share share(double coordinate, double step) {
        ConditionalLaw law = functions.aggregator.law(coordinate);
        double offset = Math.max(FlooredCell.LOWEST, Math.log(law.global()));
        return new Share(coordinate, law.own() + PoolCell.LEAST_OWN, (int) Math.round(-offset / step));
    }

    /** Finds the log of the category's density given the others at each share, and keeps the best. */
    private void tryShares(double shift, double scale, List<Share> shares) {
        double sum = 0;
        double logRates = -count * Math.log(scale);
        int leastDrop = Integer.MIN_VALUE;
        for (int j = 0; j < count; j++) {
            functions.coordinate((residuals[j] - shift) / scale, jet);
            es[j] = FastExp.of(-jet.value);
            sum += es[j];
            logRates += jet.slope == 1 ? 0 : Math.log(jet.slope);
            points[j] = cavities[j].index(jet.value);
            leastDrop = Math.max(leastDrop, cavities[j].first - points[j]);
        }
        for (Share share : shares) {
            if (share.drop >= leastDrop) {
                double value = logRates - share.own * sum + logProduct(share);
                if (value > highest) {
                    highest = value;
                    best = new Place(shift, scale, share.coordinate);
                }
            }
        }
    }

    private double logProduct(Share share) {
        trials += count;
        double log = 0;
        for (int from = 0; from < count; from += RUN) {
            double product = 1;
            for (int j = from; j < Math.min(count, from + RUN); j++) {
                product *= cavities[j].meets(points[j] + share.drop, share.own * es[j]);
            }
            log += Math.log(product);
        }
        return log;
    }
}

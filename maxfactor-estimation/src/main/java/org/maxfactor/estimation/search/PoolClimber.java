package org.maxfactor.estimation.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.maxfactor.estimation.likelihood.ParameterMap;
import org.maxfactor.estimation.likelihood.ParameterValues;
import org.maxfactor.estimation.likelihood.TableLikelihood;
import org.maxfactor.estimation.optimize.DampedNewton;
import org.maxfactor.estimation.quadrature.ModelFunctions;
import org.maxfactor.estimation.quadrature.floored.FloorScan;
import org.maxfactor.estimation.quadrature.floored.PoolIntegral;
import org.maxfactor.estimation.spi.Evaluation;
import org.maxfactor.estimation.spi.Integrator;

/** Climbs and scans a problem's {@linkplain PoolIntegral large-pool stand-in}. For one caller at a time. */
final class PoolClimber {
    /** The stand-in cannot tell a scale of 0, so it keeps this part of the usual one. */
    private static final double LEAST_SCALE = 0.05;

    /** Nor does it go beyond this share, from where a category would never find its way back to the others. */
    private static final double MOST_SHARE = 0.98;

    /** The rise at which a climb stops: under a blur, where it need only choose its way, and without one. */
    private static final double BLURRED_TOLERANCE = 1.5;

    private static final double TOLERANCE = 0.05;

    /** The factor between one blur and the next, which a climb can follow. */
    private static final double BLUR_STEP = 3;

    /** A blur that makes the sharpest category's errors less than this many times larger is not worth a climb. */
    private static final double LEAST_WIDENING = 1.5;

    /** A scan's step, as a part of the width of a peak, and its least and largest size in the standard coordinate. */
    private static final double SCAN_PART = 0.9;

    private static final double FINEST_SCAN = 0.015;
    private static final double COARSEST_SCAN = 0.15;

    /** What costs as much as a cell: so many of the cube of the number of arguments, or so many trials of a scan. */
    private static final long CUBE_PER_CELL = 1500;

    private static final long TRIALS_PER_CELL = 200;

    /** The work so far, in cells evaluated. */
    long work;

    private final Problem problem;
    private final ParameterMap map;
    private final List<MomentEstimates> moments;

    /** The categories from the sharpest down, so that nothing depends on their order in the table. */
    private final int[] order;

    private final BitSet allPeriods = new BitSet();
    private final double[][] deviations;
    private final TableLikelihood likelihood;
    private final FloorScan scan;
    private final double[] lower;
    private final double[] upper;

    PoolClimber(Problem problem, ModelFunctions functions) {
        this.problem = problem;
        map = problem.map;
        moments = problem.starts.moments;
        order = IntStream.range(0, moments.size())
                .boxed()
                .sorted(Comparator.comparingDouble(r -> -problem.starts.sharpness(r)))
                .mapToInt(r -> r)
                .toArray();
        deviations = new double[problem.sample.periods.length][moments.size()];
        allPeriods.set(0, deviations.length);
        double[][] observed = new double[deviations.length][];
        Arrays.setAll(
                observed,
                j -> moments.stream()
                        .mapToDouble(category -> category.observed[j])
                        .toArray());
        lower = map.lower.clone();
        upper = map.upper.clone();
        for (int r : order) {
            int scale = map.argument(ParameterValues.SCALE, r);
            lower[scale] = Math.max(lower[scale], Math.min(upper[scale], LEAST_SCALE * problem.units[scale]));
            int share = map.argument(ParameterValues.SHARE, r);
            upper[share] = Math.min(
                    upper[share],
                    Math.max(lower[share], problem.type.aggregator().coordinate(MOST_SHARE)));
        }
        likelihood = new TableLikelihood(
                map,
                refinement -> new PoolIntegral(functions, observed, deviations),
                Integrator.SEARCH,
                problem.tools.workers(),
                () -> {});
        scan = new FloorScan(new PoolIntegral(functions, observed, deviations));
    }

    /**
     * Returns where a climb on some of the periods ends.
     *
     * @param blur the least error of an observation, as a part of its category's spread between periods
     */
    double[] climbOn(BitSet periods, double blur, double[] start) {
        return climb(periods, blur, start, reached -> false).point();
    }

    /** Climbs on all periods, with this blur and then ever less, until it is at a peak or on known ground. */
    Evaluation sharpen(double firstBlur, double[] start, Predicate<Evaluation> known) {
        double[] point = start;
        for (double blur = firstBlur; blur * problem.starts.sharpest() > LEAST_WIDENING; blur /= BLUR_STEP) {
            point = climbOn(allPeriods, blur, point);
        }
        return climb(allPeriods, 0, point, known);
    }

    /** Returns the point with each category in turn moved to its best place, given the others. */
    double[] scan(double[] start) {
        view(allPeriods, 0);
        ParameterValues values = map.values(start);
        for (int r : order) {
            FloorScan.Place place = scan.best(r, values::inPeriod, range(r, values));
            values.set(ParameterValues.LOCATION, r, values.get(ParameterValues.LOCATION, r) + place.shift());
            values.set(ParameterValues.SCALE, r, place.scale());
            values.set(ParameterValues.SHARE, r, place.coordinate());
        }
        work += leastScanWork(problem) + scan.trials / TRIALS_PER_CELL;
        scan.trials = 0;
        return map.point(values);
    }

    /** Returns the work of a scan's cavities: the whole table once for each category. */
    static long leastScanWork(Problem problem) {
        return (long) problem.sample.cells() * problem.sample.categories.length;
    }

    /** A peak is about as wide as the errors of this category and of the sharpest other one together. */
    private FloorScan.Range range(int category, ParameterValues values) {
        int other = order[order[0] == category ? 1 : 0];
        double width = Math.hypot(
                moments.get(category).noise / values.get(ParameterValues.SCALE, category),
                moments.get(other).noise / values.get(ParameterValues.SCALE, other));
        return new FloorScan.Range(
                map.isMovable(ParameterValues.LOCATION, category),
                map.isMovable(ParameterValues.SCALE, category) && !problem.options.commonScale(),
                map.isMovable(ParameterValues.SHARE, category),
                problem.units[map.argument(ParameterValues.SCALE, category)],
                Math.max(FINEST_SCAN, Math.min(COARSEST_SCAN, SCAN_PART * width)));
    }

    private Evaluation climb(BitSet periods, double blur, double[] from, Predicate<Evaluation> known) {
        view(periods, blur);
        long cost = (long) periods.cardinality() * order.length + (long) map.size * map.size * map.size / CUBE_PER_CELL;
        double[] start = new double[from.length];
        Arrays.setAll(start, i -> Math.max(lower[i], Math.min(upper[i], from[i])));
        BoxedObjective objective = new BoxedObjective(
                point -> {
                    work += cost;
                    return likelihood.at(point);
                },
                lower,
                upper,
                problem.units,
                TOLERANCE,
                known);
        return new DampedNewton()
                .maximize(objective, start, blur > 0 ? BLURRED_TOLERANCE : TOLERANCE)
                .best();
    }

    private void view(BitSet periods, double blur) {
        for (int r : order) {
            MomentEstimates category = moments.get(r);
            for (int j = 0; j < deviations.length; j++) {
                deviations[j][r] = periods.get(j)
                        ? Math.max(blur * category.spread, Math.sqrt(category.variances[j]))
                        : Double.POSITIVE_INFINITY;
            }
        }
    }
}

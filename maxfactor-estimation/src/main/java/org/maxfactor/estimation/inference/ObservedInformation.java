package org.maxfactor.estimation.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.maxfactor.api.Category;
import org.maxfactor.api.CustomaryForm;
import org.maxfactor.api.LatentFactorDistribution.Shape;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.internal.ParameterKind;
import org.maxfactor.estimation.Covariance;
import org.maxfactor.estimation.Estimate;
import org.maxfactor.estimation.Estimate.Status;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.likelihood.ParameterMap;
import org.maxfactor.estimation.likelihood.ParameterValues;
import org.maxfactor.estimation.optimize.EigenDecomposition;
import org.maxfactor.estimation.search.Polisher;
import org.maxfactor.estimation.search.ShapeSearch;
import org.maxfactor.estimation.search.ShareIdentification;
import org.maxfactor.estimation.search.Solution;
import org.maxfactor.estimation.spi.Integrator;

/** The parameters at a maximum: which are free, and their standard errors from the observed information. */
final class ObservedInformation {
    /** A direction with less information than this, per unit squared, counts as flat. */
    private static final double FLAT = 1e-4;

    /** An argument is not identified if more than this part of it, squared, lies along flat directions. */
    private static final double IN_FLAT_DIRECTION = 1e-4;

    /** The steps of differences: of the shape's range, where the profile drops well clear of the noise, and of a unit. */
    private static final double SHAPE_STEP = 4e-3;

    private static final double DELTA_STEP = 1e-4;

    /** The step for a user's own figure, which may hold a quadrature's noise. */
    private static final double WIDE_STEP = 1e-3;

    /** A figure with a smaller slope than this does not depend on an argument: the rest is rounding. */
    private static final double NO_SLOPE = 1e-8;

    final List<Estimate> parameters = new ArrayList<>();
    final List<Estimate> customary = new ArrayList<>();
    final int parameterCount;

    private final Solution solution;
    private final ParameterMap map;
    private final ModelType type;
    private final Status[] statuses;
    private final int[] free;
    private final DMatrixRMaj covariance;

    /** The maxima at two shapes next to the best one, whose distance is {@link #shapeStep}; none if it is not free. */
    private final List<Solution> neighbours = new ArrayList<>();

    private int flatDirections;
    private double shapeStep;
    private double shapeVariance;

    ObservedInformation(Solution solution) {
        this.solution = solution;
        map = solution.problem.map;
        type = solution.problem.type;
        statuses = statuses(solution);
        int[] pair = new ShareIdentification(solution).confoundedPair();
        if (pair.length > 0) {
            statuses[map.argument(ParameterValues.SHARE, pair[0])] = Status.NOT_IDENTIFIED;
        }
        free = IntStream.range(0, map.size)
                .filter(i -> statuses[i] == Status.FREE)
                .toArray();
        covariance = invert();
        if (pair.length > 0) {
            statuses[map.argument(ParameterValues.SHARE, pair[1])] = Status.NOT_IDENTIFIED;
        }
        Optional<Estimate> shape = type.shape().map(this::shapeEstimate);
        shape.ifPresent(parameters::add);
        for (int kind : List.of(ParameterValues.PERSISTENCE, ParameterValues.GROUP_SHARE)) {
            for (int g = 0; g < map.sample.count(kind); g++) {
                parameters.add(structural(map.sample.parameterOf(kind, g), map.argument(kind, g)));
            }
        }
        // Groups can leave only products of shares identified, and a flat direction is no parameter.
        parameterCount = free.length + neighbours.size() / 2 - (map.sample.groups.isEmpty() ? 0 : flatDirections);
        int next = 0;
        for (Category category : solution.model().categories()) {
            describe(category, category.isCertain() ? -1 : next++);
        }
    }

    /** Returns the covariance of the free arguments and of the shape, along whose profile the others move. */
    Covariance covariance() {
        List<DeltaMethod.Direction> directions =
                new ArrayList<>(Arrays.stream(free).mapToObj(this::direction).toList());
        DMatrixRMaj matrix =
                new DMatrixRMaj(free.length + (shapeVariance > 0 ? 1 : 0), free.length + (shapeVariance > 0 ? 1 : 0));
        CommonOps_DDRM.insert(covariance, matrix, 0, 0);
        List<DeltaMethod.Direction> flat = new ArrayList<>(IntStream.range(0, map.size)
                .filter(i -> statuses[i] == Status.NOT_IDENTIFIED && map.lower[i] < map.upper[i])
                .mapToObj(this::direction)
                .toList());
        if (!neighbours.isEmpty()) {
            (shapeVariance > 0 ? directions : flat)
                    .add(new DeltaMethod.Direction(
                            neighbours.get(0).model(), neighbours.get(1).model(), shapeStep));
        }
        if (shapeVariance > 0) {
            matrix.set(free.length, free.length, shapeVariance);
        }
        return new DeltaMethod(
                parameters.stream()
                        .filter(estimate -> estimate.status() == Status.FREE)
                        .map(Estimate::parameter)
                        .toList(),
                directions,
                matrix,
                flat);
    }

    /** Returns the models on either side along an argument, inside the box, and their distance in its units. */
    private DeltaMethod.Direction direction(int argument) {
        double unit = solution.problem.units[argument];
        double[] below = solution.top.point().clone();
        double[] above = below.clone();
        below[argument] = Math.max(map.lower[argument], below[argument] - WIDE_STEP * unit);
        above[argument] = Math.min(map.upper[argument], above[argument] + WIDE_STEP * unit);
        return new DeltaMethod.Direction(
                map.values(below).model(type),
                map.values(above).model(type),
                (above[argument] - below[argument]) / unit);
    }

    private static Status[] statuses(Solution solution) {
        ParameterMap map = solution.problem.map;
        double[] point = solution.top.point();
        Status[] statuses = new Status[map.size];
        ParameterValues values = solution.values();
        IntPredicate follows = r -> values.get(ParameterValues.SCALE, r) > 0
                && solution.problem.type.aggregator().share(values.get(ParameterValues.SHARE, r)) < 1;
        for (int kind : map.sample.kinds()) {
            for (int r = 0; r < map.sample.count(kind) && map.argument(kind, r) >= 0; r++) {
                int i = map.argument(kind, r);
                boolean idle = switch (kind) {
                    case ParameterValues.SHARE -> point[map.argument(ParameterValues.SCALE, r)] == 0;
                    case ParameterValues.GROUP_SHARE ->
                        Arrays.stream(map.sample.members[r]).noneMatch(follows);
                    case ParameterValues.PERSISTENCE ->
                        IntStream.range(0, map.sample.categories.length).noneMatch(follows);
                    default -> false;
                };
                if (map.isFixed(kind, r)) {
                    statuses[i] = Status.FIXED;
                } else if (idle || !map.isMovable(kind, r)) {
                    statuses[i] = Status.NOT_IDENTIFIED;
                } else {
                    statuses[i] = point[i] == map.lower[i] || point[i] == map.upper[i] ? Status.ON_BOUND : Status.FREE;
                }
            }
        }
        return statuses;
    }

    /** Inverts the information where it is not flat, and marks the arguments that a flat direction moves. */
    private DMatrixRMaj invert() {
        double[] units = solution.problem.units;
        DMatrixRMaj information = new DMatrixRMaj(free.length, free.length);
        for (int a = 0; a < free.length; a++) {
            for (int b = 0; b < free.length; b++) {
                information.set(a, b, -solution.top.hessian()[free[a]][free[b]] * units[free[a]] * units[free[b]]);
            }
        }
        EigenDecomposition spectrum = new EigenDecomposition(information);
        DMatrixRMaj flat = spectrum.map(value -> value > FLAT ? 0 : 1);
        flatDirections = (int) Math.round(CommonOps_DDRM.trace(flat));
        for (int a = 0; a < free.length; a++) {
            if (flat.get(a, a) > IN_FLAT_DIRECTION) {
                statuses[free[a]] = Status.NOT_IDENTIFIED;
            }
        }
        return spectrum.map(value -> value > FLAT ? 1 / value : 0);
    }

    /** The curvature of the profile likelihood is the information that the other parameters leave for the shape. */
    private Estimate shapeEstimate(Shape shape) {
        double value = shape.value();
        if (!solution.problem.estimatesShape()) {
            return new Estimate(Parameter.SHAPE, value, Double.NaN, Status.FIXED);
        }
        if (type.aggregator().shape().isPresent()
                && solution.model().categories().stream()
                        .allMatch(category -> category.share() == 0 || category.share() == 1)) {
            // No category combines two factors, so the aggregator has no part.
            return new Estimate(Parameter.SHAPE, value, Double.NaN, Status.NOT_IDENTIFIED);
        }
        if (value == shape.lower() || value == shape.upper()) {
            return new Estimate(Parameter.SHAPE, value, Double.NaN, Status.ON_BOUND);
        }
        double step = SHAPE_STEP * (shape.upper() - shape.lower());
        double centre = Math.max(shape.lower() + 1.001 * step, Math.min(shape.upper() - 1.001 * step, value));
        ShapeSearch search = new ShapeSearch(new Polisher(solution.problem).climb(solution.top.point()));
        neighbours.add(search.at(centre - step));
        neighbours.add(search.at(centre + step));
        shapeStep = 2 * step;
        double drop = 2 * search.at(centre).logLikelihood()
                - neighbours.get(0).logLikelihood()
                - neighbours.get(1).logLikelihood();
        if (!(drop > solution.problem.clearChange(Integrator.STANDARD))) {
            return new Estimate(Parameter.SHAPE, value, Double.NaN, Status.NOT_IDENTIFIED);
        }
        shapeVariance = step * step / drop;
        return new Estimate(Parameter.SHAPE, value, Math.sqrt(shapeVariance), Status.FREE);
    }

    /** Describes the persistence, or a group's share. */
    private Estimate structural(Parameter parameter, int argument) {
        double value = solution.problem.options.fixed().getOrDefault(parameter, parameter.valueIn(solution.model()));
        if (statuses[argument] != Status.FREE) {
            return new Estimate(parameter, value, Double.NaN, statuses[argument]);
        }
        int place = Arrays.binarySearch(free, argument);
        double variance = Math.pow(direction(argument).slope(parameter::valueIn), 2) * covariance.get(place, place);
        if (shapeVariance > 0) {
            variance += shapeVariance
                    * Math.pow(
                            new DeltaMethod.Direction(
                                            neighbours.get(0).model(),
                                            neighbours.get(1).model(),
                                            shapeStep)
                                    .slope(parameter::valueIn),
                            2);
        }
        return new Estimate(parameter, value, Math.sqrt(variance), Status.FREE);
    }

    /** Describes a category, which is the sample's r-th, or takes no part in the fit if r is negative. */
    private void describe(Category category, int r) {
        for (int kind = 0; kind < map.sample.columns.size(); kind++) {
            ParameterKind.Column column = map.sample.columns.get(kind);
            if (column.kind().isIn(type)) {

                add(map.sample.parameter(kind, category.name()), category, r, kind, column::getOrZero);
            }
        }
        type.customaryForm().ifPresent(form -> describe(form, category, r));
    }

    private void add(Parameter parameter, Category category, int r, int kind, ToDoubleFunction<Category> figure) {
        Status status = r >= 0
                ? statuses[map.argument(kind, r)]
                : kind == ParameterValues.LOCATION ? Status.ON_BOUND : Status.NOT_IDENTIFIED;
        Double fixed = solution.problem.options.fixed().get(parameter);
        double value = status == Status.FIXED && fixed != null ? fixed : figure.applyAsDouble(category);
        parameters.add(new Estimate(parameter, value, status == Status.FREE ? error(r, figure) : Double.NaN, status));
    }

    private void describe(CustomaryForm form, Category category, int r) {
        for (int i = 0; i < form.names().size(); i++) {
            int index = i;
            double value = form.of(category)[index];
            double error = r < 0 || !Double.isFinite(value) ? 0 : error(r, of -> form.of(of)[index]);
            boolean held = r >= 0
                    && (map.isFixed(ParameterValues.SCALE, r)
                            || map.isFixed(ParameterValues.SHARE, r)
                            || map.isFixed(ParameterValues.LOCATION, r));
            Status status = Double.isNaN(error)
                    ? Status.NOT_IDENTIFIED
                    : error > 0 ? Status.FREE : held ? Status.FIXED : Status.ON_BOUND;
            Parameter parameter = Parameter.of(form.names().get(i), category.name());
            customary.add(new Estimate(parameter, value, error > 0 ? error : Double.NaN, status));
        }
    }

    /** Returns the standard error of a figure of one category by the delta method; NaN if it is not identified. */
    private double error(int r, ToDoubleFunction<Category> figure) {
        double[] slopes = new double[map.sample.columns.size()];
        int[] places = new int[slopes.length];
        for (int kind = 0; kind < slopes.length; kind++) {
            int i = map.argument(kind, r);
            places[kind] = i < 0 ? -1 : Arrays.binarySearch(free, i);
            if (i >= 0 && (places[kind] >= 0 || statuses[i] == Status.NOT_IDENTIFIED)) {
                slopes[kind] = slope(r, i, figure);
                if (statuses[i] == Status.NOT_IDENTIFIED && Math.abs(slopes[kind]) > NO_SLOPE) {
                    return Double.NaN;
                }
            }
        }
        double variance = 0;
        for (int a = 0; a < slopes.length; a++) {
            for (int b = 0; b < slopes.length; b++) {
                if (places[a] >= 0 && places[b] >= 0) {
                    variance += slopes[a] * slopes[b] * covariance.get(places[a], places[b]);
                }
            }
        }
        if (shapeVariance > 0) {
            double change = figure.applyAsDouble(neighbours.get(1).values().category(r, type))
                    - figure.applyAsDouble(neighbours.get(0).values().category(r, type));
            variance += shapeVariance * Math.pow(change / shapeStep, 2);
        }
        return Math.sqrt(variance);
    }

    /** Returns the derivative of a figure by an argument, per unit, from a central difference inside the box. */
    private double slope(int r, int argument, ToDoubleFunction<Category> figure) {
        double[] point = solution.top.point().clone();
        double value = point[argument];
        double unit = solution.problem.units[argument];
        double step = DELTA_STEP * Math.min(unit, Math.min(value - map.lower[argument], map.upper[argument] - value));
        point[argument] = value + step;
        double above = figure.applyAsDouble(map.values(point).category(r, type));
        point[argument] = value - step;
        return step == 0
                ? 0
                : unit * (above - figure.applyAsDouble(map.values(point).category(r, type))) / (2 * step);
    }
}

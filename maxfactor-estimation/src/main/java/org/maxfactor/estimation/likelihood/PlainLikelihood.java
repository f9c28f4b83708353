package org.maxfactor.estimation.likelihood;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.maxfactor.api.Cohorts;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.internal.Differences;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.Interval;
import org.maxfactor.estimation.LogLikelihood;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.parallel.Workers;
import org.maxfactor.estimation.spi.Integrator;

/** Turns a point in a model's own units into the optimiser's arguments, and their gradient back. */
public final class PlainLikelihood implements LogLikelihood {
    /** How far inside its range a share's slope is taken. */
    private static final double INSIDE = 1e-8;

    private final Integrator integrator;
    private final Workers workers;
    private final Sample sample;
    private final ModelType type;
    private final ParameterMap map;
    private final List<Axis> axes;
    private final List<Parameter> parameters = new ArrayList<>();
    private final boolean hasFreeShape;

    /** Makes the functions. */
    public static final class Factory {
        private final Integrator integrator;
        private final Workers workers;

        @Inject
        Factory(Integrator integrator, Workers workers) {
            this.integrator = integrator;
            this.workers = workers;
        }

        public LogLikelihood of(Cohorts cohorts, ModelType type, FitOptions options) {
            return new PlainLikelihood(this, new Sample(cohorts, options), type, options);
        }
    }

    private PlainLikelihood(Factory factory, Sample sample, ModelType type, FitOptions options) {
        integrator = factory.integrator;
        workers = factory.workers;
        this.sample = sample;
        Double held = options.fixed().get(Parameter.SHAPE);
        this.type = held == null ? type : type.withShape(held);
        map = new ParameterMap(sample, type, options);
        axes = map.axes();
        axes.forEach(axis -> parameters.add(axis.parameter()));
        hasFreeShape = held == null && type.shape().isPresent();
        if (hasFreeShape) {
            parameters.add(Parameter.SHAPE);
        }
    }

    @Override
    public List<Parameter> parameters() {
        return List.copyOf(parameters);
    }

    @Override
    public double value(double[] point) {
        return outside(point).isPresent()
                ? Double.NEGATIVE_INFINITY
                : likelihood(point).value(arguments(point));
    }

    @Override
    public double[] gradient(double[] point) {
        double[] inside = requireInside(point).clone();
        for (int i = 0; i < axes.size(); i++) {
            inside[i] = ParameterValues.isShare(axes.get(i).kind())
                    ? Math.max(INSIDE, Math.min(1 - INSIDE, point[i]))
                    : point[i];
        }
        double[] arguments = arguments(inside);
        double[] inner = likelihood(inside).at(arguments).gradient();
        double[] gradient = new double[point.length];
        for (int i = 0; i < axes.size(); i++) {
            Axis axis = axes.get(i);
            int argument = axis.argument();
            gradient[i] = inner[argument];
            if (ParameterValues.isShare(axis.kind())) {
                gradient[i] /= Differences.of(
                                type.aggregator()::share,
                                arguments[argument],
                                map.lower[argument],
                                map.upper[argument],
                                Differences.STEP)
                        .first();
            } else if (axis.kind() >= ParameterValues.SLOPE) {
                int c = axis.kind() - ParameterValues.SLOPE;
                gradient[i] = gradient[i] * sample.deviations[c]
                        + sample.means[c]
                                * centredLocations(axis)
                                        .mapToDouble(location -> inner[location])
                                        .sum();
            }
        }
        if (hasFreeShape) {
            Interval range = Parameter.SHAPE.range(type);
            gradient[axes.size()] = Differences.of(
                            shape -> {
                                double[] moved = point.clone();
                                moved[axes.size()] = shape;
                                return value(moved);
                            },
                            point[axes.size()],
                            range.lower(),
                            range.upper(),
                            Differences.STEP)
                    .first();
        }
        return gradient;
    }

    @Override
    public Model model(double[] point) {
        return map.values(arguments(requireInside(point))).model(typeAt(point));
    }

    @Override
    public double[] point(Model model) {
        double[] point = new double[parameters.size()];
        Arrays.setAll(point, i -> {
            Parameter parameter = parameters.get(i);
            return (i == axes.size()
                            ? parameter
                            : sample.parameterOf(
                                    axes.get(i).kind(), axes.get(i).categories().get(0)))
                    .valueIn(model);
        });
        return point;
    }

    private double[] arguments(double[] point) {
        double[] arguments = map.lower.clone();
        for (int i = 0; i < axes.size(); i++) {
            Axis axis = axes.get(i);
            arguments[axis.argument()] = ParameterValues.inner(sample, type.aggregator(), axis.kind(), point[i]);
            if (axis.kind() >= ParameterValues.SLOPE) {
                double shift = point[i] * sample.means[axis.kind() - ParameterValues.SLOPE];
                centredLocations(axis).forEach(location -> arguments[location] += shift);
            }
        }
        for (int c = 0; c < sample.covariates.length; c++) {
            for (int r = 0; r < sample.categories.length; r++) {
                if (map.isFixed(ParameterValues.SLOPE + c, r) && map.isMovable(ParameterValues.LOCATION, r)) {
                    arguments[map.argument(ParameterValues.LOCATION, r)] +=
                            map.lower[map.argument(ParameterValues.SLOPE + c, r)]
                                    * sample.means[c]
                                    / sample.deviations[c];
                }
            }
        }
        return arguments;
    }

    /** Returns the arguments of the locations that a slope moves: those that are free hold at the covariates' means. */
    private IntStream centredLocations(Axis slope) {
        return slope.categories().stream()
                .filter(r -> map.isMovable(ParameterValues.LOCATION, r))
                .mapToInt(r -> map.argument(ParameterValues.LOCATION, r));
    }

    private ModelType typeAt(double[] point) {
        return hasFreeShape ? type.withShape(point[axes.size()]) : type;
    }

    private TableLikelihood likelihood(double[] point) {
        return new TableLikelihood(
                map, sample.table(integrator, typeAt(point)), Integrator.STANDARD, workers, () -> {});
    }

    private double[] requireInside(double[] point) {
        outside(point).ifPresent(i -> {
            throw new InputException("The value " + point[i] + " is outside the range of " + parameters.get(i) + ".");
        });
        return point;
    }

    private OptionalInt outside(double[] point) {
        if (point.length != parameters.size()) {
            throw new InputException(
                    "A point has " + parameters.size() + " entries here, but this one has " + point.length + ".");
        }
        return IntStream.range(0, point.length)
                .filter(i -> !(Double.isFinite(point[i])
                        && parameters.get(i).range(type).contains(point[i])))
                .findFirst();
    }
}

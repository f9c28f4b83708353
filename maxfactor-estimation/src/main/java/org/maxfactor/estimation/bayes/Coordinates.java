package org.maxfactor.estimation.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.maxfactor.api.LatentFactorDistribution.Shape;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Observation;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.likelihood.Axis;
import org.maxfactor.estimation.likelihood.ParameterMap;
import org.maxfactor.estimation.likelihood.ParameterValues;
import org.maxfactor.estimation.likelihood.Sample;

/**
 * The unbounded coordinates in which a posterior is sampled: one for each free parameter, with the shape last.
 *
 * <p>A share, a persistence or a shape is the normal score of its place in its range, and a scale is a logarithm. Locations, scales and
 * slopes are measured by what they do to the normal score of the category's pooled rate, so a point means nearly the same
 * under every family and at every shape. A location is kept, though the prior is on the probability: large cohorts tie
 * locations and scales together along narrow ridges, which are straight in these coordinates.
 */
final class Coordinates {
    /** The step of central differences, in a coordinate or in a logarithm. */
    static final double STEP = 1e-3;

    /** The standard scale at which a climb starts that has no fit to start from. */
    private static final double START_SCALE = 0.25;

    /** The shares at which a category starts if it follows the global factor, and if it does not. */
    private static final double FOLLOWING = 0.2;

    private static final double APART = 0.8;
    private static final int MAX_LEADERS = 3;

    /** No table of n events tells a shape to much better than 1 / sqrt(n) of its range: so many steps, within these. */
    private static final int FEWEST_STEPS = 50;

    private static final int MOST_STEPS = 400;

    /** How far inside its range a start is put, if the fit ended on a bound. */
    private static final double INSIDE = 1e-3;

    /** Beyond so many claims in a period at risk, a probability is too close to 1 to have a prior. */
    static final double MOST_INTENSITY = 15;

    final Sample sample;
    final ParameterMap map;
    /** The coordinates that are not the shape. A location's is known by the probability that it gives. */
    final List<Axis> axes;

    /** The range of the shape, if it is free. */
    final Optional<Shape> shape;

    /** The number of {@linkplain #step steps} in that range. */
    final int shapeSteps;

    /** The frame at the shape that is held, or at the provider's own. */
    final Frame base;

    Coordinates(Sample sample, ModelType type, FitOptions options) {
        this.sample = sample;
        map = new ParameterMap(sample, type, options);
        axes = map.axes().stream()
                .map(axis -> axis.kind() != ParameterValues.LOCATION
                        ? axis
                        : new Axis(
                                new Parameter(
                                        Parameter.PROBABILITY,
                                        null,
                                        axis.parameter().category()),
                                axis.kind(),
                                axis.argument(),
                                axis.categories()))
                .toList();
        Double held = options.fixed().get(Parameter.SHAPE);
        shape = type.shape().filter(range -> held == null);
        double events = Arrays.stream(sample.totalEvents).sum();
        shapeSteps = (int) Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, Math.sqrt(events)));
        base = new Frame(held != null && type.shape().isPresent() ? type.withShape(held) : type);
    }

    /** Returns the event probability that a cell, or a sum of cells, suggests. It is never 0 or 1. */
    double rate(double events, double exposed) {
        double rate = (events + 0.5) / (exposed + 1);
        return sample.counts.probability(
                sample.counts.observation() == Observation.POISSON ? Math.min(MOST_INTENSITY, rate) : rate);
    }

    /** Returns the first and the second derivative of a function that is cheap and smooth, by central differences. */
    static double[] differences(DoubleUnaryOperator function, double at) {
        double below = function.applyAsDouble(at - STEP);
        double above = function.applyAsDouble(at + STEP);
        return new double[] {
            (above - below) / (2 * STEP), (above - 2 * function.applyAsDouble(at) + below) / (STEP * STEP)
        };
    }

    /** Returns the coordinate that sets one kind of value in a category; -1 if it is not free. */
    int axisOf(int kind, int category) {
        return IntStream.range(0, axes.size())
                .filter(i ->
                        axes.get(i).kind() == kind && axes.get(i).categories().contains(category))
                .findFirst()
                .orElse(-1);
    }

    int dimension() {
        return axes.size() + (shape.isPresent() ? 1 : 0);
    }

    /**
     * Returns the step of the shape's range in which a point lies. A draw takes the shape in the middle of its step: the
     * integrator tabulates its functions anew for each shape, which costs ten likelihoods, and so does a forecast.
     */
    int step(double[] point) {
        return Math.min(shapeSteps - 1, (int) (NormalScores.probability(point[axes.size()]) * shapeSteps));
    }

    Frame frameOfStep(int step) {
        return frameAt((step + 0.5) / shapeSteps);
    }

    /** Returns the frame at a place, from 0 to 1, in the range of a shape that is free. */
    Frame frameAt(double place) {
        Shape range = shape.orElseThrow();
        return new Frame(
                base.type.withShape(Math.min(range.upper(), range.lower() + (range.upper() - range.lower()) * place)));
    }

    private Frame frame(double[] point) {
        return shape.isPresent() ? frameOfStep(step(point)) : base;
    }

    Model model(double[] point) {
        Frame frame = frame(point);
        return map.values(frame.arguments(point)).model(frame.type);
    }

    /**
     * Returns points from which to look for peaks: the fit, if there is one; the pooled rates with all categories
     * following the global factor; and the same with one category alone following it, since categories that move
     * differently compete for it.
     */
    List<double[]> starts(Optional<Model> fitted) {
        List<double[]> starts = new ArrayList<>();
        fitted.ifPresent(model -> starts.add(near(model)));
        starts.add(start(-1));
        if (axes.stream().anyMatch(axis -> axis.kind() == ParameterValues.SHARE)) {
            IntStream.range(0, sample.categories.length)
                    .boxed()
                    .sorted((r, s) -> Double.compare(sample.totalEvents[s], sample.totalEvents[r]))
                    .limit(MAX_LEADERS)
                    .forEach(leader -> starts.add(start(leader)));
        }
        return starts;
    }

    private double[] start(int leader) {
        double[] point = new double[dimension()];
        for (int i = 0; i < axes.size(); i++) {
            Axis axis = axes.get(i);
            if (axis.kind() == ParameterValues.SCALE) {
                point[i] = Math.log(START_SCALE);
            } else if (axis.kind() == ParameterValues.SHARE) {
                point[i] = NormalScores.of(leader < 0 || axis.categories().contains(leader) ? FOLLOWING : APART);
            } else if (axis.kind() == ParameterValues.GROUP_SHARE) {
                point[i] = NormalScores.of(FOLLOWING);
            }
        }
        shape.ifPresent(range -> point[axes.size()] = score(range, range.value()));
        return point;
    }

    /** Returns the point of a fitted model, moved off the bounds. A category that the fit left out starts afresh. */
    private double[] near(Model model) {
        double[] point = start(-1);
        shape.ifPresent(range -> point[axes.size()] =
                score(range, model.type().shape().orElseThrow().value()));
        Frame frame = frame(point);
        ParameterValues values = ParameterValues.of(sample, model);
        for (int i = 0; i < axes.size(); i++) {
            Axis axis = axes.get(i);
            for (int r : axis.categories()) {
                if (axis.kind() < 0 || !model.categories().get(r).isCertain()) {
                    point[i] = frame.coordinate(i, values.get(axis.kind(), r));
                }
            }
        }
        return point;
    }

    private static double score(Shape range, double value) {
        return insideScore((value - range.lower()) / (range.upper() - range.lower()));
    }

    private static double insideScore(double place) {
        return NormalScores.of(Math.max(INSIDE, Math.min(1 - INSIDE, place)));
    }

    /** The map from coordinates to the likelihood's arguments, at one shape. Immutable. */
    final class Frame {
        final ModelType type;

        /** The factor's {@linkplain NormalScores#spread spread}. */
        final double spread;

        private final double[] centres = new double[axes.size()];
        private final double[] units = new double[axes.size()];

        private Frame(ModelType type) {
            this.type = type;
            spread = NormalScores.spread(type.family());
            double[] rates = new double[sample.categories.length];
            Arrays.setAll(rates, r -> rate(sample.totalEvents[r], sample.totalExposed[r]));
            double[] predictorUnits = Arrays.stream(rates)
                    .map(rate -> NormalScores.predictorUnit(type.link(), rate))
                    .toArray();
            for (int i = 0; i < units.length; i++) {
                centres[i] = axes.get(i).kind() < 0
                        ? 0
                        : type.link().quantile(rates[axes.get(i).categories().get(0)]);
                units[i] = unit(i, predictorUnits);
            }
        }

        /** Returns the unit of a location, scale or slope at the pooled rates. */
        double unit(int axis) {
            return units[axis];
        }

        /** Returns the same from each category's {@link NormalScores#predictorUnit}: for a tie, their geometric mean. */
        double unit(int axis, double[] predictorUnits) {
            if (axes.get(axis).kind() < 0) {
                return axes.get(axis).kind() == ParameterValues.PERSISTENCE ? Model.MAX_PERSISTENCE : 1;
            }
            List<Integer> categories = axes.get(axis).categories();
            double unit = predictorUnits[categories.get(0)];
            if (categories.size() > 1) {
                unit = Math.exp(categories.stream()
                                .mapToDouble(r -> Math.log(predictorUnits[r]))
                                .sum()
                        / categories.size());
            }
            return axes.get(axis).kind() == ParameterValues.SCALE ? unit / spread : unit;
        }

        double[] arguments(double[] point) {
            double[] arguments = map.lower.clone();
            for (int i = 0; i < units.length; i++) {
                double value = value(i, point[i]);
                arguments[axes.get(i).argument()] =
                        ParameterValues.isShare(axes.get(i).kind())
                                ? type.aggregator().coordinate(value)
                                : value;
            }
            return arguments;
        }

        /** Returns a location, a scale, a share, or a slope per standard deviation. */
        double value(int axis, double coordinate) {
            return switch (axes.get(axis).kind()) {
                case ParameterValues.LOCATION -> centres[axis] + units[axis] * coordinate;
                case ParameterValues.SCALE -> units[axis] * Math.exp(coordinate);
                case ParameterValues.SHARE, ParameterValues.GROUP_SHARE -> NormalScores.probability(coordinate);
                case ParameterValues.PERSISTENCE -> units[axis] * NormalScores.probability(coordinate);
                default -> units[axis] * coordinate;
            };
        }

        /** Returns the logarithm of the derivative of {@link #value}. */
        double logStretch(int axis, double coordinate) {
            return switch (axes.get(axis).kind()) {
                case ParameterValues.SCALE -> Math.log(units[axis]) + coordinate;
                case ParameterValues.SHARE, ParameterValues.GROUP_SHARE -> NormalScores.logDensity(coordinate);
                case ParameterValues.PERSISTENCE -> Math.log(units[axis]) + NormalScores.logDensity(coordinate);
                default -> Math.log(units[axis]);
            };
        }

        /** Returns the first and second derivatives of an argument by its coordinate. */
        double[] derivatives(int axis, double coordinate) {
            return switch (axes.get(axis).kind()) {
                case ParameterValues.SCALE -> new double[] {value(axis, coordinate), value(axis, coordinate)};
                case ParameterValues.PERSISTENCE -> differences(x -> value(axis, x), coordinate);
                case ParameterValues.SHARE, ParameterValues.GROUP_SHARE ->
                    differences(x -> type.aggregator().coordinate(NormalScores.probability(x)), coordinate);
                default -> new double[] {units[axis], 0};
            };
        }

        private double coordinate(int axis, double argument) {
            return switch (axes.get(axis).kind()) {
                case ParameterValues.LOCATION -> (argument - centres[axis]) / units[axis];
                case ParameterValues.SCALE -> Math.log(Math.max(INSIDE, argument * (1 - INSIDE) / units[axis]));
                case ParameterValues.PERSISTENCE -> insideScore(argument / units[axis]);
                case ParameterValues.SHARE, ParameterValues.GROUP_SHARE ->
                    insideScore(type.aggregator().share(argument));
                default -> argument / units[axis];
            };
        }
    }
}

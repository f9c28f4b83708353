package org.maxfactor.estimation.bayes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.maxfactor.api.Aggregator;
import org.maxfactor.api.LatentFactorDistribution.Shape;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelType;
import org.maxfactor.estimation.FitOptions;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.likelihood.ParameterMap;
import org.maxfactor.estimation.likelihood.ParameterValues;
import org.maxfactor.estimation.likelihood.Sample;

/**
 * The unbounded coordinates in which a posterior is sampled: one for each free parameter, with the shape last.
 *
 * <p>A share or a shape is the normal score of its place in its range, and a scale is a logarithm. Locations, scales and
 * slopes are measured by what they do to the normal score of the category's pooled rate, so a point means nearly the same
 * under every family and at every shape. A location is kept, though the prior is on the probability: large cohorts tie
 * locations and scales together along narrow ridges, which are straight in these coordinates.
 */
final class Coordinates {
    /** The standard scale at which a climb starts that has no fit to start from. */
    private static final double START_SCALE = 0.25;

    /** The shares at which a category starts if it follows the global factor, and if it does not. */
    private static final double FOLLOWING = 0.2;

    private static final double APART = 0.8;
    private static final int MAX_LEADERS = 3;

    /** How far inside its range a start is put, if the fit ended on a bound. */
    private static final double INSIDE = 1e-3;

    /**
     * A coordinate that is not the shape.
     *
     * @param parameter the parameter that it gives, without a category if it is tied
     * @param kind the kind of {@link ParameterValues} that it sets
     * @param argument its index among the likelihood's arguments
     * @param categories those whose value it sets
     */
    record Axis(Parameter parameter, int kind, int argument, List<Integer> categories) {}

    final Sample sample;
    final ParameterMap map;
    final List<Axis> axes = new ArrayList<>();

    /** The range of the shape, if it is free. */
    final Optional<Shape> shape;

    /** The frame at the shape that is held, or at the provider's own. */
    final Frame base;

    Coordinates(Sample sample, ModelType type, FitOptions options) {
        this.sample = sample;
        map = new ParameterMap(sample, type, options);
        for (int kind = 0; kind < ParameterValues.SLOPE + sample.covariates.length; kind++) {
            addAxes(kind);
        }
        Double held = options.fixed().get(Parameter.SHAPE);
        shape = type.family().shape().filter(range -> held == null);
        base = new Frame(held != null && type.family().shape().isPresent() ? type.withShape(held) : type);
    }

    int dimension() {
        return axes.size() + (shape.isPresent() ? 1 : 0);
    }

    /** Returns the frame at a point's shape. */
    Frame frame(double[] point) {
        return shape.map(range -> {
                    double place = NormalScores.probability(point[axes.size()]);
                    double value = range.lower() + (range.upper() - range.lower()) * place;
                    return new Frame(base.type.withShape(Math.min(range.upper(), value)));
                })
                .orElse(base);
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
        if (axes.stream().anyMatch(axis -> axis.kind == ParameterValues.SHARE)) {
            IntStream.range(0, sample.categories.length)
                    .boxed()
                    .sorted((r, s) -> Long.compare(sample.totalEvents[s], sample.totalEvents[r]))
                    .limit(MAX_LEADERS)
                    .forEach(leader -> starts.add(start(leader)));
        }
        return starts;
    }

    private double[] start(int leader) {
        double[] point = new double[dimension()];
        for (int i = 0; i < axes.size(); i++) {
            Axis axis = axes.get(i);
            if (axis.kind == ParameterValues.SCALE) {
                point[i] = Math.log(START_SCALE);
            } else if (axis.kind == ParameterValues.SHARE) {
                point[i] = NormalScores.of(leader < 0 || axis.categories.contains(leader) ? FOLLOWING : APART);
            }
        }
        shape.ifPresent(range -> point[axes.size()] = score(range, range.value()));
        return point;
    }

    /** Returns the point of a fitted model, moved off the bounds. A category that the fit left out starts afresh. */
    private double[] near(Model model) {
        double[] point = start(-1);
        shape.ifPresent(range -> point[axes.size()] =
                score(range, model.type().family().shape().orElseThrow().value()));
        Frame frame = frame(point);
        ParameterValues values = ParameterValues.of(sample, model);
        for (int i = 0; i < axes.size(); i++) {
            Axis axis = axes.get(i);
            for (int r : axis.categories) {
                if (!model.categories().get(r).isCertain()) {
                    point[i] = frame.coordinate(i, values.get(axis.kind, r));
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

    private void addAxes(int kind) {
        int count = sample.categories.length;
        for (int r = 0; r < count; r++) {
            int argument = map.argument(kind, r);
            List<Integer> tied = IntStream.range(0, count)
                    .filter(s -> map.argument(kind, s) == argument)
                    .boxed()
                    .toList();
            if (map.isMovable(kind, r) && tied.get(0) == r) {
                String category = tied.size() > 1 ? null : sample.name(r);
                Parameter parameter = switch (kind) {
                    case ParameterValues.LOCATION -> new Parameter(Parameter.PROBABILITY, null, category);
                    case ParameterValues.SCALE -> new Parameter(Parameter.SCALE, null, category);
                    case ParameterValues.SHARE -> new Parameter(Parameter.SHARE, null, category);
                    default ->
                        new Parameter(
                                Parameter.SLOPE, sample.covariateNames.get(kind - ParameterValues.SLOPE), category);
                };
                axes.add(new Axis(parameter, kind, argument, tied));
            }
        }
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
            Arrays.setAll(rates, r -> (sample.totalEvents[r] + 0.5) / (sample.totalExposed[r] + 1.0));
            double[] predictorUnits = Arrays.stream(rates)
                    .map(rate -> NormalScores.predictorUnit(type.link(), rate))
                    .toArray();
            for (int i = 0; i < units.length; i++) {
                centres[i] = type.link().quantile(rates[axes.get(i).categories.get(0)]);
                units[i] = unit(i, predictorUnits);
            }
        }

        /** Returns the unit of a location, scale or slope at the pooled rates. */
        double unit(int axis) {
            return units[axis];
        }

        /** Returns the same from each category's {@link NormalScores#predictorUnit}: for a tie, their geometric mean. */
        double unit(int axis, double[] predictorUnits) {
            List<Integer> categories = axes.get(axis).categories;
            double unit = predictorUnits[categories.get(0)];
            if (categories.size() > 1) {
                unit = Math.exp(categories.stream()
                                .mapToDouble(r -> Math.log(predictorUnits[r]))
                                .sum()
                        / categories.size());
            }
            return axes.get(axis).kind == ParameterValues.SCALE ? unit / spread : unit;
        }

        double[] arguments(double[] point) {
            double[] arguments = map.lower.clone();
            for (int i = 0; i < units.length; i++) {
                double value = value(i, point[i]);
                arguments[axes.get(i).argument] = axes.get(i).kind == ParameterValues.SHARE
                        ? type.aggregator().coordinate(value)
                        : value;
            }
            return arguments;
        }

        /** Returns a location, a scale, a share, or a slope per standard deviation. */
        double value(int axis, double coordinate) {
            return switch (axes.get(axis).kind) {
                case ParameterValues.LOCATION -> centres[axis] + units[axis] * coordinate;
                case ParameterValues.SCALE -> units[axis] * Math.exp(coordinate);
                case ParameterValues.SHARE -> NormalScores.probability(coordinate);
                default -> units[axis] * coordinate;
            };
        }

        /** Returns the logarithm of the derivative of {@link #value}. */
        double logStretch(int axis, double coordinate) {
            return switch (axes.get(axis).kind) {
                case ParameterValues.SCALE -> Math.log(units[axis]) + coordinate;
                case ParameterValues.SHARE -> NormalScores.logDensity(coordinate);
                default -> Math.log(units[axis]);
            };
        }

        /** Returns the first and second derivatives of an argument by its coordinate. */
        double[] derivatives(int axis, double coordinate) {
            return switch (axes.get(axis).kind) {
                case ParameterValues.SCALE -> new double[] {value(axis, coordinate), value(axis, coordinate)};
                case ParameterValues.SHARE -> shareDerivatives(coordinate);
                default -> new double[] {units[axis], 0};
            };
        }

        /** An aggregator gives no derivative of its coordinate by the share, so these are central differences. */
        private double[] shareDerivatives(double coordinate) {
            Aggregator aggregator = type.aggregator();
            double step = PriorTerm.STEP;
            double below = aggregator.coordinate(NormalScores.probability(coordinate - step));
            double at = aggregator.coordinate(NormalScores.probability(coordinate));
            double above = aggregator.coordinate(NormalScores.probability(coordinate + step));
            return new double[] {(above - below) / (2 * step), (above - 2 * at + below) / (step * step)};
        }

        private double coordinate(int axis, double argument) {
            return switch (axes.get(axis).kind) {
                case ParameterValues.LOCATION -> (argument - centres[axis]) / units[axis];
                case ParameterValues.SCALE -> Math.log(Math.max(INSIDE, argument * (1 - INSIDE) / units[axis]));
                case ParameterValues.SHARE -> insideScore(type.aggregator().share(argument));
                default -> argument / units[axis];
            };
        }
    }
}

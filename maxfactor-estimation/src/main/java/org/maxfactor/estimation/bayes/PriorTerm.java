package org.maxfactor.estimation.bayes;

import static org.maxfactor.estimation.bayes.Coordinates.STEP;

import java.util.ArrayList;
import java.util.List;
import org.maxfactor.api.InputException;
import org.maxfactor.api.LatentFactorDistribution.Shape;
import org.maxfactor.estimation.Parameter;
import org.maxfactor.estimation.Prior;
import org.maxfactor.estimation.likelihood.Axis;
import org.maxfactor.estimation.likelihood.ParameterValues;

/**
 * The log density of the prior at one point of the {@link Coordinates}: the prior's own, plus the logarithm of each
 * parameter's derivative by its coordinate. A probability depends on its category's scale and share too, but nothing else
 * depends on the location, so the Jacobian is triangular.
 */
final class PriorTerm {
    /** The term; negative infinity where a probability rounds to 0 or 1. */
    final double value;

    private final Coordinates coordinates;
    private final Coordinates.Frame frame;
    private final Prior prior;
    private final double[] point;
    private final List<EventProbability.At> events = new ArrayList<>();

    /** These two hold each category's figures at the point, but while a difference is taken. */
    private final double[] probabilities;

    private final double[] predictorUnits;

    PriorTerm(Coordinates coordinates, Coordinates.Frame frame, Prior prior, EventProbability event, double[] point) {
        this.coordinates = coordinates;
        this.frame = frame;
        this.prior = prior;
        this.point = point.clone();
        ParameterValues values = coordinates.map.values(frame.arguments(point));
        probabilities = new double[coordinates.sample.categories.length];
        predictorUnits = new double[probabilities.length];
        double stretch = 0;
        for (int r = 0; r < probabilities.length; r++) {
            events.add(event.at(
                    values.get(ParameterValues.LOCATION, r),
                    values.get(ParameterValues.SCALE, r),
                    values.get(ParameterValues.SHARE, r)));
            move(r, 0);
            stretch += isFree(r) ? events.get(r).logStretch() : 0;
        }
        double sum = Double.isFinite(stretch) ? explicit() + stretch : Double.NEGATIVE_INFINITY;
        value = Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
    }

    /** Returns a category's event probability at the covariates' means. */
    double probability(int category) {
        return probabilities[category];
    }

    /**
     * Returns the derivatives by the coordinates other than the shape. Those of the probabilities are exact, and those of
     * the prior, which is cheap and smooth, are central differences.
     */
    double[] gradient() {
        List<Axis> axes = coordinates.axes;
        double[] byLogRarer = new double[probabilities.length];
        for (int r = 0; r < byLogRarer.length; r++) {
            move(r, STEP);
            double above = explicit();
            move(r, -STEP);
            byLogRarer[r] = (above - explicit()) / (2 * STEP) + (isFree(r) ? 1 : 0);
            move(r, 0);
        }
        double[] gradient = new double[axes.size()];
        for (int i = 0; i < gradient.length; i++) {
            double at = point[i];
            point[i] = at + STEP;
            double above = explicit();
            point[i] = at - STEP;
            gradient[i] = (above - explicit()) / (2 * STEP);
            point[i] = at;
            int kind = axes.get(i).kind();
            for (int r : kind >= 0 && kind < ParameterValues.SLOPE ? axes.get(i).categories() : List.<Integer>of()) {
                EventProbability.At event = events.get(r);
                double byArgument = byLogRarer[r] * event.gradient()[kind]
                        + (isFree(r) ? event.byLocation()[kind] / event.gradient()[0] : 0);
                gradient[i] += byArgument * frame.derivatives(i, at)[0];
            }
        }
        return gradient;
    }

    private boolean isFree(int category) {
        return coordinates.map.isMovable(ParameterValues.LOCATION, category);
    }

    /** Sets a category's figures to those at a logarithm of its rarer outcome that is this much higher. */
    private void move(int r, double change) {
        probabilities[r] = events.get(r).probability(events.get(r).logRarer() + change);
        predictorUnits[r] = NormalScores.predictorUnit(frame.type.link(), probabilities[r]);
    }

    /** Returns all of the term but the probabilities' derivatives by the locations. */
    private double explicit() {
        List<Prior.Value> values = new ArrayList<>(point.length);
        double sum = 0;
        for (int i = 0; i < coordinates.axes.size(); i++) {
            Axis axis = coordinates.axes.get(i);
            sum += frame.logStretch(i, point[i]);
            double value = frame.value(i, point[i]);
            double unit = frame.unit(i, predictorUnits);
            if (!(unit > 0 && unit < Double.POSITIVE_INFINITY)) {
                return Double.NEGATIVE_INFINITY;
            } else if (axis.kind() == ParameterValues.LOCATION) {
                values.add(new Prior.Value(
                        axis.parameter(), probabilities[axis.categories().get(0)], 1));
            } else if (axis.kind() < ParameterValues.SLOPE) {
                values.add(new Prior.Value(axis.parameter(), value, axis.kind() == ParameterValues.SHARE ? 1 : unit));
            } else if (prior.coversSlopes()) {
                double deviation = coordinates.sample.deviations[axis.kind() - ParameterValues.SLOPE];
                values.add(new Prior.Value(axis.parameter(), value / deviation, unit / deviation));
                sum -= Math.log(deviation);
            } else {
                // A flat prior's height is arbitrary. One per unit makes it the same for every model that is weighted.
                sum -= Math.log(coordinates.base.unit(i));
            }
        }
        if (coordinates.shape.isPresent()) {
            Shape shape = frame.type.shape().orElseThrow();
            values.add(new Prior.Value(Parameter.SHAPE, shape.value(), shape.upper() - shape.lower()));
            sum += Math.log(shape.upper() - shape.lower()) + NormalScores.logDensity(point[point.length - 1]);
        }
        double density = prior.logDensity(values);
        if (!(density < Double.POSITIVE_INFINITY)) {
            throw new InputException("The prior " + prior.name() + " gives the log density " + density + " at " + values
                    + ". It must be a number, or negative infinity.");
        }
        return sum + density;
    }
}

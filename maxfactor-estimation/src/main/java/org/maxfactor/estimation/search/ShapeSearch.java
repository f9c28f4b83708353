package org.maxfactor.estimation.search;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.maxfactor.api.LatentFactorDistribution.Shape;
import org.maxfactor.estimation.likelihood.ParameterValues;
import org.maxfactor.estimation.spi.Integrator;

/**
 * Maximises the profile likelihood of a model's shape. Each shape is an ordinary fit, started from the nearest one so
 * far, so a family needs no derivatives by its shape.
 */
public final class ShapeSearch {
    /** As fractions of the shape's range: the first step, the look inside a bound, and the accuracy of the result. */
    private static final double FIRST_STEP = 0.03;

    private static final double INSIDE_BOUND = 2e-4;

    private static final double TOLERANCE = 2e-5;

    private final NavigableMap<Double, Solution> solved = new TreeMap<>();
    private final Shape range;

    public ShapeSearch(Solution first) {
        range = shape(first);
        solved.put(range.value(), first);
    }

    static Shape shape(Solution solution) {
        return solution.problem.type.shape().orElseThrow();
    }

    /** Returns the nearest maximum: walks uphill in growing steps, then closes in by Brent's method. */
    Solution run() {
        double width = range.upper() - range.lower();
        for (int direction = -1; direction <= 1; direction += 2) {
            double shape = shape(best()).value();
            double end = direction < 0 ? range.lower() : range.upper();
            for (double step = FIRST_STEP * width;
                    shape != end && shape == shape(best()).value();
                    step *= 2) {
                shape = Math.max(range.lower(), Math.min(range.upper(), shape + direction * step));
                at(shape);
            }
        }
        double top = shape(best()).value();
        if (top == range.lower() || top == range.upper()) {
            double inside = top + (top == range.lower() ? INSIDE_BOUND : -INSIDE_BOUND) * width;
            double onBound = best().logLikelihood();
            if (at(inside).logLikelihood() <= onBound + best().problem.noise(Integrator.STANDARD)) {
                return at(top);
            }
            top = inside;
        }
        double low = Objects.requireNonNullElse(solved.lowerKey(top), top);
        double high = Objects.requireNonNullElse(solved.higherKey(top), top);
        new BrentOptimizer(1e-9, TOLERANCE * width)
                .optimize(
                        new UnivariateObjectiveFunction(
                                shape -> Math.max(-1e300, at(shape).logLikelihood())),
                        new SearchInterval(low, high, top),
                        GoalType.MAXIMIZE,
                        MaxEval.unlimited());
        return best();
    }

    /** Returns the maximum at one shape. */
    public Solution at(double shape) {
        Solution known = solved.get(shape);
        if (known != null) {
            return known;
        }
        Map.Entry<Double, Solution> below = solved.floorEntry(shape);
        Map.Entry<Double, Solution> above = solved.ceilingEntry(shape);
        Solution nearest = Objects.requireNonNull(
                        below == null || (above != null && above.getKey() - shape < shape - below.getKey())
                                ? above
                                : below)
                .getValue();
        Problem problem = nearest.problem.withType(nearest.problem.type.withShape(shape));
        ParameterValues start = nearest.values().translated(nearest.problem.type, problem.type);
        Solution solution = new Polisher(problem).climb(problem.map.point(start));
        solved.put(shape, solution);
        return solution;
    }

    private Solution best() {
        return solved.values().stream().reduce(Solution::orHigher).orElseThrow();
    }
}

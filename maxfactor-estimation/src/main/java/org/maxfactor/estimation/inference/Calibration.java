package org.maxfactor.estimation.inference;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.maxfactor.api.Category;
import org.maxfactor.api.InputException;
import org.maxfactor.api.Model;
import org.maxfactor.api.ModelSpec;
import org.maxfactor.api.ModelType;
import org.maxfactor.api.Probabilities;
import org.maxfactor.estimation.likelihood.Expectations;

/** Solves for the location that gives a probability, and the scale that gives a default correlation. */
public final class Calibration {

    /** At this scale the risks of a period all but share one fate, so a larger one adds no correlation. */
    private static final double LARGEST_SCALE = 64;

    private final Expectations expectations;

    /** Calibrates with these probabilities. */
    public Calibration(Expectations expectations) {
        this.expectations = expectations;
    }

    /** Returns the model that a file describes. */
    public Model resolve(ModelSpec spec) {
        Model given = Model.of(
                        spec.type(),
                        spec.categories().stream()
                                .map(ModelSpec.Entry::category)
                                .toList())
                .withGroups(spec.groups());
        return new Model(
                spec.type(),
                spec.categories().stream()
                        .map(entry -> resolve(given.withCategories(List.of(entry.category())), entry))
                        .toList(),
                spec.fittedRanges(),
                spec.provenance(),
                spec.persistence(),
                spec.groups());
    }

    /** The model has this category alone, in its group. */
    private Category resolve(Model alone, ModelSpec.Entry entry) {
        ModelType type = alone.type();
        Category given = entry.category();
        if (entry.probability().isEmpty()) {
            return given;
        }
        double probability = entry.probability().getAsDouble();
        if (probability == 0 || probability == 1) {
            return given.withLocation(probability == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
        }
        double scale = given.scale();
        if (entry.defaultCorrelation().isPresent()) {
            double wanted = entry.defaultCorrelation().getAsDouble();
            DoubleUnaryOperator excess = s ->
                    probabilities(alone, located(alone, given, s, probability)).defaultCorrelation(0, 0) - wanted;
            double high = 0.25;
            while (wanted > 0 && excess.applyAsDouble(high) < 0) {
                high *= 2;
                if (high > LARGEST_SCALE) {
                    throw new InputException("No scale up to " + (int) LARGEST_SCALE + " gives " + given.name()
                            + " a defaultCorrelation of " + wanted + " under " + type + ".");
                }
            }
            scale = wanted == 0 ? 0 : root(excess, 0, high);
        }
        return located(alone, given, scale, probability).withSlopes(given.slopes());
    }

    private Category located(Model alone, Category given, double scale, double probability) {
        ModelType type = alone.type();
        Category start = given.withLocation(type.link().quantile(probability)
                        - scale * type.family().quantile(0.5))
                .withScale(scale)
                .withSlopes(Map.of());
        if (scale == 0) {
            return start;
        }
        DoubleUnaryOperator excess =
                location -> probabilities(alone, start.withLocation(location)).marginal(0) / probability - 1;
        double direction = excess.applyAsDouble(start.location()) > 0 ? -1 : 1;
        double near = start.location();
        for (double step = 0.1 + scale; step < 1e100; step *= 2) {
            double far = near + direction * step;
            if (direction * excess.applyAsDouble(far) >= 0) {
                return start.withLocation(root(excess, Math.min(near, far), Math.max(near, far)));
            }
            near = far;
        }
        throw new InputException(
                "No location gives " + given.name() + " a probability of " + probability + " under " + type + ".");
    }

    private Probabilities probabilities(Model alone, Category category) {
        return expectations.probabilities(alone.withCategories(List.of(category)));
    }

    private static double root(DoubleUnaryOperator function, double low, double high) {
        return new BrentSolver(1e-15, 1e-14, 1e-15).solve(1000, function::applyAsDouble, low, high);
    }
}

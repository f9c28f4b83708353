package org.maxfactor.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.maxfactor.api.internal.Words;

/**
 * A model with all its parameters.
 *
 * @param type the family (with its shape), aggregator and link
 * @param categories each category's parameters
 * @param fittedRanges the range of each covariate in the fitted data; empty if the model was not fitted with any
 */
public record Model(ModelType type, List<Category> categories, Map<String, CovariateRange> fittedRanges) {

    /** Checks that the categories are distinct and suit the aggregator. */
    public Model {
        categories = List.copyOf(categories);
        fittedRanges = Collections.unmodifiableMap(new LinkedHashMap<>(fittedRanges));
        if (categories.isEmpty()) {
            throw new InputException("A model needs at least one category.");
        }
        Set<String> names = new HashSet<>();
        for (Category category : categories) {
            if (!names.add(category.name())) {
                throw new InputException("The model has the category " + category.name() + " twice.");
            }
            if (category.share() != 0 && !type.aggregator().hasShare()) {
                throw new InputException("Under " + type + " a category has no factor of its own, so the share of "
                        + category.name() + " must be 0, but is " + category.share() + ".");
            }
        }
    }

    /** Returns a model that records no fitted ranges. */
    public static Model of(ModelType type, List<Category> categories) {
        return new Model(type, categories, Map.of());
    }

    /** Returns the categories' names. */
    public List<String> categoryNames() {
        return categories.stream().map(Category::name).toList();
    }

    /**
     * Returns the position of a category.
     *
     * @throws InputException if the model has none of that name
     */
    public int indexOf(String category) {
        for (int r = 0; r < categories.size(); r++) {
            if (categories.get(r).name().equals(category)) {
                return r;
            }
        }
        throw new InputException(
                "The model has no category " + category + ". It has " + String.join(", ", categoryNames()) + ".");
    }

    /** Returns the names of the covariates on which any category has a slope. */
    public List<String> covariates() {
        return categories.stream()
                .flatMap(category -> category.slopes().keySet().stream())
                .distinct()
                .toList();
    }

    /** Returns the covariates' values in the last fitted period, as far as the model records them. */
    public Map<String, Double> baseline() {
        Map<String, Double> values = new LinkedHashMap<>();
        fittedRanges.forEach((name, range) -> values.put(name, range.last()));
        return values;
    }

    /**
     * Returns the model without covariates that this one is when the covariates have the given values.
     *
     * @throws InputException if a covariate has no value, or a value belongs to no covariate
     */
    public Model at(Map<String, Double> scenario) {
        List<String> covariates = covariates();
        for (String name : scenario.keySet()) {
            if (!covariates.contains(name)) {
                throw new InputException("The model has no covariate " + name + ". It has "
                        + (covariates.isEmpty() ? "none" : String.join(", ", covariates)) + ".");
            }
        }
        return of(
                type,
                categories.stream()
                        .map(c -> Category.of(c.name(), c.location() + c.shift(scenario), c.scale(), c.share()))
                        .toList());
    }

    /** Returns what a user of this model's forecasts should know: certain categories, and covariates out of range. */
    public List<String> warnings(Map<String, Double> scenario) {
        List<String> warnings = new ArrayList<>();
        for (Category category : categories) {
            if (category.isCertain()) {
                warnings.add(
                        category.location() < 0
                                ? category.name() + " has probability 0, on its bound: the model gives it no event"
                                        + " in any period, which understates its risk."
                                : category.name() + " has probability 1, on its bound: the model gives every one of"
                                        + " its risks an event in every period.");
            }
        }
        fittedRanges.forEach((name, range) -> {
            Double value = scenario.get(name);
            if (value != null && (value < range.min() || value > range.max())) {
                warnings.add(name + " = " + Words.brief(value) + " lies outside the fitted range, "
                        + Words.brief(range.min()) + " to " + Words.brief(range.max())
                        + ": the figures are an extrapolation.");
            }
        });
        return warnings;
    }
}

package org.maxfactor.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.maxfactor.api.internal.Words;

/**
 * A model with all its parameters.
 *
 * @param type the family (with its shape), aggregator and link
 * @param categories each category's parameters
 * @param fittedRanges the range of each covariate in the fitted data; empty if the model was not fitted with any
 * @param provenance what else the model remembers of its fit
 * @param persistence the correlation of the global factor's normal scores in neighbouring periods
 * @param groups the groups of categories that share a factor; a category need not be in one
 */
public record Model(
        ModelType type,
        List<Category> categories,
        Map<String, CovariateRange> fittedRanges,
        Provenance provenance,
        double persistence,
        List<Group> groups) {
    /** The largest persistence. */
    public static final double MAX_PERSISTENCE = 0.99;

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
        InputException.requireWithin("The persistence", persistence, 0, MAX_PERSISTENCE);
        groups = List.copyOf(groups);
        if (!groups.isEmpty()) {
            type.requireGroups();
            Group.requireTree(groups, categories.stream().map(Category::name).toList());
        }
    }

    /** Creates a model without groups, whose periods are independent. */
    public Model(
            ModelType type,
            List<Category> categories,
            Map<String, CovariateRange> fittedRanges,
            Provenance provenance) {
        this(type, categories, fittedRanges, provenance, 0, List.of());
    }

    /** Creates a model that remembers no fit but for the covariates' ranges. */
    public Model(ModelType type, List<Category> categories, Map<String, CovariateRange> fittedRanges) {
        this(type, categories, fittedRanges, Provenance.none());
    }

    /** Returns a model that records no fitted ranges. */
    public static Model of(ModelType type, List<Category> categories) {
        return new Model(type, categories, Map.of());
    }

    /** Returns this model with other categories. Its groups keep those of theirs that remain. */
    public Model withCategories(List<Category> categories) {
        List<Group> kept = new ArrayList<>();
        for (Group group : groups) {
            List<String> members = categories.stream()
                    .map(Category::name)
                    .filter(group.categories()::contains)
                    .toList();
            if (!members.isEmpty()) {
                kept.add(new Group(group.name(), group.share(), members));
            }
        }
        return new Model(type, categories, fittedRanges, provenance, persistence, kept);
    }

    /** Returns this model with another provenance. */
    public Model withProvenance(Provenance provenance) {
        return new Model(type, categories, fittedRanges, provenance, persistence, groups);
    }

    /** Returns this model with another persistence, from 0 to {@link #MAX_PERSISTENCE}. */
    public Model withPersistence(double persistence) {
        return new Model(type, categories, fittedRanges, provenance, persistence, groups);
    }

    /** Returns this model with other groups. */
    public Model withGroups(List<Group> groups) {
        return new Model(type, categories, fittedRanges, provenance, persistence, groups);
    }

    /** Returns the group that a category is in, if it is in one. */
    public Optional<Group> groupOf(String category) {
        return groups.stream()
                .filter(group -> group.categories().contains(category))
                .findFirst();
    }

    /** Returns each category's asset correlation, if this type of model has one. */
    public Optional<List<Double>> assetCorrelations() {
        return type.assetCorrelation()
                .map(tie -> categories.stream()
                        .map(category -> tie.ofScale(category.scale()))
                        .toList());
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
        return new Model(
                type,
                categories.stream()
                        .map(c ->
                                c.withLocation(c.location() + c.shift(scenario)).withSlopes(Map.of()))
                        .toList(),
                Map.of(),
                provenance,
                persistence,
                groups);
    }

    /** Returns the sentences of {@link #diagnostics}. */
    public List<String> warnings(Map<String, Double> scenario) {
        return Diagnostic.sentences(diagnostics(scenario), Diagnostic.Severity.WARNING);
    }

    /**
     * Returns what a user of this model's forecasts should know: imprecise providers, the fit's warnings, certain
     * categories, and covariates out of range.
     */
    public List<Diagnostic> diagnostics(Map<String, Double> scenario) {
        List<Diagnostic> found = new ArrayList<>(type.diagnostics());
        provenance.warnings().forEach(warning -> found.add(warning.prefixed(Provenance.PREFIX)));
        for (Category category : categories) {
            if (category.isCertain()) {
                found.add(Diagnostic.warning(
                                "certain-category",
                                category.name(),
                                category.location() < 0
                                        ? " has probability 0, on its bound: the model gives it no event in any"
                                                + " period, which understates its risk."
                                        : " has probability 1, on its bound: the model gives every one of its risks"
                                                + " an event in every period.")
                        .about(List.of(category.name())));
            }
        }
        found.addAll(extrapolations(scenario));
        return found;
    }

    /** Returns a warning for each of these covariates' values that lies outside the fitted range. */
    public List<Diagnostic> extrapolations(Map<String, Double> values) {
        List<Diagnostic> found = new ArrayList<>();
        fittedRanges.forEach((name, range) -> {
            Double value = values.get(name);
            if (value != null && (value < range.min() || value > range.max())) {
                found.add(Diagnostic.warning(
                                "extrapolation",
                                name + " = " + Words.brief(value) + " lies outside the fitted range, "
                                        + Words.brief(range.min()) + " to " + Words.brief(range.max())
                                        + ": the figures are an extrapolation.")
                        .with(name, value));
            }
        });
        return found;
    }
}

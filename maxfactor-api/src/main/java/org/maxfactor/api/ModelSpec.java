package org.maxfactor.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A model as a file states it. A category may be given by figures from which the engine must solve its parameters.
 *
 * @param type the family (with its shape), aggregator and link
 * @param categories how each category is given
 * @param fittedRanges the range of each covariate in the fitted data, if recorded
 * @param provenance what else the file records of the fit
 * @param draws the draws from the posterior, if the file has them
 * @param persistence the persistence of the global factor
 * @param groups the groups of categories
 */
public record ModelSpec(
        ModelType type,
        List<Entry> categories,
        Map<String, CovariateRange> fittedRanges,
        Provenance provenance,
        Optional<PosteriorDraws> draws,
        double persistence,
        List<Group> groups) {

    /** Copies the collections. */
    public ModelSpec {
        categories = List.copyOf(categories);
        groups = List.copyOf(groups);
        fittedRanges = Collections.unmodifiableMap(new LinkedHashMap<>(fittedRanges));
    }

    /** Creates a specification that records no fit but for the covariates' ranges. */
    public ModelSpec(ModelType type, List<Entry> categories, Map<String, CovariateRange> fittedRanges) {
        this(type, categories, fittedRanges, Provenance.none(), Optional.empty(), 0, List.of());
    }

    /**
     * One category, and the figures that replace some of its parameters. The figures hold where all covariates are 0.
     *
     * @param category the parameters that are given
     * @param probability if present, the event probability from which the location is solved
     * @param defaultCorrelation if present, the correlation of two risks' events, from which the scale is solved
     */
    public record Entry(Category category, OptionalDouble probability, OptionalDouble defaultCorrelation) {

        /** Checks the ranges. */
        public Entry {
            probability.ifPresent(p -> InputException.requireWithin("The probability of " + category.name(), p, 0, 1));
            if (defaultCorrelation.isPresent()) {
                String name = "The defaultCorrelation of " + category.name();
                InputException.requireWithin(name, defaultCorrelation.getAsDouble(), 0, 1);
                if (probability.isEmpty()) {
                    throw new InputException(name + " needs a probability beside it.");
                }
            }
        }

        /** Returns an entry with nothing to solve. */
        public static Entry of(Category category) {
            return new Entry(category, OptionalDouble.empty(), OptionalDouble.empty());
        }
    }
}

package org.maxfactor.api;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A family, an aggregator and a link: a model before its categories have parameters. See {@link Providers#type}. */
public final class ModelType {
    private final LatentFactorDistribution family;
    private final Aggregator aggregator;
    private final @Nullable LinkFunction namedLink;

    /** The warnings about the family and the link, and about the aggregator. Another shape keeps them. */
    private final List<Diagnostic> lawWarnings;

    private final Optional<Diagnostic> aggregatorWarning;

    private ModelType(
            LatentFactorDistribution family,
            Aggregator aggregator,
            @Nullable LinkFunction namedLink,
            List<Diagnostic> lawWarnings,
            Optional<Diagnostic> aggregatorWarning) {
        this.family = family;
        this.aggregator = aggregator;
        this.namedLink = namedLink;
        this.lawWarnings = lawWarnings;
        this.aggregatorWarning = aggregatorWarning;
    }

    /**
     * Returns the type whose link is the family's own distribution function.
     *
     * @throws InputException if a provider from outside the project fails its check, which is made on first use
     */
    public static ModelType of(LatentFactorDistribution family, Aggregator aggregator) {
        return checked(family, aggregator, null);
    }

    /**
     * Returns the type with a named link.
     *
     * @throws InputException if a provider from outside the project fails its check, which is made on first use
     */
    public static ModelType of(LatentFactorDistribution family, Aggregator aggregator, LinkFunction link) {
        return checked(family, aggregator, link.name().equals(family.linkName()) ? null : link);
    }

    private static ModelType checked(
            LatentFactorDistribution family, Aggregator aggregator, @Nullable LinkFunction link) {
        List<Diagnostic> warnings = Stream.concat(
                        FirstUse.of(family).stream(), Optional.ofNullable(link).flatMap(FirstUse::of).stream())
                .toList();
        return new ModelType(family, aggregator, link, warnings, checked(family, aggregator));
    }

    private static Optional<Diagnostic> checked(LatentFactorDistribution family, Aggregator aggregator) {
        if (family.shape().isPresent() && aggregator.shape().isPresent()) {
            throw new InputException("The family " + family.name() + " and the aggregator " + aggregator.name()
                    + " each have a shape, but a model can have only one.");
        }
        Optional<Diagnostic> warning = FirstUse.of(aggregator);
        FirstUse.requireSuits(aggregator, family);
        return warning;
    }

    /** Returns a warning for each provider that its check found imprecise. Fits and forecasts repeat them. */
    public List<Diagnostic> diagnostics() {
        return Stream.concat(lawWarnings.stream(), aggregatorWarning.stream()).toList();
    }

    /** Returns {@code family-aggregator}, or {@code family-aggregator-link} if the link is not the family's own. */
    public String name() {
        return family.name() + "-" + aggregator.name() + (namedLink == null ? "" : "-" + namedLink.name());
    }

    /** Returns the law of the factors, at this type's shape. */
    public LatentFactorDistribution family() {
        return family;
    }

    /** Returns the aggregator. */
    public Aggregator aggregator() {
        return aggregator;
    }

    /** Returns the link: the distribution whose {@code cdf} turns a predictor into a probability. */
    public Distribution link() {
        return namedLink == null ? family : namedLink;
    }

    /** Returns the link's name. */
    public String linkName() {
        return namedLink == null ? family.linkName() : namedLink.name();
    }

    /** Returns the law of X_r given the global factor, at a share. */
    public ConditionalLaw law(double share) {
        return aggregator.law(aggregator.coordinate(share));
    }

    /**
     * Checks that models of this type can have groups.
     *
     * @throws InputException if the aggregator combines no factors
     */
    public void requireGroups() {
        if (!aggregator.hasShare()) {
            throw new InputException(Diagnostic.error(
                    "groups-need-shares",
                    "Under " + this + " there is only the global factor, so there can be no groups."
                            + " Choose a model whose aggregator combines factors, or leave the groups out: a table's own with ",
                    Remedy.Setting.COLUMNS.to("group", "none"),
                    "."));
        }
    }

    /** Returns the parameters in which the literature states this model, if it has any. */
    public Optional<CustomaryForm> customaryForm() {
        return family.customaryForm(aggregator.name(), linkName());
    }

    /** Returns the tie between scale and asset correlation, where that term has its usual meaning. */
    public Optional<LatentFactorDistribution.AssetCorrelation> assetCorrelation() {
        return family.assetCorrelation(aggregator.name(), linkName());
    }

    /** Returns the shape of the family or of the aggregator. At most one of them has any. */
    public Optional<LatentFactorDistribution.Shape> shape() {
        return family.shape().or(aggregator::shape);
    }

    /**
     * Returns this type at another shape. The family's own link follows the family's.
     *
     * @throws InputException if there is no shape, or the shape is out of range
     */
    public ModelType withShape(double shape) {
        boolean ofAggregator = aggregator.shape().isPresent();
        shape().ifPresent(range -> InputException.requireWithin(
                "The shape of " + (ofAggregator ? aggregator.name() : family.name()),
                shape,
                range.lower(),
                range.upper()));
        return new ModelType(
                ofAggregator ? family : family.withShape(shape),
                ofAggregator ? aggregator.withShape(shape) : aggregator,
                namedLink,
                lawWarnings,
                aggregatorWarning);
    }

    /** Returns this type with another aggregator. */
    public ModelType withAggregator(Aggregator aggregator) {
        return new ModelType(family, aggregator, namedLink, lawWarnings, checked(family, aggregator));
    }

    /** Types are equal when their names and shapes are. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ModelType type && name().equals(type.name()) && shape().equals(type.shape());
    }

    @Override
    public int hashCode() {
        return name().hashCode();
    }

    @Override
    public String toString() {
        return name();
    }
}

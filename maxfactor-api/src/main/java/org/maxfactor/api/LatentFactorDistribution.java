package org.maxfactor.api;

import java.util.Map;
import java.util.Optional;

/**
 * A family: the law F of the global factor and of each category's own factor.
 *
 * <p>A service interface. A provider gives its name and the five methods of {@link Distribution}; the rest is optional.
 */
public interface LatentFactorDistribution extends Distribution {

    /** Returns the name in {@code family-aggregator-link}: lower-case letters and digits. */
    String name();

    /** Returns the shape parameter, if the family has one. The provider's own value is where a fit starts. */
    default Optional<Shape> shape() {
        return Optional.empty();
    }

    /**
     * Returns the member of this family with another shape, which lies within the bounds of {@link #shape()}.
     *
     * @throws InputException if the family has no shape
     */
    default LatentFactorDistribution withShape(double shape) {
        throw new InputException("The family " + name() + " has no shape.");
    }

    /** Returns a_t and b_t with F(a_t x + b_t)^t = F(x) for all x, if the family is max-stable; t is above 0. */
    default Optional<Norming> maxStability(double t) {
        return Optional.empty();
    }

    /** Returns the name of F as a link, such as {@code probit}; by default the family's name. */
    default String linkName() {
        return name();
    }

    /** Returns the name of the family, if any, that this one turns into at the given shape. */
    default Optional<String> familyAtShape(double shape) {
        return Optional.empty();
    }

    /** Returns short names for models of this family, each with the full name that it stands for. */
    default Map<String, String> aliases() {
        return Map.of();
    }

    /** Returns the parameters in which the literature states this family's model with that aggregator and link. */
    default Optional<CustomaryForm> customaryForm(String aggregator, String link) {
        return Optional.empty();
    }

    /** Returns the tie between scale and asset correlation, where that term has its usual meaning. */
    default Optional<AssetCorrelation> assetCorrelation(String aggregator, String link) {
        return Optional.empty();
    }

    /** Returns whether {@code a P + b P'} has law F for independent factors whenever a^2 + b^2 = 1. */
    default boolean isSumStable() {
        return false;
    }

    /**
     * A shape parameter. An estimate may reach either bound, so the family must work at both.
     *
     * @param value the shape of this member of the family
     * @param lower the smallest shape
     * @param upper the largest shape
     */
    record Shape(double value, double lower, double upper) {
        /** Checks that the value lies within finite bounds. */
        public Shape {
            if (!(Double.isFinite(lower) && Double.isFinite(upper) && lower < upper)) {
                throw new InputException("The bounds of a shape must be finite and in order: " + lower + ", " + upper);
            }
            InputException.requireWithin("The shape", value, lower, upper);
        }
    }

    /**
     * The norming constants of a max-stable family.
     *
     * @param a the factor a_t
     * @param b the shift b_t
     */
    record Norming(double a, double b) {}

    /** The one-to-one map between a category's scale and its asset correlation. */
    interface AssetCorrelation {
        /** Returns the asset correlation at a scale. */
        double ofScale(double scale);

        /** Returns the scale at an asset correlation from 0 to below 1. */
        double toScale(double correlation);
    }
}

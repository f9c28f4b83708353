package org.maxfactor.api;

import java.util.Optional;
import org.maxfactor.api.LatentFactorDistribution.Shape;

/**
 * Combines the global factor with a category's own factor into X_r, by describing the law of X_r given the global one.
 *
 * <p>A service interface. The share, from 0 (the global factor alone) to 1 (the own factor alone), is optimised in a
 * coordinate of the aggregator's choice, in which the likelihood has finite derivatives at both ends.
 */
public interface Aggregator {

    /** Returns the name in {@code family-aggregator-link}: lower-case letters and digits. */
    String name();

    /** Returns the law of X_r given the global factor, at a coordinate. Its form is the same at every coordinate. */
    ConditionalLaw law(double coordinate);

    /** Returns the derivatives of the law's two weights with respect to the coordinate. */
    Derivatives derivatives(double coordinate);

    /** Returns the coordinate of a share. It rises with the share, and is finite. */
    double coordinate(double share);

    /** Returns the share at a coordinate: exactly 0 and 1 at the coordinates of those shares. */
    double share(double coordinate);

    /** Returns whether categories have a factor of their own, and so a share. */
    default boolean hasShare() {
        return true;
    }

    /** Returns the shape parameter, if the aggregator has one. The provider's own value is where a fit starts. */
    default Optional<Shape> shape() {
        return Optional.empty();
    }

    /**
     * Returns this aggregator with another shape, which lies within the bounds of {@link #shape()}.
     *
     * @throws InputException if the aggregator has no shape
     */
    default Aggregator withShape(double shape) {
        throw new InputException("The aggregator " + name() + " has no shape.");
    }

    /**
     * The first and second derivatives of the weights of a {@link ConditionalLaw}.
     *
     * @param own the first derivative of the own factor's weight
     * @param ownSecond its second derivative
     * @param global the first derivative of the global factor's weight
     * @param globalSecond its second derivative
     */
    record Derivatives(double own, double ownSecond, double global, double globalSecond) {}
}

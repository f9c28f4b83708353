package org.maxfactor.api;

/**
 * Turns a category's linear predictor into its event probability: Q = {@link #cdf cdf}(predictor).
 *
 * <p>A service interface. A family is always a link for itself, so it needs no provider of this kind.
 */
public interface LinkFunction extends Distribution {

    /** Returns the name in {@code family-aggregator-link}: lower-case letters and digits. */
    String name();
}

/**
 * The three service interfaces and the values that every module shares.
 *
 * <p>Every model has one form. Given the factors, the events of category r are binomial with probability
 *
 * <pre>Q_r = link(location_r + sum over c of slope_rc * x_c + scale_r * X_r)</pre>
 *
 * where X_r combines the global factor with the category's own. A {@link org.maxfactor.api.LatentFactorDistribution}
 * gives the law of the factors, an {@link org.maxfactor.api.Aggregator} combines them, and a
 * {@link org.maxfactor.api.LinkFunction} turns the result into a probability.
 */
@NullMarked
package org.maxfactor.api;

import org.jspecify.annotations.NullMarked;

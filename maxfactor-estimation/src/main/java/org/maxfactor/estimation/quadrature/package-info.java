/**
 * A period's likelihood: one outer integral, over the global factor, of a product over the categories.
 *
 * <p>The symbols are those of the manual: h is the binomial probability of a cell's count as a function of the
 * predictor, and K(z) is the mean of h given that the global factor is z. Factors are integrated in a standard
 * coordinate in which their law is the same for every family, so that a bounded support or a heavy tail needs no care.
 */
@NullMarked
package org.maxfactor.estimation.quadrature;

import org.jspecify.annotations.NullMarked;

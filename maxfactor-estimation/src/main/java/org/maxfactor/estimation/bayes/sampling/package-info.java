/** Draws from a smooth density on all of R^d, and its integral. Nothing here knows what the density stands for. */
@NullMarked
package org.maxfactor.estimation.bayes.sampling;

import org.jspecify.annotations.NullMarked;

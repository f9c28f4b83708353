/** Finds the highest of the likelihood's local maxima. */
@NullMarked
package org.maxfactor.estimation.search;

import org.jspecify.annotations.NullMarked;

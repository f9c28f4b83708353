/** Integration, roots, interpolation, vectors, normal scores and amounts of money. */
@NullMarked
package org.maxfactor.risk.numeric;

import org.jspecify.annotations.NullMarked;

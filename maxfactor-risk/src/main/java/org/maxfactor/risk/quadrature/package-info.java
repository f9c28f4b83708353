/** Where the factors' nodes lie for a whole portfolio, and their weights. */
@NullMarked
package org.maxfactor.risk.quadrature;

import org.jspecify.annotations.NullMarked;

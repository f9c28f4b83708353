/** The rules for a law under which the global factor sets a floor: Gauss-Legendre panels, by branch and bound. */
@NullMarked
package org.maxfactor.estimation.quadrature.floored;

import org.jspecify.annotations.NullMarked;

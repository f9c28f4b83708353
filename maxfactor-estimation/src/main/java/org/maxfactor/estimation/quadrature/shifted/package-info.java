/** The rules for a law that the global factor shifts: the trapezoid rule, outside and inside. */
@NullMarked
package org.maxfactor.estimation.quadrature.shifted;

import org.jspecify.annotations.NullMarked;

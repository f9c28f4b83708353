/** The nested quadrature of a law that is any monotone function of the two factors. */
@NullMarked
package org.maxfactor.estimation.quadrature.general;

import org.jspecify.annotations.NullMarked;

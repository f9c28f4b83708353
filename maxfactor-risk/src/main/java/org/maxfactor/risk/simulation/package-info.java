/** Draws of a portfolio's loss, which share nothing with the quadrature. */
@NullMarked
package org.maxfactor.risk.simulation;

import org.jspecify.annotations.NullMarked;

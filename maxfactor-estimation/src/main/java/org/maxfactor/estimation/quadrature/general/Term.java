package org.maxfactor.estimation.quadrature.general;

import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.estimation.quadrature.Curve;

/**
 * One category, or one group, in one period.
 *
 * @param law the law at the category's share
 */
record Term(Curve cell, double location, double scale, ConditionalLaw law) {}

package org.maxfactor.estimation.quadrature.general;

import org.maxfactor.api.ConditionalLaw;
import org.maxfactor.estimation.quadrature.Cell;

/**
 * One category in one period.
 *
 * @param law the law at the category's share
 */
record Term(Cell cell, double location, double scale, ConditionalLaw law) {}

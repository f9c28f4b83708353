/** The loss of a few rows from all their outcomes, and that of a portfolio in which a few rows dwarf the rest. */
@NullMarked
package org.maxfactor.risk.enumeration;

import org.jspecify.annotations.NullMarked;

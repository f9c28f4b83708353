/** A portfolio under a scenario: its obligors, its rows by category, and their pools. */
@NullMarked
package org.maxfactor.risk.portfolio;

import org.jspecify.annotations.NullMarked;

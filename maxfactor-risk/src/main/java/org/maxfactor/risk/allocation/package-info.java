/** The rows' parts in the variance and in the expected shortfall. */
@NullMarked
package org.maxfactor.risk.allocation;

import org.jspecify.annotations.NullMarked;

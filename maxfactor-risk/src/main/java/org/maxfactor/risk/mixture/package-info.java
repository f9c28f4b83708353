/** A mixture's draws in batches, the laws that they mix to, and their Monte Carlo errors. */
@NullMarked
package org.maxfactor.risk.mixture;

import org.jspecify.annotations.NullMarked;

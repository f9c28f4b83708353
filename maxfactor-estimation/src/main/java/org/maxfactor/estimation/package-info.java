/** Fits models to cohorts, compares them, and says how sure that is. {@link org.maxfactor.estimation.Engine} does it all. */
@NullMarked
package org.maxfactor.estimation;

import org.jspecify.annotations.NullMarked;

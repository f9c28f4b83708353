/** Maximum likelihood: from a table and a model type to a fit. */
@NullMarked
package org.maxfactor.estimation.fitting;

import org.jspecify.annotations.NullMarked;

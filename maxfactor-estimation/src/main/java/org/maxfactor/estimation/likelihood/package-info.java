/** A whole table's likelihood, and the probabilities and factor posteriors that come from the same integrals. */
@NullMarked
package org.maxfactor.estimation.likelihood;

import org.jspecify.annotations.NullMarked;

/** What every method of computing a loss distribution gives. */
@NullMarked
package org.maxfactor.risk.law;

import org.jspecify.annotations.NullMarked;

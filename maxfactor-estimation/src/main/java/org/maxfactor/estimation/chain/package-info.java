/** The filter and the smoother of a global factor that persists. */
@NullMarked
package org.maxfactor.estimation.chain;

import org.jspecify.annotations.NullMarked;

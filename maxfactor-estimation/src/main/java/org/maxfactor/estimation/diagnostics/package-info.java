/** What a maximum says, and what limits the trust in it. */
@NullMarked
package org.maxfactor.estimation.diagnostics;

import org.jspecify.annotations.NullMarked;

/** The loss from its characteristic function, inverted on windows of ever smaller losses. */
@NullMarked
package org.maxfactor.risk.fourier;

import org.jspecify.annotations.NullMarked;

/** The loss of a portfolio whose lgds are random, or move with the global factor. */
@NullMarked
package org.maxfactor.risk.severity;

import org.jspecify.annotations.NullMarked;

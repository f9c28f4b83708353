/** Shares work between threads, so that no result depends on their number. */
@NullMarked
package org.maxfactor.estimation.parallel;

import org.jspecify.annotations.NullMarked;

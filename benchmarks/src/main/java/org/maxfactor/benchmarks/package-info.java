/** Programs that measure speed and accuracy, and print a table. */
@NullMarked
package org.maxfactor.benchmarks;

import org.jspecify.annotations.NullMarked;

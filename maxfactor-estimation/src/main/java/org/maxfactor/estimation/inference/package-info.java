/** What is built on many fits: intervals, tests, cross-validation and simulation studies. */
@NullMarked
package org.maxfactor.estimation.inference;

import org.jspecify.annotations.NullMarked;

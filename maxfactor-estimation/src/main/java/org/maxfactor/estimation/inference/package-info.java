/** What is built on maxima: fits with their errors, intervals, tests, cross-validation and simulation studies. */
@NullMarked
package org.maxfactor.estimation.inference;

import org.jspecify.annotations.NullMarked;

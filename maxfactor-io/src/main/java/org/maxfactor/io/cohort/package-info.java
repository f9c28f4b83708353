/** From a table to cohorts and their covariates. */
@NullMarked
package org.maxfactor.io.cohort;

import org.jspecify.annotations.NullMarked;

/**
 * Whole questions that need a fit and a forecast: models and scenarios side by side, and how sure their figures are.
 * Start from {@link org.maxfactor.analysis.Analysis}.
 */
@NullMarked
package org.maxfactor.analysis;

import org.jspecify.annotations.NullMarked;

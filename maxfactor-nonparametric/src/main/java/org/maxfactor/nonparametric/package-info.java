/** What a table says about event probabilities without a model. Start at {@link org.maxfactor.nonparametric.Nonparametric}. */
@NullMarked
package org.maxfactor.nonparametric;

import org.jspecify.annotations.NullMarked;

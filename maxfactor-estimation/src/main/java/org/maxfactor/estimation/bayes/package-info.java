/** The posterior of a model's parameters, and the weights of models. */
@NullMarked
package org.maxfactor.estimation.bayes;

import org.jspecify.annotations.NullMarked;

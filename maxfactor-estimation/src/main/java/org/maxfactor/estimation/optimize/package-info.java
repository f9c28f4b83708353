/** Climbs a smooth function in a box. It knows nothing of models. */
@NullMarked
package org.maxfactor.estimation.optimize;

import org.jspecify.annotations.NullMarked;

/** The parts of the engine that a researcher can swap through {@link org.maxfactor.estimation.EngineModule}. */
@NullMarked
package org.maxfactor.estimation.spi;

import org.jspecify.annotations.NullMarked;

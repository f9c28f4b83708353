/** The parts of a model file. */
@NullMarked
package org.maxfactor.io.model;

import org.jspecify.annotations.NullMarked;

/** From a table to a portfolio. */
@NullMarked
package org.maxfactor.io.portfolio;

import org.jspecify.annotations.NullMarked;

/** A model under the conditions of a forecast, and what undermines that forecast. */
@NullMarked
package org.maxfactor.risk.scenario;

import org.jspecify.annotations.NullMarked;

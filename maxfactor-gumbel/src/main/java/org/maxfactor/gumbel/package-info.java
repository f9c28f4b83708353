/** The Gumbel family and the loglog and cloglog links. They are reached as services only. */
@NullMarked
package org.maxfactor.gumbel;

import org.jspecify.annotations.NullMarked;

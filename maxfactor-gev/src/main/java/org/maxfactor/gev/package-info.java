/** The generalised extreme value family. It is reached as a service only. */
@NullMarked
package org.maxfactor.gev;

import org.jspecify.annotations.NullMarked;

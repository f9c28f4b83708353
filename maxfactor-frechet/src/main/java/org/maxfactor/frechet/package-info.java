/** The Frechet family. It is reached as a service only. */
@NullMarked
package org.maxfactor.frechet;

import org.jspecify.annotations.NullMarked;

/** How results are written. It is exported to the command line alone, and may change at any time. */
@NullMarked
package org.maxfactor.io.output;

import org.jspecify.annotations.NullMarked;

/** Small tools that maxfactor's own modules share. They are exported to those alone, and may change at any time. */
@NullMarked
package org.maxfactor.api.internal;

import org.jspecify.annotations.NullMarked;

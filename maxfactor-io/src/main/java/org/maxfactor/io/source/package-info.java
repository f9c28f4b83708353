/** An input's bytes and text, the settings under which it is read, and what there is to say of it. */
@NullMarked
package org.maxfactor.io.source;

import org.jspecify.annotations.NullMarked;

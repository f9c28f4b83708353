/** A document as text for a terminal. */
@NullMarked
package org.maxfactor.report.text;

import org.jspecify.annotations.NullMarked;

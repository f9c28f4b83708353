/** A document as one self-contained HTML page. */
@NullMarked
package org.maxfactor.report.html;

import org.jspecify.annotations.NullMarked;

/** A result as text, JSON, CSV or HTML. Start from {@link org.maxfactor.report.Reporter}. */
@NullMarked
package org.maxfactor.report;

import org.jspecify.annotations.NullMarked;

/** The builders of documents: one for each result, and the sections that several share. */
@NullMarked
package org.maxfactor.report.content;

import org.jspecify.annotations.NullMarked;

/** What a result says to a reader, apart from any format: sentences, tables and charts. */
@NullMarked
package org.maxfactor.report.document;

import org.jspecify.annotations.NullMarked;

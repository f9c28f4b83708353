/** From delimited text or a workbook to rows of cells. */
@NullMarked
package org.maxfactor.io.parse;

import org.jspecify.annotations.NullMarked;

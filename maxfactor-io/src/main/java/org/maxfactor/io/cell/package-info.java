/** What the text of one cell means: a label, a heading, a number or a fault. */
@NullMarked
package org.maxfactor.io.cell;

import org.jspecify.annotations.NullMarked;

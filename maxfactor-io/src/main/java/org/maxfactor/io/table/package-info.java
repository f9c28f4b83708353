/** From rows to a table: its header, the roles of its columns, and its numbers. */
@NullMarked
package org.maxfactor.io.table;

import org.jspecify.annotations.NullMarked;

/** The numbers and phrases that the terminal and the report share. */
@NullMarked
package org.maxfactor.cli.text;

import org.jspecify.annotations.NullMarked;

/** The options that commands share, and how their values are read. */
@NullMarked
package org.maxfactor.cli.option;

import org.jspecify.annotations.NullMarked;

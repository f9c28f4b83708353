/** One run's streams, files, messages and progress bar. */
@NullMarked
package org.maxfactor.cli.terminal;

import org.jspecify.annotations.NullMarked;

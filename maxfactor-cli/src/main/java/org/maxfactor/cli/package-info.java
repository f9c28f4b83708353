/** The commands. Each reads its input, asks the libraries, and prints an {@code Answer} as text, JSON or CSV. */
@NullMarked
package org.maxfactor.cli;

import org.jspecify.annotations.NullMarked;

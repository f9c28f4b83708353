/** The commands. Each parses its options, makes one library call and prints. */
@NullMarked
package org.maxfactor.cli.command;

import org.jspecify.annotations.NullMarked;

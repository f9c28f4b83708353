/**
 * Reads tables as people keep them, and model files; writes cohorts and models.
 *
 * <pre>Cohorts cohorts = CohortReader.read(Path.of("defaults.csv"));</pre>
 *
 * <p>Every failure that a file can cause is an {@link org.maxfactor.api.InputException} that names the file, the line
 * and the cause and, where a file is ambiguous, the flag that settles it. {@link org.maxfactor.io.ReadOptions} has a
 * method for each flag.
 */
@NullMarked
package org.maxfactor.io;

import org.jspecify.annotations.NullMarked;

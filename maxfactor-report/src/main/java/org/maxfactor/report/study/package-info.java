/** What a simulation study says. */
@NullMarked
package org.maxfactor.report.study;

import org.jspecify.annotations.NullMarked;

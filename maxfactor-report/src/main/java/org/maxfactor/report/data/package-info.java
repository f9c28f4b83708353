/** A result's figures as one tree, which is its JSON and from which its CSV rows are read. */
@NullMarked
package org.maxfactor.report.data;

import org.jspecify.annotations.NullMarked;

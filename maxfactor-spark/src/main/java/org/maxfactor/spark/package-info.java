/** Computes a study's replicates on Apache Spark. */
@NullMarked
package org.maxfactor.spark;

import org.jspecify.annotations.NullMarked;

/** One category's factor: its law, the law of its event rate, and its mean given the global factor. */
@NullMarked
package org.maxfactor.risk.factor;

import org.jspecify.annotations.NullMarked;

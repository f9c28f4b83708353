/** The rules that providers must obey. The check on first use and the test kit both apply them. */
@NullMarked
package org.maxfactor.api.contract;

import org.jspecify.annotations.NullMarked;

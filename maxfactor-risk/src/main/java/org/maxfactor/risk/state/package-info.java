/** The loss under many draws, from a stratified sample of the draws and the factors together. */
@NullMarked
package org.maxfactor.risk.state;

import org.jspecify.annotations.NullMarked;

/** Makes a provider of any continuous distribution. Start from {@link org.maxfactor.adapter.AdaptedFamily}. */
@NullMarked
package org.maxfactor.adapter;

import org.jspecify.annotations.NullMarked;

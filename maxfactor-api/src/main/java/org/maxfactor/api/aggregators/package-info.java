/** The aggregators that come with the API. They are reached as services only. */
@NullMarked
package org.maxfactor.api.aggregators;

import org.jspecify.annotations.NullMarked;

/** The normal family and the probit and logit links. They are reached as services only. */
@NullMarked
package org.maxfactor.normal;

import org.jspecify.annotations.NullMarked;

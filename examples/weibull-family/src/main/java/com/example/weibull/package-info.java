/** The reversed Weibull family. */
@NullMarked
package com.example.weibull;

import org.jspecify.annotations.NullMarked;

/** A soft maximum. */
@NullMarked
package com.example.softmax;

import org.jspecify.annotations.NullMarked;

/**
 * The tests that every provider must pass. Extend {@link org.maxfactor.testkit.FamilyContract},
 * {@link org.maxfactor.testkit.AggregatorContract} or {@link org.maxfactor.testkit.LinkContract} in a class whose name
 * ends in {@code Test}.
 */
@NullMarked
package org.maxfactor.testkit;

import org.jspecify.annotations.NullMarked;

/** Rational functions. Start at {@link org.polyheap.fraction.FractionField}. */
@NullMarked
package org.polyheap.fraction;

import org.jspecify.annotations.NullMarked;

/** Finite fields and dense polynomials in one variable over them: the images that a gcd is interpolated from. */
@NullMarked
package org.polyheap.internal.field;

import org.jspecify.annotations.NullMarked;

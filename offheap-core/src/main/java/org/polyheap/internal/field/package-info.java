/** Finite fields, and rows of their elements on the vector kernels. */
@NullMarked
package org.polyheap.internal.field;

import org.jspecify.annotations.NullMarked;

/** The chained heap of 32-bit indices, and the scheduler that yields block products in order. It knows no coefficients. */
@NullMarked
package org.polyheap.internal.heap;

import org.jspecify.annotations.NullMarked;

/** Quotients of polynomials, whose denominators are kept as products. */
@NullMarked
package org.polyheap.internal.ratio;

import org.jspecify.annotations.NullMarked;

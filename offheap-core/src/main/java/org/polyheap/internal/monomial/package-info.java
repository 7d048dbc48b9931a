/** Packed monomials: how exponents become words that compare and multiply as integers. */
@NullMarked
package org.polyheap.internal.monomial;

import org.jspecify.annotations.NullMarked;

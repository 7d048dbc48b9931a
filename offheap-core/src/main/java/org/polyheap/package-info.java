/**
 * The public API. A {@link org.polyheap.PolynomialRing} makes {@link org.polyheap.Polynomial} values, which own native
 * memory until they are closed.
 *
 * <p>Any operation may throw a {@link org.polyheap.LimitException}, and then leaves its operands intact and holds no
 * memory. It throws {@link java.lang.IllegalStateException} if an operand is closed, {@link
 * java.lang.IllegalArgumentException} if operands come from different rings or a variable is unknown, and {@link
 * java.lang.NullPointerException} for a null argument.
 */
@NullMarked
package org.polyheap;

import org.jspecify.annotations.NullMarked;

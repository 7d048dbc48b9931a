/**
 * Polynomials of a few terms, whose monomials and coefficients each fit in a word. The general algorithms would take longer to
 * set up than these take to finish, and longer still in a JVM that has just started. So an operation first copies such operands
 * to plain Java arrays and tries the simplest algorithm. If anything outgrows a word, or the attempt runs too long, it gives up
 * and the general algorithm starts afresh. {@link org.polyheap.internal.small.Small} is the way in.
 */
@NullMarked
package org.polyheap.internal.small;

import org.jspecify.annotations.NullMarked;

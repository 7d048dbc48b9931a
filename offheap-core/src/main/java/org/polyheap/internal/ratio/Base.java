package org.polyheap.internal.ratio;

import org.polyheap.internal.array.Terms;

/**
 * A power in a denominator. Its polynomial is primitive, not constant, and normalized as a gcd is.
 *
 * @param irreducible whether it is known to be
 */
public record Base(Terms terms, long exponent, boolean irreducible) {
    public Base to(long other) {
        return new Base(terms, other, irreducible);
    }
}

package org.polyheap.internal.divide;

/**
 * What one attempt at a division relies on.
 *
 * @param bounds the largest fields of any product
 * @param dividendBits the most bits in a coefficient of the dividend
 * @param quotientBits the most bits in a coefficient of a quotient
 * @param quotientTerms the number of quotient terms at which to plan again
 */
@SuppressWarnings("ArrayRecordComponent")
record Guesses(long[] bounds, long dividendBits, long quotientBits, long quotientTerms) {}

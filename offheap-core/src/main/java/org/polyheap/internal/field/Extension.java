package org.polyheap.internal.field;

/** A field whose elements are polynomials in one generator, over a prime field. */
public interface Extension extends Field<Long> {
    /** Returns the coordinates of the generator's power of the field's degree. */
    long[] reduction();

    /** Returns an element's coefficient of a power of the generator. */
    long coordinate(Long x, int index);
}

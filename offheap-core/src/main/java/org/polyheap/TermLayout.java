package org.polyheap;

import java.lang.foreign.MemoryLayout;
import java.lang.foreign.StructLayout;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polyheap.gmp.generated.__mpq_struct;
import org.polyheap.gmp.generated.__mpz_struct;
import org.polyheap.internal.coefficient.BigResidues;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Doubles;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.monomial.Packing;

/**
 * How a term lies in memory: a coefficient, then a monomial packed in words. A monomial has one <em>field</em> for each
 * variable. In lex the fields are the exponents; in a graded order they are sums of them, as in the binary format. The words
 * compare as the monomials do. The top bit of each field is a guard, which is zero.
 */
public final class TermLayout {
    /** The forms of a coefficient. Later releases may add constants. */
    public enum Coefficient {
        /** GMP's {@code mpz_t}: over Z, modulo 2^63 or more, and over Q for a numerator over a common denominator. */
        INTEGER,
        /** GMP's {@code mpq_t}, over Q. */
        FRACTION,
        /** A {@code long}, modulo less than 2^63. */
        RESIDUE,
        /** A {@code double}. */
        DOUBLE
    }

    final Packing packing;
    private final Coefficient coefficient;

    TermLayout(Coefficient coefficient, Packing packing) {
        this.coefficient = Objects.requireNonNull(coefficient);
        this.packing = packing;
    }

    /**
     * {@return the layout with these fields} They are placed from the last to the first, from the last word's lowest bit up. One
     * that does not fit starts the word before.
     *
     * @param coefficient the form of a coefficient
     * @param order the order of the terms
     * @param widths the bits of each field with its guard, from 2 to 64
     * @throws IllegalArgumentException if a width is out of range
     */
    public static TermLayout of(Coefficient coefficient, MonomialOrder order, int... widths) {
        return new TermLayout(coefficient, packing(Objects.requireNonNull(order), widths));
    }

    /** {@return a term's layout, with the members {@code coefficient} and {@code monomial}} */
    public StructLayout memoryLayout() {
        MemoryLayout first = switch (coefficient) {
            case INTEGER -> __mpz_struct.layout();
            case FRACTION -> __mpq_struct.layout();
            case RESIDUE -> ValueLayout.JAVA_LONG;
            case DOUBLE -> ValueLayout.JAVA_DOUBLE;
        };
        return MemoryLayout.structLayout(
                first.withName("coefficient"),
                MemoryLayout.sequenceLayout(packing.words(), ValueLayout.JAVA_LONG)
                        .withName("monomial"));
    }

    /** {@return the form of a coefficient} */
    public Coefficient coefficient() {
        return coefficient;
    }

    /** {@return the order of the terms} */
    public MonomialOrder order() {
        return packing.order();
    }

    /** {@return the words of a monomial} */
    public int words() {
        return packing.words();
    }

    /** {@return the bits of each field, with its guard} */
    public int[] widths() {
        return IntStream.range(0, packing.fields()).map(packing::size).toArray();
    }

    /**
     * {@return the word that holds a field, from 0}
     *
     * @param field its place, from 0
     */
    public int word(int field) {
        return packing.word(field);
    }

    /**
     * {@return the lowest bit of a field in its word}
     *
     * @param field its place, from 0
     */
    public int shift(int field) {
        return packing.shift(field);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TermLayout that && coefficient == that.coefficient && packing.equals(that.packing);
    }

    @Override
    public int hashCode() {
        return 31 * coefficient.name().hashCode() + packing.hashCode();
    }

    @Override
    public String toString() {
        return coefficient + " with " + order() + " fields of " + Arrays.toString(widths()) + " bits";
    }

    static Packing packing(MonomialOrder order, int[] widths) {
        int[] sizes = widths.clone();
        for (int size : sizes) {
            if (size < 2 || size > Long.SIZE) {
                throw new IllegalArgumentException("a field must have from 2 to 64 bits, not " + size);
            }
        }
        return Packing.ofSizes(order, sizes);
    }

    static Coefficient formOf(Domain domain) {
        return switch (domain) {
            case Integers _, BigResidues _ -> Coefficient.INTEGER;
            case Fractions _ -> Coefficient.FRACTION;
            case WordResidues _ -> Coefficient.RESIDUE;
            case Doubles _ -> Coefficient.DOUBLE;
        };
    }

    /** Returns the domain that this layout has in a ring, or throws if it is not one of that ring's. */
    Domain domainIn(PolynomialRing<?> ring) {
        Domain domain =
                ring.space.rational() && coefficient == Coefficient.FRACTION ? Fractions.DOMAIN : ring.space.domain();
        if (formOf(domain) != coefficient || order() != ring.order() || packing.fields() != ring.space.variables()) {
            throw new IllegalArgumentException(ring + " has no terms of the layout " + this);
        }
        return domain;
    }
}

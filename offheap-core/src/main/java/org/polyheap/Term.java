package org.polyheap;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A coefficient with an exponent for each variable, on the Java heap.
 *
 * @param <C> the type of the coefficient
 */
public final class Term<C extends Number> {
    private final C coefficient;
    final long[] exponents;

    Term(C coefficient, long[] exponents) {
        this.coefficient = Objects.requireNonNull(coefficient);
        this.exponents = exponents;
    }

    /**
     * {@return a term}
     *
     * @param <C> the type of the coefficient
     * @param coefficient its coefficient
     * @param exponents in the order of the ring's variables
     */
    public static <C extends Number> Term<C> of(C coefficient, long... exponents) {
        return new Term<>(coefficient, exponents.clone());
    }

    /** {@return the coefficient} */
    public C coefficient() {
        return coefficient;
    }

    /**
     * {@return one exponent}
     *
     * @param variable the variable's place in the ring, from 0
     */
    public long exponent(int variable) {
        return exponents[variable];
    }

    /** {@return a copy of the exponents, in the order of the ring's variables} */
    public long[] exponents() {
        return exponents.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Term<?> that
                && coefficient.equals(that.coefficient)
                && Arrays.equals(exponents, that.exponents);
    }

    @Override
    public int hashCode() {
        return 31 * coefficient.hashCode() + Arrays.hashCode(exponents);
    }

    @Override
    public String toString() {
        return coefficient + " * " + Arrays.toString(exponents);
    }
}

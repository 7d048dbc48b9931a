package org.polyheap;

import java.util.List;
import java.util.SortedMap;

/**
 * A polynomial as a constant times powers of coprime square-free polynomials.
 *
 * @param <C> the type of the coefficients
 * @param constant the constant, which is zero for zero
 * @param factors by multiplicity; monic over a field, and over Z primitive with a positive leading coefficient
 */
public record SquareFreeDecomposition<C extends Number>(C constant, SortedMap<Long, Polynomial<C>> factors)
        implements Composite {
    @Override
    public List<NativeValue> parts() {
        return List.copyOf(factors.values());
    }
}

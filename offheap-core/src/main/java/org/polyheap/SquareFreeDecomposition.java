package org.polyheap;

import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.gcd.SquareFree;

/**
 * A polynomial as a constant times powers of coprime square-free polynomials.
 *
 * @param <C> the type of the coefficients
 * @param constant the constant, which is zero for zero
 * @param factors by multiplicity; monic over a field, and over Z primitive with a positive leading coefficient
 */
public record SquareFreeDecomposition<C extends Number>(C constant, SortedMap<Long, Polynomial<C>> factors)
        implements Composite {
    static <C extends Number> SquareFreeDecomposition<C> of(Operation<C> op, Terms a) {
        SortedMap<Long, Polynomial<C>> factors = new TreeMap<>();
        SquareFree.factors(op.algebra, a)
                .forEach((multiplicity, factor) -> factors.put(multiplicity, op.result(factor)));
        return new SquareFreeDecomposition<>(
                op.value(SquareFree.unit(op.algebra, a)), Collections.unmodifiableSortedMap(factors));
    }

    @Override
    public List<NativeValue> parts() {
        return List.copyOf(factors.values());
    }
}

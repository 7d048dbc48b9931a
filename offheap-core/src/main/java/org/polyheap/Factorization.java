package org.polyheap;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.factor.Factoring;
import org.polyheap.internal.gcd.SquareFree;

/**
 * A polynomial as a constant times powers of irreducible polynomials.
 *
 * <p>The factors are monic over a field, and over Z primitive with a positive leading coefficient. Their order is fixed:
 * by the degree of the leading term, then by the number of terms, then by their monomials with the greater first, and
 * then by their coefficients.
 *
 * @param <C> the type of the coefficients
 * @param constant the constant, which is zero for zero; over Z it holds the whole content
 * @param factors each factor with its multiplicity, in order
 */
public record Factorization<C extends Number>(C constant, Map<Polynomial<C>, Long> factors) implements Composite {
    static <C extends Number> Factorization<C> of(Operation<C> op, Terms a) {
        Map<Polynomial<C>, Long> factors = new LinkedHashMap<>();
        List<Factoring.Power> powers = Factoring.of(op.algebra, a);
        C constant = op.value(SquareFree.unit(op.algebra, a));
        powers.forEach(power -> factors.put(op.result(power.base()), power.exponent()));
        return new Factorization<>(constant, Collections.unmodifiableMap(factors));
    }

    static boolean isIrreducible(Operation<?> op, Terms a) {
        List<Factoring.Power> powers = Factoring.of(op.algebra, a);
        return powers.size() == 1
                && powers.getFirst().exponent() == 1
                && (!op.algebra.space().isIntegers() || op.algebra.content(a).isOne());
    }

    static <C extends Number> SortedMap<C, Long> roots(Operation<C> op, Terms a) {
        SortedMap<C, Long> roots = new TreeMap<>(Numbers::compare);
        for (Factoring.Power power : Factoring.linear(op.algebra, a)) {
            Terms factor = power.base();
            if (op.algebra.coefficient(factor, 0).isOne()) {
                roots.put(
                        op.value(
                                factor.count() == 1
                                        ? op.algebra.zero()
                                        : op.algebra.negate(op.algebra.coefficient(factor, 1))),
                        power.exponent());
            }
        }
        return Collections.unmodifiableSortedMap(roots);
    }

    @Override
    public List<NativeValue> parts() {
        return List.copyOf(factors.keySet());
    }

    /** Closes the factors. */
    @Override
    public void close() {
        Composite.super.close();
    }
}

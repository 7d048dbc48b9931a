package org.polyheap;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Conversion;
import org.polyheap.internal.algebra.Space;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Remapping;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.calculus.Substitution;

/** Moves a polynomial from one ring to another. */
final class RingConversion {
    private RingConversion() {}

    /** Returns the terms in the operation's ring, with variables matched by name. */
    static <C extends Number> Terms convert(
            Operation<C> op, Terms terms, PolynomialRing<?> from, PolynomialRing<C> to) {
        long[] degrees = from.variables().equals(to.variables()) ? new long[0] : Degrees.highest(op.work, terms);
        for (int v = 0; v < degrees.length; v++) {
            if (degrees[v] > 0) {
                int _ = require(from.variables().get(v), to);
            }
        }
        Terms mapped = to.hasCoefficientsOf(from) ? terms : Conversion.coefficients(op.algebra, terms);
        int[] sources =
                to.variables().stream().mapToInt(from.variableNames::find).toArray();
        return moved(op, mapped, to.order(), sources);
    }

    /** Returns the terms in the operation's ring, with values for some variables and the rest matched by name. */
    static <C extends Number> Terms substitute(
            Operation<C> op,
            Terms terms,
            PolynomialRing<?> from,
            PolynomialRing<C> to,
            Map<String, Polynomial<C>> values) {
        // Both rings' variables stand side by side in a third, so that equal names do not meet.
        int sources = from.variables().size();
        int targets = to.variables().size();
        Algebra both = new Algebra(
                op.work, Space.of(to.space.domain(), to.space.rational(), MonomialOrder.LEX, sources + targets));
        int[] toBack = IntStream.range(0, sources + targets)
                .map(v -> Math.max(-1, v - sources))
                .toArray();
        Map<Integer, Terms> replacements = new HashMap<>();
        values.forEach((name, value) -> replacements.put(
                from.variableNames.require(name), moved(op, op.read(value), MonomialOrder.LEX, toBack)));
        long[] degrees = Degrees.highest(op.work, terms);
        for (int v = 0; v < sources; v++) {
            if (degrees[v] > 0 && !replacements.containsKey(v)) {
                replacements.put(
                        v, both.power(sources + require(from.variables().get(v), to), 1));
            }
        }
        Terms mapped = to.hasCoefficientsOf(from) ? terms : Conversion.coefficients(op.algebra, terms);
        int[] toFront = IntStream.range(0, sources + targets)
                .map(v -> v < sources ? v : -1)
                .toArray();
        Terms result = Substitution.apply(both, moved(op, mapped, MonomialOrder.LEX, toFront), replacements);
        return moved(
                op,
                result,
                to.order(),
                IntStream.range(sources, sources + targets).toArray());
    }

    /** Returns a polynomial in the ring that has other names for some variables. */
    static <C extends Number> Polynomial<C> rename(Polynomial<C> a, Map<String, String> names) {
        List<String> renamed = new ArrayList<>(a.ring().variables());
        names.forEach((old, name) -> renamed.set(a.ring().variableNames.require(old), name));
        return a.ring().withVariables(renamed).make("renameVariables", op -> op.readForeign(a));
    }

    /** Returns the polynomial over Z with the least coefficients that have the given residues. */
    static Polynomial<BigInteger> lift(Polynomial<?> a) {
        PolynomialRing<?> ring = a.ring();
        if (ring.characteristic().signum() == 0) {
            throw new UnsupportedOperationException(
                    "a symmetric lift is for polynomials modulo a number, not of " + ring);
        }
        return PolynomialRing.overIntegers()
                .withVariables(ring.variables())
                .withOrder(ring.order())
                .withOptions(ring.options())
                .make("symmetricLift", op -> Conversion.symmetric(op.work, op.readForeign(a)));
    }

    private static Terms moved(Operation<?> op, Terms terms, MonomialOrder order, int[] sources) {
        return Remapping.variables(op.work, terms, order, sources).over(op.work, terms.denominator());
    }

    private static int require(String variable, PolynomialRing<?> ring) {
        int index = ring.variableNames.find(variable);
        if (index < 0) {
            throw new IllegalArgumentException("the polynomial holds " + variable + ", which " + ring + " lacks");
        }
        return index;
    }
}

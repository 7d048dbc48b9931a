package org.polyheap.internal.factor;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.RingDivision;
import org.polyheap.internal.algebra.Space;
import org.polyheap.internal.array.Remapping;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.TermCollector;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.calculus.Substitution;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.field.Extension;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Work;

/**
 * The way back from an extension field. A polynomial over one is held over the prime field, with the generator as one more
 * variable after the others.
 */
final class Conjugates {
    private final Extension field;
    private final Algebra algebra;
    private final Algebra wide;
    private final Work work;
    private final int generator;
    private final Terms minimal;

    /** Collects the terms of a polynomial over any field, in lex. */
    static final class Writer<E> {
        private final Field<E> field;
        private final TermCollector terms;
        private final int coordinates;

        Writer(Field<E> field, long[] degrees) {
            this.field = field;
            this.coordinates = field instanceof Extension extension ? extension.reduction().length : 0;
            long[] bounds = Arrays.copyOf(degrees, degrees.length + Math.min(1, coordinates));
            this.terms =
                    new TermCollector(field.work(), field.residues(), Packing.fitting(MonomialOrder.LEX, bounds), 16);
        }

        void add(E coefficient, long[] exponents) {
            if (!(field instanceof Extension extension)) {
                field.write(coefficient, terms.start(exponents));
                terms.commit();
                return;
            }
            long[] all = Arrays.copyOf(exponents, exponents.length + 1);
            for (int k = coordinates - 1; k >= 0; k--) {
                long coordinate = extension.coordinate((Long) coefficient, k);
                all[exponents.length] = k;
                if (coordinate != 0 && WordResidues.write(coordinate, terms.start(all))) {
                    terms.commit();
                }
            }
        }

        Terms finish() {
            return terms.finish();
        }
    }

    Conjugates(Extension field, Algebra algebra) {
        this.field = field;
        this.algebra = algebra;
        this.work = algebra.work();
        this.generator = algebra.space().variables();
        this.wide = new Algebra(work, Space.of(field.residues(), false, MonomialOrder.LEX, generator + 1));
        long[] reduction = field.reduction();
        Terms sum = wide.power(generator, reduction.length);
        for (int k = 0; k < reduction.length; k++) {
            sum = wide.subtract(
                    sum, Scaling.multiply(work, wide.power(generator, k), BigInteger.valueOf(reduction[k])));
        }
        this.minimal = sum;
    }

    /** Returns polynomials in the prime field's own algebra, or null if one lies outside it. */
    static @Nullable List<Terms> inPrimeField(Algebra algebra, List<Terms> factors) {
        Work work = algebra.work();
        int variables = algebra.space().variables();
        if (factors.stream()
                .anyMatch(factor -> factor.packing.fields() > variables && factor.bounds(work)[variables] > 0)) {
            return null;
        }
        return factors.stream()
                .map(factor -> Remapping.variables(work, factor, MonomialOrder.LEX, Remapping.toFront(variables, 0)))
                .toList();
    }

    /** Returns the product of each set of conjugates, or null unless the factors multiply to a monic polynomial. */
    @Nullable
    List<Terms> norms(List<Terms> factors, Terms monic) {
        int[] sources = IntStream.rangeClosed(0, generator)
                .map(v -> v == generator ? -1 : v)
                .toArray();
        if (!wide.equal(product(factors), Remapping.variables(work, monic, MonomialOrder.LEX, sources))) {
            return null;
        }
        List<Terms> left = new ArrayList<>(factors);
        List<Terms> norms = new ArrayList<>();
        Terms image = frobenius();
        while (!left.isEmpty()) {
            List<Terms> orbit = new ArrayList<>();
            for (Terms next = left.getFirst();
                    remove(left, next);
                    next = reduced(Substitution.apply(wide, next, Map.of(generator, image)))) {
                orbit.add(next);
            }
            norms.add(product(orbit));
        }
        return inPrimeField(algebra, norms);
    }

    /** Returns the generator's power of the characteristic. */
    private Terms frobenius() {
        BigInteger p = field.characteristic();
        Terms power = wide.one();
        for (int bit = p.bitLength() - 1; bit >= 0; bit--) {
            power = product(List.of(power, power, wide.power(generator, p.testBit(bit) ? 1 : 0)));
        }
        return power;
    }

    private boolean remove(List<Terms> factors, Terms wanted) {
        return factors.removeIf(factor -> wide.equal(factor, wanted));
    }

    private Terms product(List<Terms> factors) {
        return factors.stream().reduce((x, y) -> reduced(wide.multiply(x, y))).orElseThrow();
    }

    private Terms reduced(Terms a) {
        return new RingDivision(wide).withRemainder(a, List.of(minimal)).remainder();
    }
}

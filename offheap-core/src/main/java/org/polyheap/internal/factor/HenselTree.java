package org.polyheap.internal.factor;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.BigResidues;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.univariate.Euclid;
import org.polyheap.internal.univariate.Flat;
import org.polyheap.internal.univariate.Poly;
import org.polyheap.internal.univariate.PolyModulus;
import org.polyheap.internal.univariate.PolyProduct;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * The monic factors of a polynomial modulo a power of a prime, as a tree of products. Lifting doubles the precision of
 * each node and of its halves' Bezout multipliers (von zur Gathen and Gerhard, "Modern Computer Algebra", section 15.5).
 *
 * @param halves none, or two
 * @param multipliers for each half, the other's inverse modulo it
 */
record HenselTree<E>(Poly<E> product, List<HenselTree<E>> halves, List<Poly<E>> multipliers) {
    /** Returns the tree of a polynomial over Z modulo a power of the prime of its factors, in the current frame. */
    static HenselTree<?> lift(Algebra integers, Terms a, List<Poly<Long>> factors, int exponent, boolean last) {
        if (exponent == 1) {
            return of(factors);
        }
        Work work = integers.work();
        HenselTree<?> half = lift(integers, a, factors, (exponent + 1) / 2, false);
        Domain residues = BigResidues.moduloUntested(
                Numbers.pow(work, factors.getFirst().field.size(), exponent));
        Poly<?> image = image(Field.of(work, residues), a);
        return half.lifted(monic(image), last);
    }

    /** Returns a polynomial over Z in one variable, modulo a field's modulus. */
    static <E> Poly<E> image(Field<E> field, Terms a) {
        Domain residues = field.residues();
        return new Flat(Scaling.map(field.work(), a, residues, residues::fromInteger), new long[] {1}).in(field);
    }

    static <E> Poly<E> monic(Poly<E> a) {
        return a.withLead(a.field.one());
    }

    /** Returns the factors in the order that they were given. */
    List<Poly<E>> leaves() {
        return halves.isEmpty()
                ? List.of(product)
                : halves.stream().flatMap(half -> half.leaves().stream()).toList();
    }

    private static <E> HenselTree<E> of(List<Poly<E>> factors) {
        if (factors.size() == 1) {
            return new HenselTree<>(factors.getFirst(), List.of(), List.of());
        }
        int cut = 1;
        long balance = factors.stream().mapToLong(Poly::degree).sum()
                - 2L * factors.getFirst().degree();
        for (; cut + 1 < factors.size() && balance > factors.get(cut).degree(); cut++) {
            balance -= 2L * factors.get(cut).degree();
        }
        HenselTree<E> left = of(factors.subList(0, cut));
        HenselTree<E> right = of(factors.subList(cut, factors.size()));
        Euclid.Bezout<E> bezout = Euclid.extended(right.product, left.product);
        return new HenselTree<>(
                PolyProduct.of(left.product, right.product), List.of(left, right), List.of(bezout.s(), bezout.t()));
    }

    /** Returns the tree of a product that is known to at most twice the precision. The last step needs no multipliers after it. */
    private <F> HenselTree<F> lifted(Poly<F> target, boolean last) {
        if (halves.isEmpty()) {
            return new HenselTree<>(target, List.of(), List.of());
        }
        Field<F> field = target.field;
        F minusOne = field.negate(field.one());
        List<Poly<F>> factors = halves.stream()
                .map(half -> widened(half.product, field, half.product.degree()))
                .toList();
        List<Poly<F>> inverses = IntStream.range(0, 2)
                .mapToObj(i -> widened(multipliers.get(i), field, factors.get(i).degree()))
                .toList();
        try (var _ = field.work().frame()) {
            List<PolyModulus<E>> moduli = halves.stream()
                    .map(half -> new PolyModulus<>(
                            half.product, Math.max(half.product.degree(), target.degree() - half.product.degree())))
                    .toList();
            Poly<F> step = new Poly<>(field, 0);
            store(product.field.size(), step, 0);
            F oldModulus = step.coefficients.get(0);
            Poly<F> error = PolyProduct.add(target.copy(target.degree()), factors.get(0), factors.get(1), 0, minusOne);
            correct(factors, error, moduli, oldModulus);
            if (!last) {
                error.truncate(0).addTerm(0, minusOne);
                for (int i = 0; i < 2; i++) {
                    PolyProduct.add(error, inverses.get(i), factors.get(1 - i), 0, field.one());
                }
                correct(inverses, error, moduli, field.negate(oldModulus));
            }
        }
        return new HenselTree<>(
                target,
                List.of(
                        halves.get(0).lifted(factors.get(0), last),
                        halves.get(1).lifted(factors.get(1), last)),
                inverses);
    }

    /**
     * Adds to each of two polynomials an error times a half's multiplier, modulo that half. The error is a multiple of the old modulus,
     * so the work is done on its quotient by that, at the old precision, and the result multiplied by a factor.
     */
    private <F> void correct(List<Poly<F>> both, Poly<F> error, List<PolyModulus<E>> moduli, F factor) {
        Field<E> old = product.field;
        Poly<E> quotient = new Poly<>(old, error.degree());
        for (int k = 0; k <= error.degree(); k++) {
            store(Numbers.divide(old.work(), integer(error.get(k)), old.size()), quotient, k);
            old.work().tick((long) old.bytes() * old.bytes() / 64);
        }
        quotient.normalize(error.degree());
        for (int i = 0; i < 2; i++) {
            PolyModulus<E> modulo = moduli.get(i);
            Poly<E> correction = modulo.reduce(
                    PolyProduct.of(modulo.reduce(quotient.copy(quotient.degree()), null), multipliers.get(i)), null);
            both.get(i).addShifted(widened(correction, error.field, correction.degree()), 0, factor);
        }
    }

    /** Returns the least residue of an element. */
    static BigInteger integer(Object residue) {
        return residue instanceof Long word ? BigInteger.valueOf(word) : (BigInteger) residue;
    }

    /** Writes a least residue over a coefficient that is zero. */
    private static void store(BigInteger residue, Poly<?> a, int index) {
        byte[] bytes = residue.toByteArray();
        long address = a.coefficients.base + (long) index * a.field.bytes();
        long word = 0;
        for (int i = Math.ceilDiv(residue.bitLength(), Byte.SIZE) - 1; i >= 0; i--) {
            word = word << Byte.SIZE | (bytes[bytes.length - 1 - i] & 0xff);
            if (i % Long.BYTES == 0) {
                Mem.putLong(address + i, word);
                word = 0;
            }
        }
    }

    /** Returns the same least residues modulo a multiple of their modulus. */
    private static <F> Poly<F> widened(Poly<?> a, Field<F> field, int room) {
        Poly<F> wide = new Poly<>(field, room);
        long bytes = a.field.bytes();
        for (long i = 0; i <= a.degree(); i++, field.work().tick(1)) {
            Mem.copyWords(a.coefficients.base + i * bytes, wide.coefficients.base + i * field.bytes(), bytes);
        }
        return wide.normalize(a.degree());
    }
}

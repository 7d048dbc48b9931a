package org.polyheap.internal.algebra;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.polyheap.Algorithm;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.array.Addition;
import org.polyheap.internal.array.Content;
import org.polyheap.internal.array.Interval;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.TermCollector;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.heap.HeapSum;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.multiply.Multiplication;
import org.polyheap.internal.multiply.ProductParts;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * A ring's constants, sums and products, within one operation. A result belongs to the current frame, and may be an
 * operand itself or point into one.
 */
public record Algebra(Work work, Space space) {
    /** Returns the algebra of the same monomials over Z, or this one if it is not over Q. */
    public Algebra withoutDenominators() {
        return space.rational() ? over(space.domain()) : this;
    }

    /** Returns the algebra of the same monomials over a domain, without denominators. */
    public Algebra over(Domain domain) {
        return new Algebra(work, new Space(domain, false, space.packing()));
    }

    /** Returns the algebra of the same monomials over Q. */
    public Algebra overRationals() {
        return new Algebra(work, new Space(Integers.DOMAIN, true, space.packing()));
    }

    /** Returns the algebra of the same coefficients and number of variables in another order. */
    public Algebra in(MonomialOrder order) {
        return order == space.order()
                ? this
                : new Algebra(work, Space.of(space.domain(), space.rational(), order, space.variables()));
    }

    public Terms zero() {
        return Terms.zero(work, space.domain(), space.packing());
    }

    public Terms one() {
        return constant(BigInteger.ONE);
    }

    public Terms constant(BigInteger value) {
        return term(value, new long[space.variables()]);
    }

    /** Returns a power of a variable. */
    public Terms power(int variable, long exponent) {
        long[] exponents = new long[space.variables()];
        exponents[variable] = exponent;
        return term(BigInteger.ONE, exponents);
    }

    public Terms term(BigInteger coefficient, long[] exponents) {
        Packing packing = space.packing();
        boolean asItIs = space.domain() instanceof Integers
                ? coefficient.bitLength() < Long.SIZE - 1
                : space.domain() instanceof WordResidues
                        && coefficient.signum() >= 0
                        && coefficient.compareTo(space.domain().characteristic()) < 0;
        if (packing.words() == 1 && asItIs) {
            long[] fields = Fields.of(packing.order(), exponents);
            if (packing.holds(fields)) {
                Terms term = Terms.ofWords(
                        work,
                        space.domain(),
                        packing,
                        packing.pack(fields),
                        new long[] {coefficient.longValue()},
                        Math.abs(coefficient.signum()));
                term.setBounds(term.isZero() ? null : fields);
                return term;
            }
        }
        try (Owner.Frame frame = work.frame()) {
            TermCollector out = new TermCollector(work, space.domain(), space.packing(), 1);
            if (space.domain().fromInteger(Scalar.of(work, coefficient).slot(), out.start(exponents))) {
                out.commit();
            }
            return frame.keep(out.finish());
        }
    }

    /** Returns a stored coefficient of some domain as a constant. */
    public Terms constant(Domain domain, long coefficient) {
        if (domain instanceof Integers && space.packing().words() == 1 && Heads.bits(coefficient) < Long.SIZE - 1) {
            long[] value = {Heads.size(coefficient) * Heads.limb(coefficient, 0)};
            return Terms.ofWords(work, domain, space.packing(), new long[1], value, 1);
        }
        TermWriter out = new TermWriter(work, domain, space.packing(), 1);
        domain.copy(coefficient, out);
        out.commitConstant();
        return out.finish();
    }

    /** Returns a term's coefficient as a constant. */
    public Terms coefficient(Terms terms, int index) {
        return like(terms, constant(terms.domain, terms.at(index)));
    }

    /** Returns terms that were made from a source's coefficients, over the source's denominator and in the better form. */
    public Terms like(Terms source, Terms made) {
        if (!space.rational()) {
            return made;
        }
        return made.domain instanceof Fractions
                ? Rationals.settle(work, made)
                : Rationals.over(work, made, source.denominator());
    }

    public Terms negate(Terms a) {
        return Scaling.negate(work, a).over(work, a.denominator());
    }

    public Terms add(Terms a, Terms b) {
        return add(a, b, 1);
    }

    public Terms subtract(Terms a, Terms b) {
        return add(a, b, -1);
    }

    /** Returns {@code a + sign * b}. */
    public Terms add(Terms a, Terms b, int sign) {
        if (b.isZero() || (a.isZero() && sign > 0)) {
            return b.isZero() ? a : b;
        }
        if (isPlain(a) && isPlain(b)) {
            return merge(a, b, sign);
        }
        try (Owner.Frame frame = work.frame()) {
            if (hasFractions(a) || hasFractions(b)) {
                return frame.keep(Rationals.settle(
                        work, merge(Rationals.fractions(work, a), Rationals.fractions(work, b), sign)));
            }
            BigInteger common = Numbers.lcm(work, a.denominator(), b.denominator());
            Terms x = Scaling.multiply(work, a, Numbers.divide(work, common, a.denominator()));
            Terms y = Scaling.multiply(work, b, Numbers.divide(work, common, b.denominator()));
            return frame.keep(Rationals.over(work, merge(x, y, sign), common));
        }
    }

    public Terms multiply(Terms a, Terms b) {
        return multiply(a, b, Long.MAX_VALUE);
    }

    /** Returns the terms of the product whose first field is at most {@code limit}. */
    public Terms multiply(Terms a, Terms b, long limit) {
        if (isPlain(a) && isPlain(b)) {
            return Multiplication.multiply(work, a, b, limit);
        }
        try (Owner.Frame frame = work.frame()) {
            Terms x = asFactor(a, b);
            Terms y = asFactor(b, a);
            Terms product = Multiplication.multiply(work, x, y, limit);
            return frame.keep(
                    hasFractions(product)
                            ? Rationals.settle(work, product)
                            : Rationals.over(work, product, Numbers.multiply(work, x.denominator(), y.denominator())));
        }
    }

    /** Prepares the product of two polynomials that are not zero. Over Q its parts are not in lowest terms. */
    public ProductParts multiplyInParts(Terms a, Terms b, Interval interval) {
        Terms x = asFactor(a, b);
        Terms y = asFactor(b, a);
        return new ProductParts(work, x, y, Numbers.multiply(work, x.denominator(), y.denominator()), interval);
    }

    /** Returns one factor of a product in the form that both take. */
    private Terms asFactor(Terms a, Terms other) {
        if (hasFractions(a) || hasFractions(other)) {
            return Rationals.fractions(work, a);
        }
        // By Gauss's lemma, all that cancels in the product cancels here, where the polynomials are small.
        return isPlain(a) && isPlain(other) ? a : Rationals.common(work, Rationals.over(work, a, other.denominator()));
    }

    /** Multiplies, returning an operand itself if the other is 1. */
    public Terms times(Terms a, Terms b) {
        return b.isOne() ? a : a.isOne() ? b : multiply(a, b);
    }

    /** Returns the non-negative gcd of the coefficients over Z, its analogue over Q, and elsewhere the leading coefficient. */
    public Terms content(Terms a) {
        if (a.isZero() || !(space.domain() instanceof Integers)) {
            return a.isZero() ? a : coefficient(a, 0);
        }
        return hasFractions(a) ? Rationals.content(this, a) : like(a, constant(Integers.DOMAIN, Content.of(work, a)));
    }

    /** Returns the largest magnitude of a coefficient, as a constant. */
    public Terms height(Terms a) {
        Terms terms = hasFractions(a) ? Rationals.common(work, a) : a;
        int largest = 0;
        for (int i = 1; i < terms.count(); i++, work.tick(2)) {
            // Residues and the magnitudes of doubles compare as their bits do.
            boolean larger = terms.hasHeads()
                    ? Heads.compareMagnitudes(terms.at(i), terms.at(largest)) > 0
                    : (Mem.getLong(terms.at(i)) & Long.MAX_VALUE) > (Mem.getLong(terms.at(largest)) & Long.MAX_VALUE);
            largest = larger ? i : largest;
        }
        if (a.isZero()) {
            return a;
        }
        boolean negative = terms.hasHeads() ? Heads.size(terms.at(largest)) < 0 : Mem.getLong(terms.at(largest)) < 0;
        return negative ? negate(coefficient(a, largest)) : coefficient(a, largest);
    }

    /** Returns the product of any number of polynomials.  */
    public Terms product(List<Terms> factors) {
        if (factors.size() <= 1 || factors.stream().anyMatch(Terms::isZero)) {
            return factors.isEmpty() ? one() : factors.size() == 1 ? factors.getFirst() : zero();
        }
        try (Owner.Frame frame = work.frame()) {
            int half = factors.size() / 2;
            Terms left = product(factors.subList(0, half));
            List<Terms> rest = factors.subList(half, factors.size());
            // Halves pay where products are dense. Where terms multiply in number, a short factor at a time costs less.
            if (left.count()
                    <= 4
                            * factors.subList(0, half).stream()
                                    .mapToLong(Terms::count)
                                    .sum()) {
                return frame.keep(multiply(left, product(rest)));
            }
            for (Terms next : rest) {
                left = multiply(left, next);
                frame.retain(left);
            }
            return frame.keep(left);
        }
    }

    public boolean equal(Terms a, Terms b) {
        if (a.count() != b.count()) {
            return false;
        }
        if (hasFractions(a) != hasFractions(b)) {
            return equal(Rationals.fractions(work, a), Rationals.fractions(work, b));
        }
        boolean samePacking = a.packing.equals(b.packing);
        boolean equal = a.denominator().equals(b.denominator());
        for (int i = 0; equal && i < a.count(); i++) {
            equal = a.domain.equal(a.at(i), b.at(i))
                    && (samePacking
                            ? a.packing.compare(a.monomial(i), b.monomial(i)) == 0
                            : Arrays.equals(a.fields(i), b.fields(i)));
            work.tick(1L + a.domain.limbs(a.at(i)));
        }
        return equal;
    }

    private Terms merge(Terms a, Terms b, int sign) {
        if (work.algorithm() != Algorithm.HEAP) {
            return Addition.add(work, a, b, sign);
        }
        try (Owner.Frame frame = work.frame()) {
            return frame.keep(HeapSum.of(work, List.of(a, sign > 0 ? b : Scaling.negate(work, b))));
        }
    }

    static boolean hasFractions(Terms terms) {
        return terms.domain instanceof Fractions;
    }

    private boolean isPlain(Terms terms) {
        return !space.rational() || (!hasFractions(terms) && !terms.hasDenominator());
    }
}

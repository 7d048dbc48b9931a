package org.polyheap.internal.gcd;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.RingDivision;
import org.polyheap.internal.array.Content;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.WordField;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.modular.Prime;
import org.polyheap.internal.modular.Remaindering;
import org.polyheap.internal.recursive.PseudoDivision;
import org.polyheap.internal.recursive.SparseRemainder;
import org.polyheap.internal.univariate.Euclid;
import org.polyheap.internal.univariate.Flat;
import org.polyheap.internal.univariate.Poly;
import org.polyheap.internal.univariate.PolyModulus;
import org.polyheap.internal.work.Work;

/** The gcd of two polynomials in one and the same variable, which needs no interpolation. */
final class OneVariableGcd {
    /** A remainder is found on the terms themselves while they fill at most one part in so many of a dense array. */
    private static final int SPARSE_PART = 32;

    private final Algebra algebra;
    private final Work work;
    private final RingDivision dividing;
    private final int variable;

    OneVariableGcd(Algebra algebra, int variable) {
        this.algebra = algebra;
        this.work = algebra.work();
        this.dividing = new RingDivision(algebra);
        this.variable = variable;
    }

    /** Returns a gcd up to a unit. Integer operands are primitive, and the lower degree is one that an image can have. */
    Terms of(Terms a, Terms b) {
        Terms higher = degree(a) < degree(b) ? b : a;
        Terms lower = higher == a ? b : a;
        return a.domain instanceof Integers ? overIntegers(higher, lower) : overField(higher, lower);
    }

    private Terms overField(Terms higher, Terms lower) {
        try (Owner.Frame frame = work.frame()) {
            Terms a = higher;
            Terms b = lower;
            while (!b.isZero()
                    && a.count() + (degree(a) - degree(b) + 1.0) * b.count() < (double) degree(b) / SPARSE_PART) {
                Terms remainder = dividing.withRemainder(a, List.of(b)).remainder();
                a = b;
                b = remainder;
                frame.retain(a, b);
            }
            return frame.keep(b.isZero() ? a : terms(euclid(flat(a), flat(b).in(Field.of(work, a.domain)))));
        }
    }

    /**
     * Joins the images of the gcd, and also those of the lower operand's cofactor if that is far shorter, since its
     * coefficients may then be far smaller. No image has a lower degree than the gcd, so a common divisor of an image's
     * degree is the gcd.
     */
    private Terms overIntegers(Terms a, Terms b) {
        Flat higher = flat(a);
        Flat lower = flat(b);
        long scale = Scalar.of(
                        work,
                        Numbers.gcd(
                                work,
                                Heads.read(a.at(0)).abs(),
                                Heads.read(b.at(0)).abs()))
                .slot();
        Candidate gcds = new Candidate(Integer.MAX_VALUE);
        Candidate cofactors = gcds;
        for (Prime prime = Prime.get(0); ; prime = prime.next()) {
            if (prime.modulus().reduceHead(b.at(0)) == 0) {
                continue;
            }
            try (Owner.Frame frame = work.frame()) {
                Poly<Long> whole = lower.in(new WordField(work, prime));
                Poly<Long> image = euclid(higher, whole.copy(whole.degree()));
                if (image.degree() == 0) {
                    return frame.keep(algebra.one());
                }
                if (image.degree() < gcds.degree) {
                    gcds = new Candidate(image.degree());
                    cofactors = new Candidate(whole.degree() - image.degree());
                } else if (image.degree() > gcds.degree) {
                    continue;
                }
                Terms cofactor = 2 * cofactors.degree < gcds.degree
                        ? cofactors.add(prime, frame.keep(terms(PolyModulus.divide(whole, image.withLead(1L)))))
                        : null;
                Terms gcd = cofactor == null ? null : dividing.tryExact(b, cofactor);
                if (gcd == null) {
                    gcd = gcds.add(
                            prime,
                            frame.keep(terms(image.withLead(prime.modulus().reduceHead(scale)))));
                    gcd = gcd != null && dividing.divides(gcd, b) ? gcd : null;
                }
                if (gcd != null && divides(gcd, a)) {
                    work.trace().led(Algorithm.BROWN);
                    return frame.keep(gcd);
                }
            }
        }
    }

    private boolean divides(Terms divisor, Terms a) {
        if (!Heads.isUnit(divisor.at(0))
                || SparseRemainder.cost(a.count(), degree(a), degree(divisor)) >= (double) degree(a)) {
            return dividing.divides(divisor, a);
        }
        try (var _ = work.frame()) {
            return PseudoDivision.Prepared.of(algebra, divisor, variable)
                    .divide(a, false, false)
                    .remainder()
                    .isZero();
        }
    }

    private static <E> Poly<E> euclid(Flat higher, Poly<E> lower) {
        return Euclid.gcd(higher.modulo(lower), lower);
    }

    private static long degree(Terms a) {
        return Degrees.total(a, 0);
    }

    private Flat flat(Terms a) {
        return new Flat(a, Flat.only(variable, algebra.space().variables()));
    }

    private Terms terms(Poly<?> a) {
        return Flat.terms(a, variable, algebra.space().packing());
    }

    /** The images so far of one polynomial of a known degree. */
    private final class Candidate {
        final int degree;
        private final Remaindering images = new Remaindering(work);
        private double nextTry;

        Candidate(int degree) {
            this.degree = degree;
        }

        /** Takes an image, and returns the primitive polynomial if it is worth a trial division. */
        @Nullable
        Terms add(Prime prime, Terms image) {
            images.add(prime, image);
            if (!images.seemsComplete() || images.bits() < nextTry) {
                return null;
            }
            nextTry = 1.25 * images.bits();
            Terms joined = images.result();
            return Content.remove(work, joined, Content.of(work, joined));
        }
    }
}

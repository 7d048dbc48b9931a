package org.polyheap.internal.gcd;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Rationals;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Remapping;
import org.polyheap.internal.array.Repacking;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.Norms;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.coefficient.ResidueRoot;
import org.polyheap.internal.divide.Halving;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.field.WordField;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.modular.Remaindering;
import org.polyheap.internal.univariate.DenseRoot;
import org.polyheap.internal.univariate.Flat;
import org.polyheap.internal.univariate.Poly;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * Exact square roots by Newton's method in the first variable: the root of the leading coefficient comes first, and each
 * division by twice the known part doubles the degrees that it covers.
 */
public final class SquareRoot {
    /** A polynomial that is no square has a value that is none at about half of all points. */
    private static final int POINTS = 40;

    private static final double FIELD = 1 << 16;

    private final Algebra algebra;
    private final Work work;

    private SquareRoot(Algebra algebra) {
        this.algebra = algebra;
        this.work = algebra.work();
    }

    /** Returns the root whose leading coefficient is positive, or the smaller residue; or null if there is none. */
    public static @Nullable Terms of(Algebra algebra, Terms a) {
        Gcd.requireUniqueFactors(algebra);
        Work work = algebra.work();
        if (a.isZero()) {
            return a;
        }
        if (a.domain.characteristic().equals(BigInteger.TWO)) {
            return halved(work, a);
        }
        Terms common = Rationals.common(work, a);
        Terms root = new SquareRoot(algebra.withoutDenominators())
                .inAnyOrder(Scaling.multiply(work, common.numerator(work), common.denominator()));
        if (root == null) {
            return null;
        }
        BigInteger lead = (BigInteger) root.domain.value(root.at(0));
        BigInteger p = root.domain.characteristic();
        boolean negative = p.signum() == 0 ? lead.signum() < 0 : lead.compareTo(p.shiftRight(1)) > 0;
        return Rationals.over(work, negative ? Scaling.negate(work, root) : root, common.denominator());
    }

    /** Modulo 2 a square has the root's terms with twice their exponents. The fields are all even just when those are. */
    private static @Nullable Terms halved(Work work, Terms a) {
        long[] ones = new long[a.packing.fields()];
        Arrays.fill(ones, 1);
        long[] odd = a.packing.pack(ones);
        long[] words = new long[odd.length];
        TermWriter out = new TermWriter(work, a.domain, a.packing, a.count());
        for (int i = 0; i < a.count(); i++, work.tick(words.length)) {
            for (int w = 0; w < words.length; w++) {
                long word = Mem.getLong(a.monomial(i) + 8L * w);
                if ((word & odd[w]) != 0) {
                    return null;
                }
                words[w] = word >>> 1;
            }
            a.domain.copy(a.at(i), out);
            out.commit(words);
        }
        return out.finish();
    }

    private @Nullable Terms inAnyOrder(Terms a) {
        if (TermwiseRoot.applies(work, a)) {
            try (Owner.Frame frame = work.frame()) {
                Terms lead = ofFirstTerm(a);
                if (lead == null) {
                    return null;
                }
                TermwiseRoot attempt = new TermwiseRoot(work, a);
                Terms root = attempt.from(Repacking.to(work, lead, a.packing));
                if (!attempt.gaveUp) {
                    return root == null ? null : frame.keep(root);
                }
            }
        }
        int sole = a.domain instanceof Integers || a.count() == 1 ? -1 : Flat.soleVariable(work, a);
        if (sole >= 0 && isDense(a, sole)) {
            BigInteger lead = Degrees.total(a, 0) % 2 == 0
                    ? ResidueRoot.of(work, (BigInteger) a.domain.value(a.at(0)), a.domain)
                    : null;
            return lead == null ? null : inField(Field.of(work, a.domain), a, algebra.constant(lead), sole);
        }
        Terms root = new SquareRoot(algebra.in(MonomialOrder.LEX)).root(Remapping.inOrder(work, a, MonomialOrder.LEX));
        return root == null
                ? null
                : Remapping.inOrder(work, root, algebra.space().order());
    }

    private @Nullable Terms ofFirstTerm(Terms a) {
        long[] exponents = a.exponents(0);
        for (int v = 0; v < exponents.length; v++) {
            if (exponents[v] % 2 != 0) {
                return null;
            }
            exponents[v] /= 2;
        }
        BigInteger value = (BigInteger) a.domain.value(a.at(0));
        BigInteger root = a.domain instanceof Integers ? ofInteger(value) : ResidueRoot.of(work, value, a.domain);
        return root == null ? null : algebra.term(root, exponents);
    }

    /** Takes a polynomial in lex. */
    private @Nullable Terms root(Terms a) {
        long[] degrees = a.bounds(work);
        if (LongStream.concat(Arrays.stream(degrees), Arrays.stream(a.exponents(a.count() - 1)))
                .anyMatch(degree -> degree % 2 != 0)) {
            return null;
        }

        if (a.count() == 1) {
            return ofFirstTerm(a);
        }
        int variable = IntStream.range(0, degrees.length)
                .filter(v -> degrees[v] > 0)
                .findFirst()
                .orElseThrow();
        Halving halving = new Halving(
                work,
                variable,
                Arrays.stream(degrees).map(degree -> degree / 2).toArray(),
                Norms.of(work, a).bits() + Long.SIZE);
        Terms lead = root(halving.above(a, degrees[variable]));
        if (lead != null && a.domain instanceof Integers && isDense(a, variable)) {
            return fromImages(a, lead, variable);
        }
        return lead == null ? null : extend(a, halving, halving.raise(lead, degrees[variable] / 2));
    }

    private boolean isDense(Terms a, int variable) {
        return Flat.isDense(work, a, variable)
                && (!(a.domain instanceof Integers) || Norms.of(work, a).bits() <= Remaindering.SHORT_BITS);
    }

    private <E> @Nullable Terms inField(Field<E> field, Terms a, Terms lead, int variable) {
        long[] weights = Flat.only(variable, a.packing.fields());
        Poly<E> root = DenseRoot.of(
                new Flat(a, weights).in(field),
                new Flat(lead, weights).in(field).lead());
        return root == null ? null : Flat.terms(root, weights, a.packing);
    }

    /** On the unit circle the root's square has the size of the polynomial, so the root's Euclidean norm is at most the root of that one's. */
    private @Nullable Terms fromImages(Terms a, Terms lead, int variable) {
        Terms root = Remaindering.upTo(work, Norms.of(work, a).euclidean() / 2, prime -> {
            if (prime.modulus().reduceHead(lead.at(0)) == 0) {
                return null;
            }
            Terms image = inField(new WordField(work, prime), a, lead, variable);
            return image == null ? Terms.zero(work, a.domain, a.packing) : image;
        });
        return algebra.equal(a, algebra.multiply(root, root)) ? root : null;
    }

    private @Nullable Terms extend(Terms a, Halving halving, Terms start) {
        try (Owner.Frame frame = work.frame()) {
            long top = halving.degree(start);
            Terms root = start;
            Terms rest = algebra.subtract(a, algebra.multiply(root, root));
            boolean tested = false;
            for (long known = top; !rest.isZero(); ) {
                long next = halving.degree(rest) - top;
                // The series of a root may go on far beyond the polynomial's length before it shows to be none.
                if (next < 0 || next >= known || (!tested && root.count() > a.count() && !hasSquareValues(a))) {
                    return null;
                }
                tested = root.count() > a.count();
                known = Math.max(0, next - (top - next) + 1);
                Terms twice = Scaling.multiply(work, root, BigInteger.TWO);
                Terms step = halving.quotient(halving.above(rest, known), twice);
                if (step == null) {
                    return null;
                }
                step = halving.raise(step, known);
                rest = algebra.subtract(rest, algebra.multiply(step, algebra.add(twice, step)));
                root = algebra.add(root, step);
                frame.retain(root, rest);
            }
            return frame.keep(root);
        }
    }

    private boolean hasSquareValues(Terms a) {
        try (var _ = work.frame()) {
            ImageFields fields = new ImageFields(work, a.domain);
            return hasSquareValues(fields.next(FIELD, 0), new Exponents(work, a), fields.random);
        }
    }

    private <E> boolean hasSquareValues(Field<E> field, Exponents a, SplittableRandom random) {
        Image<E> image = new Image<>(work, field, a);
        for (int i = 0; i < POINTS; i++) {
            try (var _ = work.frame()) {
                Row<E> values = image.at(
                        image.coefficients,
                        Stream.generate(() -> field.random(random))
                                .limit(a.highest.length)
                                .toList());
                if (!isSquare(field, values.sumThenMultiply(0, a.count, values))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Euler's criterion, in odd characteristic. */
    private static <E> boolean isSquare(Field<E> field, E value) {
        BigInteger exponent = field.size().shiftRight(1);
        E power = field.one();
        for (int bit = exponent.bitLength() - 1; bit >= 0; bit--, field.work().tick(exponent.bitLength())) {
            power = field.multiply(field.multiply(power, power), exponent.testBit(bit) ? value : field.one());
        }
        return field.isZero(value) || power.equals(field.one());
    }

    private @Nullable BigInteger ofInteger(BigInteger value) {
        // A double is within one of the root of a word, and BigInteger's own method is slow.
        BigInteger root = value.bitLength() < Long.SIZE
                ? BigInteger.valueOf(Math.round(Math.sqrt(Math.abs(value.doubleValue()))))
                : value.abs().sqrt();
        return Numbers.multiply(work, root, root).equals(value) ? root : null;
    }
}

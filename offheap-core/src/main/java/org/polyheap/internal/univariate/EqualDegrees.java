package org.polyheap.internal.univariate;

import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Rows;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.work.Work;

/**
 * Splits a product of distinct irreducible polynomials of one degree (Cantor and Zassenhaus). The trace of a random
 * residue has a value in the field for each factor, and half of those values are then told from the rest.
 */
public final class EqualDegrees<E> {
    /** Such a product resists this many random tries with a probability below 2^-60. */
    private static final int TRIES = 110;

    private final Field<E> field;
    private final Work work;
    private final int degree;
    private final SplittableRandom random;
    private final Rows<E> factors;
    private int found;

    private EqualDegrees(Poly<E> monic, int degree, SplittableRandom random) {
        this.field = monic.field;
        this.work = field.work();
        this.degree = degree;
        this.random = random;
        this.factors = new Rows<>(field, monic.degree() / degree, degree + 1L);
    }

    /** Returns the distinct roots of a monic polynomial, or null if they are fewer than its degree. */
    public static <E> @Nullable List<E> roots(Poly<E> monic, SplittableRandom random) {
        try (var _ = monic.field.work().frame()) {
            EqualDegrees<E> linear = new EqualDegrees<>(monic, 1, random);
            Poly<E> variable = new Poly<>(monic.field, 1).addTerm(1, monic.field.one());
            if (monic.degree() > 0 && !linear.split(monic, variable, variable)) {
                return null;
            }
            List<E> roots = IntStream.range(0, linear.found)
                    .mapToObj(i -> monic.field.negate(linear.factors.row(i).get(0)))
                    .toList();
            return Set.copyOf(roots).size() == monic.degree() ? roots : null;
        }
    }

    /** Returns the factors, given the variable's power of the field's size modulo a multiple of their product. */
    static <E> List<Poly<E>> factors(Poly<E> monic, int degree, Poly<E> frobenius, SplittableRandom random) {
        if (monic.degree() == degree) {
            return List.of(monic);
        }
        EqualDegrees<E> splitter = new EqualDegrees<>(monic, degree, random);
        Poly<E> start = new Poly<>(monic.field, 1).addTerm(degree == 1 ? 1 : 0, monic.field.one());
        if (!splitter.split(monic, frobenius, start)) {
            throw new ArithmeticException(
                    "the modulus " + Numbers.show(monic.field.characteristic()) + " is not prime");
        }
        return IntStream.range(0, splitter.found)
                .mapToObj(i -> Poly.over(monic.field, splitter.factors.row(i), degree + 1))
                .toList();
    }

    private boolean split(Poly<E> monic, Poly<E> wholeFrobenius, Poly<E> wholeTrace) {
        int size = monic.degree();
        if (size <= degree) {
            factors.row(found++).copy(0, monic.coefficients, 0, size + 1);
            return true;
        }
        try (var _ = work.frame()) {
            Poly<E> frobenius = remainder(degree == 1 ? wholeTrace : wholeFrobenius, monic);
            Poly<E> trace = remainder(wholeTrace, monic);
            Poly<E> factor = new Poly<>(field, size);
            try (var _ = work.frame()) {
                PolyModulus<E> modulo = PolyModulus.forProducts(monic);
                for (int attempt = 0; factor.degree() <= 0 || factor.degree() == size; attempt++) {
                    if (attempt == TRIES) {
                        return false;
                    }
                    try (var _ = work.frame()) {
                        if (trace.degree() <= 0) {
                            trace.set(trace(modulo, frobenius));
                        }
                        factor.set(Euclid.gcd(monic.copy(size), separator(modulo, trace)));
                    }
                }
            }
            factor.withLead(field.one());
            return split(factor, frobenius, trace)
                    && split(PolyModulus.divide(monic.copy(size), factor), frobenius, trace);
        }
    }

    private Poly<E> remainder(Poly<E> a, Poly<E> monic) {
        Poly<E> rest = a.copy(Math.max(a.degree(), monic.degree()));
        if (rest.degree() >= monic.degree()) {
            PolyModulus.divide(rest, monic);
        }
        return rest;
    }

    /** Sums a random residue's conjugates, doubling their number at each step (von zur Gathen and Shoup). */
    private Poly<E> trace(PolyModulus<E> modulo, Poly<E> frobenius) {
        int size = modulo.degree();
        Poly<E> residue = new Poly<>(field, size);
        for (int i = 0; i < size; i++, work.tick(4)) {
            residue.coefficients.set(i, random.nextBoolean() ? field.random(random) : field.zero());
        }
        Poly<E> sum = residue.normalize(size - 1).copy(size);
        Poly<E> power = frobenius.copy(size);
        Poly<E> conjugates = new Poly<>(field, size);
        Composition<E> once = new Composition<>(modulo, frobenius, 2 * Integer.bitCount(degree));
        for (int bit = Fields.bits(degree) - 2; bit >= 0; bit--) {
            try (var _ = work.frame()) {
                Composition<E> doubling = degree >> (bit + 1) == 1 ? once : new Composition<>(modulo, power, 2);
                sum.addShifted(doubling.set(conjugates, sum), 0, field.one());
                if (bit > 0) {
                    doubling.set(power, power);
                }
            }
            if ((degree >> bit & 1) != 0) {
                once.set(sum, sum).addShifted(residue, 0, field.one());
                once.set(power, power);
            }
        }
        return sum;
    }

    /** Returns a residue that vanishes for about half of a trace's values. */
    private Poly<E> separator(PolyModulus<E> modulo, Poly<E> trace) {
        Poly<E> moved = trace.copy(modulo.degree());
        if (field.size().testBit(0)) {
            return modulo.pow(
                            moved.addTerm(0, field.random(random)), field.size().shiftRight(1))
                    .addTerm(0, field.negate(field.one()));
        }
        // In characteristic 2 it is the trace of a multiple, down to the prime field.
        Poly<E> sum = moved.scale(field.random(random)).copy(modulo.degree());
        for (int bit = field.size().bitLength() - 2; bit > 0; bit--) {
            modulo.setProduct(sum, sum, sum).addShifted(moved, 0, field.one());
        }
        return sum;
    }
}

package org.polyheap.internal.sample;

import java.math.BigInteger;
import java.util.Random;
import org.apache.commons.numbers.fraction.BigFraction;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Conversion;
import org.polyheap.internal.algebra.Space;
import org.polyheap.internal.array.TermCollector;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Doubles;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.coefficient.Sink;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.work.Work;

/**
 * Random polynomials with the parameters of Asadi, Brandt, Moir and Moreno Maza, "Algorithms and Data Structures for
 * Sparse Polynomial Arithmetic", section 8. They come from {@link Random}, whose sequence is the same on every JVM.
 */
public final class RandomTerms {
    private RandomTerms() {}

    /** Reads exponent vectors as numbers in the least radix that holds {@code sparsity * terms}, and spaces them by less than the sparsity. */
    public static Terms generate(Algebra algebra, int terms, int bits, long sparsity, long seed) {
        Work work = algebra.work();
        Space space = algebra.space();
        if (space.variables() == 0 && terms > 1) {
            throw new IllegalArgumentException("a ring with no variables has no polynomial of " + terms + " terms");
        }
        Domain domain = space.rational() ? Fractions.DOMAIN : space.domain();
        TermWriter.foresee(work, terms, domain);
        work.budget().foresee(domain.heads() == 0 ? 0 : (double) terms * bits / Byte.SIZE);
        long radix = radix(Fields.multiply(sparsity, terms), space.variables());
        Random random = new Random(seed);
        TermCollector out = new TermCollector(work, domain, space.packing(), terms);
        Scalar scratch = new Scalar(work);
        long[] exponents = new long[space.variables()];
        long number = -1;
        for (int i = 0; i < terms; i++) {
            number += 1 + Long.remainderUnsigned(random.nextLong(), sparsity - 1);
            long rest = number;
            for (int v = exponents.length - 1; v >= 0; v--, rest /= radix) {
                exponents[v] = rest % radix;
            }
            Sink sink = out.start(exponents);
            do {
                work.tick(20L + bits / 8);
            } while (!Conversion.write(domain, coefficient(work, domain, bits, random), scratch, sink));
            out.commit();
        }
        Terms result = out.finish();
        return algebra.like(result, result);
    }

    private static Number coefficient(Work work, Domain domain, int bits, Random random) {
        BigInteger magnitude =
                new BigInteger(domain instanceof Doubles ? Math.min(bits, Double.MAX_EXPONENT) : bits, random);
        BigInteger value = random.nextBoolean() ? magnitude.negate() : magnitude;
        if (domain instanceof Fractions) {
            work.tick((long) bits * bits / 64);
            return BigFraction.of(value, new BigInteger(bits, random).max(BigInteger.ONE));
        }
        return domain instanceof Doubles ? (Number) value.doubleValue() : value;
    }

    private static long radix(long span, int variables) {
        if (variables <= 1) {
            return Math.max(2, span);
        }
        long radix = Math.max(2, (long) StrictMath.pow((double) span, 1.0 / variables));
        while (BigInteger.valueOf(radix).pow(Math.min(variables, Long.SIZE)).compareTo(BigInteger.valueOf(span)) < 0) {
            radix++;
        }
        return radix;
    }
}

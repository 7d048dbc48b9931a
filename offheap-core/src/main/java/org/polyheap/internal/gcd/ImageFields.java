package org.polyheap.internal.gcd;

import java.math.BigInteger;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.field.ExtensionField;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.LargePrimeField;
import org.polyheap.internal.field.PrimeField;
import org.polyheap.internal.work.Work;

/** The fields to take images in: large primes for Z, and for Z/p the field itself, or extensions of it if it is small. */
final class ImageFields {
    /** A prime this large has points enough for most problems, so it is tried before any extension. */
    private static final long ENOUGH = 1 << 13;

    private static final int FIRST_EXTENSION_BITS = 16;
    private static final int CERTAINTY = 60;

    /** The primes below 2^62 that nearly every problem makes do with. */
    private static final List<Modulus> FIRST_PRIMES = Stream.iterate(below(1L << 62), prime -> below(prime.value()))
            .limit(4)
            .toList();

    final SplittableRandom random = new SplittableRandom(0x706f6c79);
    private final Work work;
    private final Domain domain;
    private Modulus prime = FIRST_PRIMES.getFirst();
    private int drawn;

    ImageFields(Work work, Domain domain) {
        this.work = work;
        this.domain = domain;
    }

    /** Returns a field for a step that has already failed this many times. Over Z it is a new one each time. */
    Field<?> next(int failures) {
        if (domain instanceof Integers) {
            work.tick(drawn < FIRST_PRIMES.size() ? 0 : 50_000);
            prime = drawn < FIRST_PRIMES.size() ? FIRST_PRIMES.get(drawn) : below(prime.value());
            drawn++;
            return new PrimeField(work, prime);
        }
        if (!(domain instanceof WordResidues residues)) {
            return new LargePrimeField(work, domain.characteristic());
        }
        long p = residues.modulus().value();
        if (p >= 1L << 31 || (p > ENOUGH && failures < 2)) {
            return new PrimeField(work, residues.modulus());
        }
        return ExtensionField.of(work, residues.modulus(), FIRST_EXTENSION_BITS + 8 * failures, random);
    }

    private static Modulus below(long bound) {
        long candidate = (bound - 2) | 1;
        while (!BigInteger.valueOf(candidate).isProbablePrime(CERTAINTY)) {
            candidate -= 2;
        }
        return new Modulus(candidate);
    }
}

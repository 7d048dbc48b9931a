package org.polyheap.internal.gcd;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.field.ExtensionField;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.LargePrimeField;
import org.polyheap.internal.field.WordField;
import org.polyheap.internal.modular.Prime;
import org.polyheap.internal.work.Work;

/** The fields to take images in: large primes for Z, and for Z/p the field itself, or extensions of it if it is small. */
final class ImageFields {
    /** A prime this large has points enough for most problems, so it is tried before any extension. */
    private static final long ENOUGH = 1 << 13;

    private static final int FIRST_EXTENSION_BITS = 16;
    final SplittableRandom random = new SplittableRandom(0x706f6c79);
    private final Work work;
    private final Domain domain;
    private @Nullable Prime prime;

    ImageFields(Work work, Domain domain) {
        this.work = work;
        this.domain = domain;
    }

    /** Returns a field for a step that has already failed this many times. Over Z it is a new one each time. */
    Field<?> next(int failures) {
        if (domain instanceof Integers) {
            prime = prime == null ? Prime.get(0) : prime.next();
            return new WordField(work, prime);
        }
        if (!(domain instanceof WordResidues residues)) {
            return new LargePrimeField(work, domain);
        }
        long p = residues.modulus().value();
        if (p >= 1L << 31 || (p > ENOUGH && failures < 2)) {
            return new WordField(work, residues);
        }
        return ExtensionField.of(work, residues, FIRST_EXTENSION_BITS + 8 * failures, random);
    }
}

package org.polyheap.internal.gcd;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.field.ExtensionField;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.TableField;
import org.polyheap.internal.field.WordField;
import org.polyheap.internal.modular.Prime;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.work.Work;

/** The fields to take images in: large primes for Z, and for Z/p the field itself, or extensions of it if it is small. */
public final class ImageFields {

    private static final int FIRST_EXTENSION_BITS = 16;
    public final SplittableRandom random = new SplittableRandom(0x706f6c79);
    private final Work work;
    private final Domain domain;
    private @Nullable Prime prime;

    public ImageFields(Work work, Domain domain) {
        this.work = work;
        this.domain = domain;
    }

    /** Returns a new prime each time. */
    Prime nextPrime() {
        prime = prime == null ? Prime.get(0) : prime.next();
        return prime;
    }

    /** Returns a field for a step that wants this many elements, and has already failed this many times. */
    public Field<?> next(double enough, int failures) {
        if (domain instanceof Integers) {
            return new WordField(work, nextPrime());
        }
        if (!(domain instanceof WordResidues residues)
                || residues.modulus().value() >= 1L << 31
                || (residues.modulus().value() >= enough && failures < 2)) {
            return Field.of(work, domain);
        }
        Field<?> small = failures < 2 ? TableField.of(work, residues, enough) : null;
        return small != null
                ? small
                : ExtensionField.of(
                        work,
                        residues,
                        Math.max(FIRST_EXTENSION_BITS, Fields.bits((long) enough)) + 8 * failures,
                        random);
    }
}

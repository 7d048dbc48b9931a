package org.polyheap.internal.array;

import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** The greatest common divisor of integer coefficients. */
public final class Content {
    private Content() {}

    /**
     * Returns the address of the positive gcd of an integer and all coefficients, which the current frame owns. It stops
     * at 1, which usually comes within a few terms.
     */
    public static long of(Work work, Terms terms, long start) {
        // The gcd so far is in the word if that is positive, and otherwise in a head.
        long word = shortWord(start);
        long gcd = start;
        long wordHead = work.buffer(Heads.BYTES + Long.BYTES).address();
        Heads.set(wordHead, 1, wordHead + Heads.BYTES);
        Scalar[] results = {};
        for (int i = 0; i < terms.count() && word != 1; i++, work.tick(8)) {
            // The two ends of a polynomial are the least likely to share a factor.
            long next = terms.at((i & 1) == 0 ? terms.count() - 1 - i / 2 : i / 2);
            if (word > 0 && shortWord(next) > 0) {
                word = Modulus.gcd(shortWord(next), word);
            } else {
                results = results.length > 0 ? results : new Scalar[] {new Scalar(work), new Scalar(work)};
                Scalar result = results[gcd == results[0].slot() ? 1 : 0].clear();
                Mem.putLong(wordHead + Heads.BYTES, word);
                Integers.gcd(word > 0 ? wordHead : gcd, next, result);
                gcd = result.slot();
                word = shortWord(gcd);
            }
        }
        if (word <= 0 && gcd == start) {
            Scalar magnitude = new Scalar(work);
            Heads.copy(start, Integer.signum(Heads.size(start)), magnitude.slot(), magnitude.limbs);
            return magnitude.slot();
        }
        Mem.putLong(wordHead + Heads.BYTES, word);
        return word > 0 ? wordHead : gcd;
    }

    /** Returns an integer's magnitude if that is a positive long, and otherwise a number that is not positive. */
    private static long shortWord(long head) {
        return Heads.length(head) == 1 ? Heads.limb(head, 0) : 0;
    }

    /** Returns the address of the positive gcd of the coefficients of a polynomial that is not zero. */
    public static long of(Work work, Terms terms) {
        return of(work, terms, terms.at(0));
    }

    /** Divides integer terms by a positive divisor of their content. */
    public static Terms remove(Work work, Terms terms, long divisor) {
        return Heads.isUnit(divisor) ? terms : Scaling.divide(work, terms, divisor);
    }
}

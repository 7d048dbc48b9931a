package org.polyheap.internal.array;

import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.work.Work;

/** The greatest common divisor of integer coefficients. */
public final class Content {
    private Content() {}

    /**
     * Returns the address of the positive gcd of an integer and all coefficients, which the current frame owns. It stops
     * at 1, which usually comes within a few terms.
     */
    public static long of(Work work, Terms terms, long start) {
        Scalar[] results = {new Scalar(work), new Scalar(work)};
        Heads.copy(start, Integer.signum(Heads.size(start)), results[0].slot(), results[0].limbs);
        int turn = 0;
        for (int i = 0; i < terms.count() && !Heads.isUnit(results[turn].slot()); i++) {
            // The two ends of a polynomial are the least likely to share a factor.
            int index = (i & 1) == 0 ? terms.count() - 1 - i / 2 : i / 2;
            Integers.gcd(results[turn].slot(), terms.at(index), results[turn ^ 1].clear());
            turn ^= 1;
            work.tick(8);
        }
        return results[turn].slot();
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

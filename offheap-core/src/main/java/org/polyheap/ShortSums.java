package org.polyheap;

import org.jspecify.annotations.Nullable;
import org.polyheap.internal.array.Addition;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.work.Settings;

/** Sums of a few small terms, which would take less time than setting up an {@link Operation}. */
final class ShortSums {
    private ShortSums() {}

    /** Returns {@code a + sign * b}, or null if that needs an operation: for its size, or to report or enforce anything. */
    static <C extends Number> @Nullable Polynomial<C> of(Polynomial<C> a, Polynomial<C> b, int sign) {
        PolynomialRing<C> ring = a.ring();
        Settings settings = Scope.settings(ring.options());
        Terms left = a.plainTerms();
        Terms right = b.plainTerms();
        if (left == null
                || right == null
                || !settings.isUnwatched()
                || Thread.currentThread().isInterrupted()
                || !ring.equals(b.ring())) {
            return null;
        }
        Terms sum = null;
        Polynomial<C> result = null;
        a.pin();
        try {
            b.pin();
            try {
                sum = Addition.ofShort(settings.budget(), left, right, sign);
                result = sum == null ? null : new Polynomial<>(ring, sum, sum, -1);
            } catch (OutOfMemoryError | StackOverflowError e) {
                // The operation meets the same lack, and names it.
                return null;
            } finally {
                b.lease.unpin();
            }
        } finally {
            a.lease.unpin();
            if (sum != null && result == null) {
                sum.close();
            }
        }
        return result;
    }
}

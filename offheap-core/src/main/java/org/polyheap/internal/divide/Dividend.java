package org.polyheap.internal.divide;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.univariate.Flat;
import org.polyheap.internal.window.Plan;
import org.polyheap.internal.work.Work;

/** One division by one divisor, as its methods see it. They return nothing if it must be exact and is not. */
record Dividend(Work work, Terms a, Terms b, Mode mode) {
    /** Below this many products of terms, no dense method repays the look at the operands. */
    private static final double DENSE_FROM = 20_000;

    /** Returns whether the dense methods are worth a look. */
    boolean suitsDense() {
        return a.domain.isIntegral()
                && !(a.domain instanceof Fractions)
                && !a.isZero()
                && b.count() > 8
                && (work.algorithm() == Algorithm.KRONECKER
                        || (b.count() * quotientTerms() >= DENSE_FROM
                                && !Plan.isWindow(work.algorithm())
                                && work.algorithm() != Algorithm.HEAP));
    }

    /** Returns how far the dividend's degree in each variable is above the divisor's. */
    long[] room() {
        long[] room = Degrees.highest(work, a).clone();
        long[] taken = Degrees.highest(work, b);
        Arrays.setAll(room, v -> room[v] - taken[v]);
        return room;
    }

    /** Returns an estimate: the quotient is taken to fill its box as densely as the divisor does. */
    double quotientTerms() {
        long[] room = room();
        long[] taken = Degrees.highest(work, b);
        double terms = b.count();
        for (int v = 0; v < room.length; v++) {
            terms *= Math.max(0, room[v] + 1.0) / (taken[v] + 1.0);
        }
        return Flat.soleVariable(work, a, b) >= 0 ? terms : Math.min(terms, a.count());
    }

    /** Returns the answer for an exact quotient, or for none. */
    Optional<Quotients> exact(@Nullable Terms quotient) {
        return quotient == null
                ? Optional.empty()
                : Optional.of(new Quotients(List.of(quotient), Terms.zero(work, a.domain, a.packing), BigInteger.ONE));
    }
}

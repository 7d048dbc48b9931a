package org.polyheap.internal.divide;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.window.Plan;
import org.polyheap.internal.work.Work;

/** One division by one divisor, as its methods see it. They return nothing if it must be exact and is not. */
final class Dividend {
    /** Below this many products of terms, no dense method repays the look at the operands. */
    private static final double DENSE_FROM = 20_000;

    /** Planning reads about this many of the dividend's terms, as a scan would show beside the division. */
    private static final int SAMPLES = 256;

    private final Work work;
    private final Terms a;
    private final Terms b;
    private final Mode mode;
    private long @Nullable [] degrees;
    private double quotientTerms = -1;

    Dividend(Work work, Terms a, Terms b, Mode mode) {
        this.work = work;
        this.a = a;
        this.b = b;
        this.mode = mode;
    }

    Work work() {
        return work;
    }

    Terms a() {
        return a;
    }

    Terms b() {
        return b;
    }

    Mode mode() {
        return mode;
    }

    /** Returns the dividend's degree in each variable. Do not change the array. */
    long[] degrees() {
        degrees = degrees != null ? degrees : Degrees.highest(work, a);
        return degrees;
    }

    /** Returns an estimate of the dividend's total degree. */
    long totalDegree() {
        return Math.max(Arrays.stream(degrees()).max().orElse(0), sampled(i -> Degrees.total(a, i)));
    }

    /** Returns an estimate of the bits in the dividend's largest integer. */
    long bits() {
        return sampled(i -> Heads.bits(a.at(i)));
    }

    private long sampled(IntToLongFunction measure) {
        long largest = 0;
        // An odd step does not fall in with the period of a dense array.
        for (long i = 0; i < a.count(); i += (a.count() / SAMPLES) | 1) {
            largest = Math.max(largest, measure.applyAsLong((int) i));
        }
        return largest;
    }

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
        long[] room = degrees().clone();
        long[] taken = Degrees.highest(work, b);
        Arrays.setAll(room, v -> room[v] - taken[v]);
        return room;
    }

    /** Returns an estimate: the quotient is taken to fill its box, or its corner of that, as densely as the divisor does. */
    double quotientTerms() {
        if (quotientTerms < 0) {
            long[] room = room();
            long[] taken = Degrees.highest(work, b);
            double below = LongStream.of(taken).allMatch(degree -> degree < Integer.MAX_VALUE)
                    ? (double) Degrees.total(work, b)
                    : 1;
            double above = Math.max(0, (double) totalDegree() - below);
            double box = 1;
            double corner = 1;
            int present = 0;
            for (int v = 0; v < room.length; v++) {
                box *= Math.max(0, room[v] + 1.0) / (taken[v] + 1.0);
                present += degrees()[v] > 0 ? 1 : 0;
                corner *= degrees()[v] > 0 ? (above + present) / (below + present) : 1;
            }
            quotientTerms = present <= 1 ? box * b.count() : Math.min(Math.min(box, corner) * b.count(), a.count());
        }
        return quotientTerms;
    }

    /** Returns the answer for an exact quotient, or for none. */
    Optional<Quotients> exact(@Nullable Terms quotient) {
        return quotient == null
                ? Optional.empty()
                : Optional.of(new Quotients(List.of(quotient), Terms.zero(work, a.domain, a.packing), BigInteger.ONE));
    }
}

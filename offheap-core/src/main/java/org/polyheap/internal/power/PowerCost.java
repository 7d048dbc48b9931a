package org.polyheap.internal.power;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.polyheap.Algorithm;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.Norms;
import org.polyheap.internal.coefficient.Doubles;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.multiply.Multiplication;
import org.polyheap.internal.work.Work;

/** Estimates the size of a power and the time of each way to compute it. The constants are rough nanoseconds. */
final class PowerCost {
    private static final double EULER_PRODUCT = 16;
    private static final double EULER_TERM = 80;
    private static final double WRITE_TERM = 30;
    private static final double OPERATION = 1000;

    /** For each row and each term of a product whose rows are merged. */
    private static final double MERGE_STEP = 2;

    /** The rank is taken from at most this many terms, and so is a lower bound. */
    private static final int RANK_SAMPLE = 64;

    private static final Modulus RANK_PRIME = new Modulus(Integer.MAX_VALUE);

    private final Work work;
    private final Terms base;
    private final long exponent;
    private final Norms norms;
    private final long[] spans;
    private final double totalDegree;

    PowerCost(Work work, Terms base, long exponent) {
        this.work = work;
        this.base = base;
        this.exponent = exponent;
        this.norms = Norms.of(work, base);
        long[] highest = Degrees.highest(work, base);
        long[] lowest = Degrees.lowest(work, base);
        long[] all = new long[highest.length];
        int present = 0;
        for (int v = 0; v < all.length; v++) {
            all[present] = highest[v] - lowest[v];
            present += Long.signum(all[present]);
        }
        this.spans = Arrays.copyOf(all, present);
        long degree = 0;
        for (int i = 0; i < (spans.length > 1 ? base.count() : 1); i++) {
            degree = Math.max(degree, Degrees.total(base, i));
            work.tick(highest.length);
        }
        this.totalDegree = (double) degree;
    }

    /**
     * Refuses a power that cannot fit. If the exponent vectors span d dimensions, the k-th power has C(k + d, d) monomials
     * or more before cancellation. Its largest coefficient is about the k-th power of the Euclidean norm or more, and the
     * logarithms of the others fall off no faster than a cone's height. A factor of 4 allows for cancellation.
     */
    void refuseIfTooLarge() {
        double bits = base.domain instanceof Integers ? Math.max(0.5, norms.bits() - 1.0) * (double) exponent : 0;
        Work.requireLimbs(bits / Long.SIZE);
        if (terms((double) exponent) * (32 + limbs((double) exponent) * 8)
                        < (double) work.budget().limit()
                && terms((double) exponent) < TermWriter.MAX_TERMS) {
            return;
        }
        int rank = rank();
        double count = Degrees.monomials((double) exponent, rank) / 4;
        TermWriter.foresee(work, count, base.domain);
        work.budget().foresee(count * bits / (rank + 1) / Byte.SIZE);
    }

    Algorithm cheapest(boolean eulerIsValid) {
        double k = (double) exponent;
        double repeated = 0;
        int samples = (int) Math.min(exponent - 1, 16);
        for (int i = 0; i < samples; i++) {
            repeated += product(1 + (k - 1) * (i + 0.5) / samples - 0.5, 1) * (k - 1) / samples;
        }
        double squaring = 0;
        for (long e = exponent; e > 1; e /= 2) {
            squaring += product((double) (e >> 1), (double) (e >> 1)) + ((e & 1) == 0 ? 0 : product(e - 1.0, 1));
        }
        double euler =
                terms(k) * (EULER_TERM + 4 * limbs(k) + (base.count() - 1) * (EULER_PRODUCT + 2 * limbs(k) * limbs(1)));
        if (eulerIsValid && euler < Math.min(repeated, squaring)) {
            return Algorithm.EULER;
        }
        // Doubles keep to repeated multiplication, whose errors stay small, unless squaring wins by far.
        return squaring * (base.domain instanceof Doubles ? 4 : 1) < repeated ? Algorithm.SQUARING : Algorithm.REPEATED;
    }

    /** Returns an upper bound on the terms of a power. */
    double terms(double k) {
        double box = 1;
        for (long span : spans) {
            box *= k * (double) span + 1;
        }
        return Math.min(
                1e100,
                Math.min(
                        box,
                        Math.min(
                                Degrees.monomials(k, base.count() - 1),
                                Degrees.monomials(k * totalDegree, spans.length))));
    }

    private double product(double i, double j) {
        if (j == 1 && Multiplication.mergesRows(base)) {
            return OPERATION + terms(i + 1) * base.count() * (MERGE_STEP + limbs(i + 1));
        }
        return OPERATION
                + terms(i) * terms(j) * (0.7 + 0.5 * limbs(i) * limbs(j) + 0.6 * limbs(i + j))
                + terms(i + j) * (WRITE_TERM + 4 * limbs(i + j));
    }

    private double limbs(double k) {
        return Math.max(1, (base.domain instanceof Integers ? k * norms.sum() : norms.bits()) / Long.SIZE);
    }

    /** Returns the dimension that the differences of a sample of exponent vectors span, modulo a prime. */
    private int rank() {
        long[] origin = base.fields(0);
        List<long[]> basis = new ArrayList<>();
        List<Integer> pivots = new ArrayList<>();
        for (long i = base.count() - 1L; i > 0; i -= base.count() / RANK_SAMPLE + 1) {
            long[] row = base.fields((int) i);
            Arrays.setAll(row, f -> Math.floorMod(row[f] - origin[f], RANK_PRIME.value()));
            for (int b = 0; b < basis.size(); b++) {
                long[] other = basis.get(b);
                long mine = row[pivots.get(b)];
                long theirs = other[pivots.get(b)];
                Arrays.setAll(
                        row,
                        f -> RANK_PRIME.subtract(
                                RANK_PRIME.multiply(row[f], theirs), RANK_PRIME.multiply(other[f], mine)));
                work.tick(row.length);
            }
            IntStream.range(0, row.length).filter(f -> row[f] != 0).findFirst().ifPresent(pivot -> {
                basis.add(row);
                pivots.add(pivot);
            });
        }
        return Math.max(1, basis.size());
    }
}

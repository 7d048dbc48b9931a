package org.polyheap.internal.power;

import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.array.Repacking;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.CellType;
import org.polyheap.internal.cell.Cells;
import org.polyheap.internal.cell.Norms;
import org.polyheap.internal.coefficient.CoefficientPower;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.RunningSum;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.heap.Operand;
import org.polyheap.internal.heap.Scheduler;
import org.polyheap.internal.heap.Split;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.CellShape;
import org.polyheap.kernel.Kernels;
import org.polyheap.kernel.Mem;

/**
 * Euler's recurrence for g = f^k, with a heap (Sowa, "Simple C# Classes for Fast Multivariate Polynomial Symbolic
 * Computation, Part III", section 4.2). It follows from f * D(g) = k * D(f) * g for a derivation D.
 *
 * <p>Here D multiplies a term by a linear weight of its monomial, chosen so that f's leading term alone weighs most. Let
 * a term's <em>depth</em> be how much less it weighs than the leading term of its polynomial. Then the new term t of g has
 * {@code f0 * depth(t) * t = sum of (k * depth(fj) - depth(gi)) * fj * gi}, over the earlier products with the monomial
 * of {@code f0 * t}.
 */
final class Euler {
    /** A kernel record of one limb. */
    private static final int SMALL_RECORD = 24;

    private static final int BATCH = 64;
    private static final long RECORDS = (long) BATCH * Kernels.PAIR_BYTES;
    private static final long SLOTS = RECORDS + BATCH * SMALL_RECORD;
    private static final long CELL = SLOTS + BATCH * Integer.BYTES;

    /** With wider sums, most of a fixed-width record would be padding for the outer terms. */
    private static final int MAX_LIMBS = 64;

    private final Work work;
    private final Terms base;
    private final Domain domain;
    private final long exponent;
    private final long[] depths;
    private final Scalar integer;
    private final Scalar factor;
    private final Scalar product;
    private final RunningSum sum;

    /** Over Z, where each coefficient times its multiplier fits a word, the kernels sum in this. */
    private final @Nullable Cells cells;

    /** The base's coefficients in that case. */
    private final long[] smalls;

    /** For one call of the kernel: its pairs, their left records, their slots, which are all 0, and the cell. */
    private final long batch;

    /** A record ends with its term's depth and index. This is where those start. */
    private final int tail;

    private Euler(Work work, Terms base, long exponent, long[] depths, long deepest) {
        this.work = work;
        this.base = base;
        this.domain = base.domain;
        this.exponent = exponent;
        this.depths = depths;
        this.integer = new Scalar(work);
        this.factor = new Scalar(work);
        this.product = new Scalar(work);
        this.sum = new RunningSum(work, domain);
        Norms norms = Norms.of(work, base);
        double limbs = (double) exponent * norms.sum() / Long.SIZE + 1;
        boolean small =
                domain instanceof Integers && norms.bits() + Fields.bits(deepest) < Long.SIZE && limbs <= MAX_LIMBS;
        // A sum is one such word times the new coefficient.
        CellShape shape = new CellShape(CellShape.Kind.LIMBS, 1, small ? (int) limbs : 0, (int) limbs + 1);
        this.cells = small ? new CellType(domain, shape, false).create(work) : null;
        this.smalls = new long[small ? base.count() : 0];
        Arrays.setAll(smalls, j -> Heads.size(base.at(j)) * Heads.limb(base.at(j), 0));
        this.batch = small ? work.zeroed(CELL + 8L * shape.words()) : 0;
        this.tail = small ? shape.rightBytes() : Long.BYTES;
    }

    /** Returns the recurrence for a base of two or more terms, or null where it would round or divide by zero. */
    static @Nullable Euler prepare(Work work, Terms base, long exponent) {
        if (!base.domain.isIntegral() || base.domain instanceof Fractions) {
            return null;
        }
        try {
            long[] depths = depths(work, base);
            long deepest = Math.multiplyExact(Arrays.stream(depths).max().orElseThrow(), Math.addExact(exponent, 1));
            long[] bounds = Arrays.stream(base.bounds(work))
                    .map(bound -> Math.multiplyExact(bound, exponent + 1))
                    .toArray();
            BigInteger characteristic = base.domain.characteristic();
            if ((characteristic.signum() > 0 && characteristic.compareTo(BigInteger.valueOf(deepest)) <= 0)
                    || Arrays.stream(bounds).anyMatch(bound -> bound > Fields.MAX)) {
                return null;
            }
            return new Euler(
                    work,
                    Repacking.to(work, base, Packing.choose(bounds, base.packing, base.packing)),
                    exponent,
                    depths,
                    deepest);
        } catch (ArithmeticException overflow) {
            return null;
        }
    }

    /** From the last field to the first, gives each the least weight that makes the terms it tells from the lead lighter. */
    private static long[] depths(Work work, Terms base) {
        long[] depths = new long[base.count()];
        long[] lead = base.fields(0);
        // The terms that agree with the lead on the fields before f are the first ends[f].
        int[] ends = new int[lead.length + 1];
        ends[0] = base.count();
        for (int f = 0; f < lead.length; f++) {
            while (ends[f + 1] < ends[f] && base.packing.field(base.monomial(ends[f + 1]), f) == lead[f]) {
                ends[f + 1]++;
            }
            work.tick(ends[f]);
        }
        for (int f = lead.length - 1; f >= 0; f--) {
            long weight = 0;
            for (int j = ends[f + 1]; j < ends[f]; j++) {
                weight = Math.max(
                        weight,
                        Math.ceilDiv(
                                Math.subtractExact(1, depths[j]), lead[f] - base.packing.field(base.monomial(j), f)));
            }
            for (int j = 0; j < depths.length && weight > 0; j++) {
                depths[j] = Math.addExact(
                        depths[j], Math.multiplyExact(weight, lead[f] - base.packing.field(base.monomial(j), f)));
            }
            work.tick(depths.length);
        }
        return depths;
    }

    Terms run(double expectedTerms) {
        long[] key = new long[base.packing.words()];
        long[] lead = base.words(0);
        long[] monomial = Arrays.stream(lead).map(word -> word * exponent).toArray();
        // Progress is how far the first word has come down, as the number of terms is known only as a loose bound.
        long first = monomial[0];
        double span = (double) (first - exponent * Mem.getLong(base.monomial(base.count() - 1)));
        Operand factors = new Operand(work, key.length, Split.TERMS, tail + 16, base.count());
        for (int j = 0; j < base.count(); j++) {
            append(factors, base.words(j), depths[j], 0);
        }
        Operand known = new Operand(work, key.length, Split.TERMS, tail + 16, 1);
        TermWriter out = new TermWriter(work, domain, base.packing, (long) expectedTerms);
        CoefficientPower.pow(domain, base.at(0), exponent, out);
        append(known, monomial, 0, out.slot());
        out.commit(monomial);
        Recall recall = Recall.of(work, known, factors, key.length);
        for (int count = recall.next(key); count > 0; count = recall.next(key)) {
            long[] pairs = recall.pairs();
            work.tick(4L * count);
            if (base.packing.divide(key, lead, monomial)) {
                long depth = Mem.getLong(pairs[0] + tail) + Mem.getLong(pairs[2] + tail);
                long total = cells == null ? sum(pairs, count, out) : sumIn(cells, pairs, count);
                if (total != 0) {
                    divide(total, depth, out);
                    append(known, monomial, depth, out.slot());
                    out.commit(monomial);
                    recall.extend();
                    work.progress((first - monomial[0]) / span);
                }
            }
        }

        return out.finish();
    }

    private long sum(long[] pairs, int count, TermWriter known) {
        sum.clear();
        for (int i = 0; i < count * Scheduler.PAIR; i += Scheduler.PAIR) {
            if (times(base.at(index(pairs[i + 2])), multiplier(pairs[i], pairs[i + 2]))) {
                domain.multiply(factor.slot(), known.address(index(pairs[i])), product.clear());
                sum.add(product.slot(), 1);
            }
        }
        return sum.value();
    }

    private long sumIn(Cells sums, long[] pairs, int count) {
        for (int from = 0; from < count; from += BATCH) {
            int size = Math.min(BATCH, count - from);
            for (int i = 0; i < size; i++) {
                long known = pairs[Scheduler.PAIR * (from + i)];
                long term = pairs[Scheduler.PAIR * (from + i) + 2];
                long small = smalls[index(term)] * multiplier(known, term);
                long record = batch + RECORDS + (long) SMALL_RECORD * i;
                long pair = batch + (long) Kernels.PAIR_BYTES * i;
                Mem.putLong(record + 8, small >> 63 | 1);
                Mem.putLong(record + 16, Math.abs(small));
                Mem.putLong(pair, record);
                Mem.putLong(pair + 8, record + SMALL_RECORD);
                Mem.putLong(pair + 16, known);
                Mem.putLong(pair + 24, known + tail);
            }
            sums.accumulate(batch, size, batch + CELL, 0, 0, batch + SLOTS);
        }
        return sums.take(batch + CELL, product.clear()) ? product.slot() : 0;
    }

    private void divide(long total, long depth, TermWriter out) {
        if (cells != null) {
            Integers.divideExactly(total, smalls[0] * depth, out);
            return;
        }
        times(base.at(0), depth);
        if (domain instanceof Integers) {
            Integers.divide(total, factor.slot(), out);
            return;
        }
        try (var _ = work.frame()) {
            domain.divider(factor.slot(), work).divide(total, out);
        }
    }

    /** Sets {@link #factor} to a coefficient times an integer, unless that is zero. */
    private boolean times(long coefficient, long multiplier) {
        Heads.write(multiplier, integer.clear().slot(), integer.limbs);
        if (!domain.fromInteger(integer.slot(), factor.clear())) {
            return false;
        }
        domain.copy(factor.slot(), integer.clear());
        return domain.multiply(coefficient, integer.slot(), factor.clear());
    }

    private long multiplier(long knownRecord, long factorRecord) {
        return exponent * Mem.getLong(factorRecord + tail) - Mem.getLong(knownRecord + tail);
    }

    private int index(long record) {
        return Mem.getInt(record + tail + 8);
    }

    /** Appends a term's record, with its coefficient unless that address is 0. */
    private void append(Operand operand, long[] monomial, long depth, long coefficient) {
        long record = operand.nextRecord();
        if (cells != null && coefficient != 0) {
            cells.encode(coefficient, 1, record, cells.shape.rightLimbs());
        }
        Mem.putLong(record + tail, depth);
        Mem.putInt(record + tail + 8, operand.count());
        operand.append(monomial);
    }
}

package org.polyheap.internal.divide;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.polyheap.Algorithm;
import org.polyheap.internal.array.Repacking;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.RegisterCells;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.heap.Operand;
import org.polyheap.internal.heap.Scheduler;
import org.polyheap.internal.heap.Split;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.monomial.Words;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * Fraction-free division with the minimal heap of terms (Monagan and Pearce, "Sparse Polynomial Division Using a Heap",
 * Algorithm 1). The common denominator grows only when a quotient term needs it. Each term remembers the denominator of
 * its time, its <em>epoch</em>, and is scaled only as it is used.
 */
public final class FractionFreeHeap {
    /** Where a quotient record keeps its epoch: after the position and the head. */
    private static final int EPOCH = Long.BYTES + Heads.BYTES;

    private final Work work;
    private final Terms dividend;
    private final Terms divisor;
    private final RegisterCells cells;
    private final Operand quotientBlocks;
    private final Scheduler scheduler;
    private final MinimalHeap heap;
    private final TermWriter quotient;
    private final TermWriter remainder;
    private final List<Epoch> epochs = new ArrayList<>();
    private final Scalar sum;
    private final Scalar scaled;

    /** A denominator, the first terms made under it, and the current denominator over it as of some epoch. */
    private static final class Epoch {
        final Scalar denominator;
        final Scalar ratio;
        final int firstQuotient;
        final int firstRemainder;
        int ratioEpoch = -1;

        Epoch(Scalar denominator, int firstQuotient, int firstRemainder) {
            this.denominator = denominator;
            this.ratio = new Scalar(denominator.work);
            this.firstQuotient = firstQuotient;
            this.firstRemainder = firstRemainder;
        }
    }

    private FractionFreeHeap(Work work, Terms dividend, Terms divisor) {
        this.work = work;
        this.dividend = dividend;
        this.divisor = divisor;
        cells = new RegisterCells(work, Integers.DOMAIN);
        quotient = new TermWriter(work, Integers.DOMAIN, dividend.packing, 0);
        remainder = new TermWriter(work, Integers.DOMAIN, dividend.packing, 0);
        quotientBlocks = cells.encode(quotient.terms(), -1, Split.TERMS, true);
        scheduler = new Scheduler(work, dividend.packing.words(), Split.TERMS, false);
        heap = new MinimalHeap(scheduler, quotientBlocks, 0, cells.encode(divisor, 1, Split.TERMS, false), null);
        sum = new Scalar(work);
        scaled = new Scalar(work);
        epochs.add(new Epoch(Scalar.of(work, BigInteger.ONE), 0, 0));
    }

    /** Returns integer q, r and s with {@code s * a = q * b + r}, where b's leading monomial divides no term of r. */
    public static Quotients divide(Work work, Terms a, Terms b) {
        work.trace().led(Algorithm.HEAP);
        long[] bounds = Fields.max(a.bounds(work), b.bounds(work));
        while (true) {
            try (Owner.Frame frame = work.frame()) {
                Packing packing = Packing.choose(bounds, a.packing, b.packing);
                return new FractionFreeHeap(work, Repacking.to(work, a, packing), Repacking.to(work, b, packing))
                        .run()
                        .keep(frame);
            } catch (Stop stop) {
                bounds = Fields.max(bounds, stop.needs);
            }
        }
    }

    private Quotients run() {
        Packing packing = dividend.packing;
        long[] key = new long[packing.words()];
        long[] lead = divisor.words(0);
        long[] monomial = new long[key.length];
        for (int next = 0; scheduler.nextKey(dividend, next, dividend.count(), key); ) {
            if (next < dividend.count() && Words.compare(dividend.monomial(next), key) == 0) {
                cells.addProduct(
                        dividend.at(next++), epochs.getLast().denominator.slot());
            }
            int count = scheduler.pop(key);
            for (int i = 0; i < count; i++) {
                long left = scheduler.pairs()[Scheduler.PAIR * i];
                cells.addProduct(
                        current(left + 8, (int) Mem.getLong(left + EPOCH)),
                        scheduler.pairs()[Scheduler.PAIR * i + 2] + 8);
            }
            if (!cells.take(0, sum.clear())) {
                continue;
            }
            if (packing.divide(key, lead, monomial)) {
                appendQuotient(monomial);
            } else {
                Integers.DOMAIN.copy(sum.slot(), remainder);
                remainder.commit(key);
            }
        }
        scheduler.clear();
        return new Quotients(
                List.of(unify(quotient.terms(), epoch -> epoch.firstQuotient)),
                unify(remainder.terms(), epoch -> epoch.firstRemainder),
                Heads.read(epochs.getLast().denominator.slot()));
    }

    private void appendQuotient(long[] monomial) {
        long[] needs = Fields.add(dividend.packing.unpack(monomial), divisor.bounds(work));
        if (!dividend.packing.holds(needs)) {
            throw new Stop(Stop.Reason.FIELDS, needs);
        }
        long lead = divisor.at(0);
        if (!Integers.divide(sum.slot(), lead, quotient)) {
            Scalar gcd = new Scalar(work);
            Scalar denominator = new Scalar(work);
            Integers.gcd(sum.slot(), lead, gcd);
            // The lead's sign goes to the numerator, which keeps the denominator positive.
            Heads.set(gcd.slot(), Heads.length(gcd.slot()) * Integer.signum(Heads.size(lead)), Heads.limbs(gcd.slot()));
            Integers.divide(lead, gcd.slot(), scaled.clear());
            Integers.DOMAIN.multiply(epochs.getLast().denominator.slot(), scaled.slot(), denominator);
            epochs.add(new Epoch(
                    denominator, quotient.terms().count(), remainder.terms().count()));
            Integers.divide(sum.slot(), gcd.slot(), quotient);
        }
        long record = quotientBlocks.nextRecord();
        cells.encode(quotient.slot(), -1, record, 0);
        Mem.putLong(record + EPOCH, epochs.size() - 1L);
        quotientBlocks.append(monomial);
        quotientBlocks.seal();
        quotient.commit(monomial);
        heap.extend();
    }

    /** Returns a numerator of some epoch, brought to the current denominator. */
    private long current(long numerator, int epochIndex) {
        if (epochIndex == epochs.size() - 1) {
            return numerator;
        }
        Epoch epoch = epochs.get(epochIndex);
        if (epoch.ratioEpoch != epochs.size()) {
            Integers.divide(epochs.getLast().denominator.slot(), epoch.denominator.slot(), epoch.ratio.clear());
            epoch.ratioEpoch = epochs.size();
        }
        Integers.DOMAIN.multiply(numerator, epoch.ratio.slot(), scaled.clear());
        return scaled.slot();
    }

    private Terms unify(Terms terms, ToIntFunction<Epoch> first) {
        TermWriter out = new TermWriter(work, Integers.DOMAIN, terms.packing, terms.count());
        for (int i = 0, epoch = 0; i < terms.count(); i++) {
            while (epoch + 1 < epochs.size() && first.applyAsInt(epochs.get(epoch + 1)) <= i) {
                epoch++;
            }
            Integers.DOMAIN.copy(current(terms.at(i), epoch), out);
            out.commit(terms.monomial(i));
            work.tick(Heads.length(terms.at(i)));
        }
        return out.finish();
    }
}

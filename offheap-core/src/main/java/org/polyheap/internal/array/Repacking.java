package org.polyheap.internal.array;

import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** Copies of an array, in its own packing or another. */
public final class Repacking {
    /** Terms between two checks of the limits. */
    private static final int STEP = 1 << 12;

    private Repacking() {}

    /** Returns a copy with its own limbs, packed tightly. */
    public static Terms copy(Work work, Terms source) {
        TermWriter out = new TermWriter(work, source.domain, source.packing, 0);
        out.reserve(source.count());
        for (int done = 0; done < source.count() && !source.hasHeads(); done += Math.min(STEP, source.count() - done)) {
            long bytes = (long) Math.min(STEP, source.count() - done) * source.stride;
            Mem.move(source.at(done), out.slot(), bytes);
            out.advance(out.slot() + bytes);
            work.tick(bytes / 64);
        }
        out.limbs.reserve(limbs(work, source));
        for (int i = 0; i < source.count() && source.hasHeads(); i++) {
            out.copy(source, i);
            work.tick(1L + source.domain.limbs(source.at(i)) + source.packing.words());
        }
        return out.finish();
    }

    /** Returns the number of limbs in use. */
    public static long limbs(Work work, Terms source) {
        long limbs = 0;
        for (int i = 0; i < source.count() && source.domain.heads() > 0; i++) {
            limbs += source.domain.limbs(source.at(i));
            work.tick(1);
        }
        return limbs;
    }

    /** Returns the terms in a packing of the same order that holds them, sharing their limbs. */
    public static Terms to(Work work, Terms source, Packing packing) {
        if (source.packing.equals(packing)) {
            return source;
        }
        TermWriter out = TermWriter.borrowing(work, source, packing);
        append(source, out, packing, true);
        return out.finish();
    }

    /** Appends all terms to a writer in the given packing, copying their limbs or borrowing them. */
    public static void append(Terms source, TermWriter out, Packing packing, boolean borrow) {
        long[] fields = new long[packing.fields()];
        long[] words = new long[packing.words()];
        out.reserve(source.count());
        for (int i = 0; i < source.count(); i++) {
            source.packing.unpack(source.monomial(i), fields);
            packing.pack(fields, words);
            if (borrow) {
                out.borrow(source.at(i));
            } else {
                source.domain.copy(source.at(i), out);
            }
            out.commit(words);
            out.work.tick(1L + fields.length + source.domain.limbs(source.at(i)));
        }
    }

    /** Returns a packing that holds both. */
    public static Packing common(Work work, Terms a, Terms b) {
        return a.packing.equals(b.packing)
                ? a.packing
                : Packing.choose(Fields.max(a.bounds(work), b.bounds(work)), a.packing, b.packing);
    }
}

package org.polyheap.internal.array;

import org.jspecify.annotations.Nullable;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Kernels;
import org.polyheap.kernel.PassKernels;

/** Copies of an array, in its own packing or another. */
public final class Repacking {
    /** Up to this many terms are not worth a kernel. */
    private static final int FEW = 8;

    /** Terms that stay in the nearest cache while each word of their monomials is moved in turn. */
    private static final int CACHED_STEP = 256;

    private Repacking() {}

    /** Returns a copy with its own limbs, packed tightly. */
    public static Terms copy(Work work, Terms source) {
        Terms copy = source.count() <= FEW ? copyWords(work, source) : Relocation.shifted(work, source, 0);
        copy = copy == null && source.count() > FEW ? Pass.times(work, source, 1) : copy;
        copy = copy == null ? copyEach(work, source) : copy;
        copy.setBounds(source.knownBounds());
        return copy;
    }

    /** Returns null unless each monomial and coefficient is one word. */
    private static @Nullable Terms copyWords(Work work, Terms source) {
        long[] monomials = new long[source.count];
        long[] coefficients = new long[source.count];
        return source.packing.words() == 1 && source.domain.heads() < 2 && source.readWords(monomials, coefficients)
                ? Terms.ofWords(work, source.domain, source.packing, monomials, coefficients, source.count)
                : null;
    }

    /** Returns a copy that can grow. */
    static Terms copyEach(Work work, Terms source) {
        TermWriter out = new TermWriter(work, source.domain, source.packing, 0);
        out.reserve(source.count());
        out.limbs.reserve(limbs(work, source));
        for (int i = 0; i < source.count(); i++) {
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
        long[] moves = source.packing.movesTo(packing);
        PassKernels kernels = Kernels.active().passes();
        out.reserve(source.count());
        for (int done = 0; done < source.count(); done += Math.min(CACHED_STEP, source.count() - done)) {
            int count = Math.min(CACHED_STEP, source.count() - done);
            long to = out.slot();
            kernels.copyColumns(
                    source.at(done), source.stride, to, out.stride, count, source.monomialOffset / Long.BYTES);
            for (int m = 0; m < moves.length; m += 4) {
                boolean keeps = m > 0 && moves[m + 2] == moves[m - 2];
                kernels.moveFields(
                        source.monomial(done) + 8 * moves[m],
                        source.stride,
                        to + source.monomialOffset + 8 * moves[m + 2],
                        out.stride,
                        count,
                        moves[m + 1],
                        moves[m + 3],
                        keeps);
                work.tick(count);
            }
            out.advance(to + (long) count * out.stride);
        }
        Terms repacked = out.finish();
        repacked.setBounds(source.knownBounds());
        return repacked;
    }

    /** Appends copies of all terms to a writer in the given packing. */
    public static void append(Terms source, TermWriter out, Packing packing) {
        long[] fields = new long[packing.fields()];
        long[] words = new long[packing.words()];
        out.reserve(source.count());
        for (int i = 0; i < source.count(); i++) {
            source.packing.unpack(source.monomial(i), fields);
            packing.pack(fields, words);
            source.domain.copy(source.at(i), out);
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

package org.polyheap.internal.array;

import java.util.Locale;
import org.polyheap.SizeLimitException;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Sink;
import org.polyheap.internal.memory.Limbs;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.monomial.Words;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** Appends terms to a new array: write a coefficient to {@link #slot}, then commit it with its monomial. */
public final class TermWriter extends Sink {
    /** The most terms in a polynomial, as the heap holds 32-bit indices. */
    public static final int MAX_TERMS = Integer.MAX_VALUE - 8;

    /** An estimate is trusted up to this many bytes; beyond it the array is a mapping, which grows cheaply. */
    private static final long TRUSTED_BYTES = 1 << 20;

    public final int stride;
    long expectedBytes;

    private final Terms terms;
    private long next;
    private long end;

    /** Starts an array with room for about this many terms. */
    public TermWriter(Work work, Domain domain, Packing packing, long expected) {
        this(work, domain, packing, expected, domain.heads());
    }

    /** Starts an array with room for about this many terms of this many limbs each. */
    public TermWriter(Work work, Domain domain, Packing packing, long expected, int limbsEach) {
        this(work, Terms.zero(work, domain, packing), expected, domain.heads() == 0 ? 0 : limbsEach);
    }

    private TermWriter(Work work, Terms terms, long expected, int limbsEach) {
        this(work, terms, terms.limbs);
        expectedBytes = Math.min(expected, MAX_TERMS) * stride;
        terms.array.expect(expectedBytes);
        reserve(Math.min(expected, TRUSTED_BYTES) * stride > TRUSTED_BYTES ? TRUSTED_BYTES / stride + 1 : expected);
        limbs.reserve(Math.min(Math.min(expected, TRUSTED_BYTES) * limbsEach, TRUSTED_BYTES / Long.BYTES));
    }

    /** Appends to an array, putting limbs in the given slabs. */
    public TermWriter(Work work, Terms terms, Limbs limbs) {
        super(work, limbs);
        this.terms = terms;
        this.stride = terms.stride;
        this.next = terms.at(terms.count);
        this.end = terms.base + terms.array.size();
    }

    /** Goes on appending to an array that owns its memory. */
    public static TermWriter resume(Work work, Terms terms) {
        if (terms.innerLimbs > 0) {
            throw new IllegalStateException("an array that holds its own limbs cannot grow");
        }
        terms.setBounds(null);
        terms.tight = false;
        return new TermWriter(work, terms, terms.limbs);
    }

    /** Starts an array whose heads point into the limbs of another. */
    public static TermWriter borrowing(Work work, Terms source, Packing packing) {
        Terms terms = work.own(new Terms(work.budget(), source.domain, packing, source));
        return new TermWriter(work, terms, terms.limbs);
    }

    /** Refuses, before any work, a result that is known to have at least this many terms. */
    public static void foresee(Work work, double count, Domain domain) {
        if (count > MAX_TERMS) {
            throw new SizeLimitException(String.format(
                    Locale.ROOT,
                    "a result of at least %.3g terms is beyond the limit of %d terms",
                    Math.min(count, Double.MAX_VALUE),
                    MAX_TERMS));
        }
        work.budget().foresee(count * (domain.bytes() + Long.BYTES * (1 + domain.heads())));
    }

    @Override
    public long slot() {
        return reserve(1);
    }

    /** Makes room for this many more terms and returns the address of the first. */
    public long reserve(long more) {
        if (more * stride > end - next) {
            grow(more);
        }
        return next;
    }

    /** Returns how many more terms there is room for. */
    long spare() {
        return (end - next) / stride;
    }

    /** Returns whether {@link #reserve} would leave the array where it is. */
    boolean growsInPlace(long more) {
        return terms.array.growsInPlace(next - terms.base + more * stride);
    }

    /** Commits all terms below this address, which the caller wrote whole. */
    public void advance(long address) {
        next = address;
    }

    public void commit(long[] words) {
        Words.write(words, next + terms.monomialOffset);
        next += stride;
    }

    /** Commits the term with a monomial whose last word replaces that of {@code words}. */
    public void commit(long[] words, long last) {
        Words.write(words, last, next + terms.monomialOffset);
        next += stride;
    }

    /** Commits the term with a monomial in memory, in the same packing. */
    public void commit(long monomial) {
        Mem.copyWords(monomial, next + terms.monomialOffset, stride - terms.monomialOffset);
        next += stride;
    }

    /** Commits the term with the monomial 1. */
    public void commitConstant() {
        commit(new long[terms.packing.words()]);
    }

    /** Appends a copy of a term in the same packing. */
    public void copy(Terms source, int index) {
        source.domain.copy(source.at(index), this);
        commit(source.monomial(index));
    }

    /** Writes a coefficient's heads, which keep pointing to their own limbs. */
    public void borrow(long coefficient) {
        Mem.copyWords(coefficient, slot(), terms.monomialOffset);
    }

    /** Returns the address of a term. */
    public long address(int index) {
        return terms.at(index);
    }

    /** Forgets the terms and keeps their room and their limbs. */
    void rewind() {
        next = terms.base;
    }

    /** Returns the array as written so far. It may move when more is written. */
    public Terms terms() {
        terms.count = (int) ((next - terms.base) / stride);
        return terms;
    }

    /** Returns the array, with its spare room given back. */
    public Terms finish() {
        terms();
        terms.array.shrink(next - terms.base);
        terms.base = terms.array.address();
        next = terms.at(terms.count);
        end = next;
        limbs.compact(this::repoint);
        return terms;
    }

    private void repoint(long from, long fromEnd, long to) {
        for (long term = terms.base; term < next; term += stride) {
            for (long head = term; head < term + terms.monomialOffset; head += Heads.BYTES) {
                long pointer = Heads.limbs(head);
                if (pointer >= from && pointer < fromEnd) {
                    Heads.set(head, Heads.capacity(head), Heads.size(head), pointer - from + to);
                }
            }
        }
    }

    private void grow(long more) {
        long used = next - terms.base;
        if (used / stride + more > MAX_TERMS) {
            foresee(work, (double) used / stride + more, terms.domain);
        }
        try {
            terms.array.grow(used + more * stride);
        } finally {
            // An accumulator's array outlives a failure, which may come after it has moved.
            terms.base = terms.array.address();
        }
        next = terms.base + used;
        end = terms.base + Math.min(terms.array.size(), (long) MAX_TERMS * stride);
    }
}

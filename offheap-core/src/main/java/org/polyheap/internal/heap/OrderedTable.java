package org.polyheap.internal.heap;

import org.jspecify.annotations.Nullable;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.work.Work;

/**
 * A hash table that numbers monomials of one word, and yields the numbers in descending order while lower monomials are added. It
 * is on the Java heap. It suits a division or a square root whose products nearly all meet a term that is there from the start, as
 * only the others go through a heap. Where all monomials lie in a small box, their places in it stand in for the hashes.
 */
public class OrderedTable {
    /** The Java heap that a monomial takes, at most. */
    public static final long BYTES = 128;

    private static final int PLACES_PER_TERM = 16;

    protected final long box;

    /** By number. */
    public final long[] monomials;

    /** Each entry is a number plus one, or 0. */
    private final int[] table;

    private final int shift;
    private int count;

    /** The numbers below this were appended in order; the later ones wait in {@link #unordered}. */
    private int ordered;

    private int next;
    private @Nullable IndexHeap unordered;

    /** @param box a mask from {@link #boxFor} that holds every monomial, or 0 */
    public OrderedTable(int capacity, long box) {
        this.monomials = new long[capacity];
        this.box = box;
        int bits = box == 0 ? Fields.bits(capacity) + 1 : Long.bitCount(box);
        this.shift = Long.SIZE - bits;
        this.table = new int[1 << bits];
    }

    /** Returns the mask of the monomials within a polynomial's bounds, or 0 if it has too many places for the polynomial's terms. */
    public static long boxFor(Work work, Terms terms) {
        long mask = terms.packing.mask(terms.bounds(work));
        return Long.bitCount(mask) < Fields.bits(PLACES_PER_TERM * (long) terms.count()) ? mask : 0;
    }

    /** Adds a monomial below all others, before any is looked up, and returns its number. */
    public final int append(long monomial) {
        table[probe(monomial)] = count + 1;
        monomials[count] = monomial;
        ordered = count + 1;
        return count++;
    }

    /** Returns a monomial's number, which is the next one if it is new; or -1 if the table is full. */
    public final int locate(long monomial) {
        int entry = probe(monomial);
        return table[entry] != 0 ? table[entry] - 1 : insert(entry, monomial);
    }

    /** As {@link #locate(long)}, for a monomial whose place in the box is known. */
    protected final int locate(long monomial, int place) {
        int number = table[place];
        return number != 0 ? number - 1 : insert(place, monomial);
    }

    /** Returns the number of the highest monomial that is left, or -1. */
    public final int next() {
        if (unordered != null && !unordered.isEmpty() && (next == ordered || unordered.topWord() > monomials[next])) {
            return ordered + unordered.extract();
        }
        return next < ordered ? next++ : -1;
    }

    private int probe(long monomial) {
        if (box != 0) {
            return (int) Long.compress(monomial, box);
        }
        int entry = (int) (((monomial ^ (monomial >>> 29)) * 0x9e3779b97f4a7c15L) >>> shift);
        while (table[entry] != 0 && monomials[table[entry] - 1] != monomial) {
            entry = (entry + 1) & (table.length - 1);
        }
        return entry;
    }

    private int insert(int entry, long monomial) {
        if (count == monomials.length) {
            return -1;
        }
        if (unordered == null) {
            unordered = new IndexHeap(1);
        }
        unordered.ensure(count + 1 - ordered);
        unordered.insert(count - ordered, monomial);
        monomials[count] = monomial;
        table[entry] = count + 1;
        return count++;
    }
}

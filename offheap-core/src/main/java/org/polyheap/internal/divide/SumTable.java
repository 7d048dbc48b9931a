package org.polyheap.internal.divide;

import org.jspecify.annotations.Nullable;
import org.polyheap.internal.heap.IndexHeap;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.kernel.Products;

/**
 * A small hash table from one-word monomials to sums of two words, which yields its cells in descending order while more
 * are added below. It is on the Java heap, where so little is cheaper to allocate.
 */
final class SumTable {
    final long[] monomials;
    final long[] high;
    final long[] low;

    /** Each entry is a cell's index plus one, or 0. */
    private final short[] table;

    private final int shift;
    private final long modulus;
    private int count;

    /** The cells below this were appended in order; the later ones wait in {@link #unordered}. */
    private int ordered;

    private int next;
    private @Nullable IndexHeap unordered;

    /** Makes a table of fewer than 2^15 cells. Unless the modulus is 0, sums are positive and their high words stay below it. */
    SumTable(int capacity, long modulus) {
        this.monomials = new long[capacity];
        this.high = new long[capacity];
        this.low = new long[capacity];
        int bits = Fields.bits(capacity) + 2;
        this.shift = Long.SIZE - bits;
        this.table = new short[1 << bits];
        this.modulus = modulus;
    }

    /** Adds a cell below all others, before any product. */
    void append(long monomial, long highWord, long lowWord) {
        table[probe(monomial)] = (short) (count + 1);
        monomials[count] = monomial;
        high[count] = highWord;
        low[count] = lowWord;
        ordered = ++count;
    }

    /** Adds a term times all but the first of a polynomial's, or returns false if that needs too many cells or sets a guard bit. */
    boolean addTail(long monomial, long factor, long[] otherMonomials, long[] coefficients, long guards) {
        for (int j = 1; j < coefficients.length; j++) {
            long product = monomial + otherMonomials[j];
            int entry = probe(product);
            if (table[entry] == 0 && ((product & guards) != 0 || !insert(entry, product))) {
                return false;
            }
            int cell = table[entry] - 1;
            long addend = factor * coefficients[j];
            long sum = low[cell] + addend;
            long top = high[cell] + Math.multiplyHigh(factor, coefficients[j]) + Products.carry(low[cell], addend, sum);
            low[cell] = sum;
            high[cell] = top - (modulus & ~((top - modulus) >> 63));
        }
        return true;
    }

    /** Returns the highest cell that is left and is not zero, or -1. */
    int next() {
        while (true) {
            int cell;
            if (unordered != null
                    && !unordered.isEmpty()
                    && (next == ordered || unordered.topWord() > monomials[next])) {
                cell = unordered.extract();
            } else if (next < ordered) {
                cell = next++;
            } else {
                return -1;
            }
            if ((high[cell] | low[cell]) != 0) {
                return cell;
            }
        }
    }

    private int probe(long monomial) {
        int entry = (int) ((monomial * 0x9e3779b97f4a7c15L) >>> shift);
        while (table[entry] != 0 && monomials[table[entry] - 1] != monomial) {
            entry = (entry + 1) & (table.length - 1);
        }
        return entry;
    }

    private boolean insert(int entry, long monomial) {
        if (count == monomials.length) {
            return false;
        }
        if (unordered == null) {
            unordered = new IndexHeap(1);
            unordered.ensure(monomials.length);
        }
        unordered.insert(count, monomial);
        monomials[count++] = monomial;
        table[entry] = (short) count;
        return true;
    }
}

package org.polyheap.internal.divide;

import org.jspecify.annotations.Nullable;
import org.polyheap.internal.heap.OrderedTable;
import org.polyheap.kernel.Products;

/** A table with a sum of two words for each monomial. */
final class SumTable extends OrderedTable {
    final long[] high;
    final long[] low;
    private final long modulus;

    /** Unless the modulus is 0, sums are positive and their high words stay below it. */
    SumTable(int capacity, long box, long modulus) {
        super(capacity, box);
        this.high = new long[capacity];
        this.low = new long[capacity];
        this.modulus = modulus;
    }

    /** Adds a cell below all others, before any product. */
    void append(long monomial, long highWord, long lowWord) {
        int cell = append(monomial);
        high[cell] = highWord;
        low[cell] = lowWord;
    }

    /** Returns the place of each monomial in the box, or null if there is none. */
    int @Nullable [] places(long[] otherMonomials) {
        if (box == 0) {
            return null;
        }
        int[] places = new int[otherMonomials.length];
        for (int j = 0; j < places.length; j++) {
            places[j] = (int) Long.compress(otherMonomials[j], box);
        }
        return places;
    }

    /** As {@link #addTail}, where all products are in the box. */
    boolean addTailInBox(long monomial, long factor, long[] otherMonomials, long[] coefficients, int[] places) {
        int place = (int) Long.compress(monomial, box);
        for (int j = 1; j < coefficients.length; j++) {
            int cell = locate(monomial + otherMonomials[j], place + places[j]);
            if (cell < 0) {
                return false;
            }
            add(cell, factor, coefficients[j]);
        }
        return true;
    }

    /** Adds a term times all but the first of a polynomial's, or returns false if that needs too many cells or sets a guard bit. */
    boolean addTail(long monomial, long factor, long[] otherMonomials, long[] coefficients, long guards) {
        for (int j = 1; j < coefficients.length; j++) {
            long product = monomial + otherMonomials[j];
            int cell = (product & guards) == 0 ? locate(product) : -1;
            if (cell < 0) {
                return false;
            }
            add(cell, factor, coefficients[j]);
        }
        return true;
    }

    private void add(int cell, long x, long y) {
        long addend = x * y;
        long sum = low[cell] + addend;
        long top = high[cell] + Math.multiplyHigh(x, y) + Products.carry(low[cell], addend, sum);
        low[cell] = sum;
        high[cell] = modulus == 0 ? top : top - (modulus & ~((top - modulus) >> 63));
    }

    /** Returns the highest cell that is left and is not zero, or -1. */
    int nextSum() {
        int cell = next();
        while (cell >= 0 && (high[cell] | low[cell]) == 0) {
            cell = next();
        }
        return cell;
    }
}

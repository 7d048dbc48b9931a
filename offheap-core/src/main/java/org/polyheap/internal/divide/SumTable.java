package org.polyheap.internal.divide;

import org.polyheap.internal.heap.OrderedTable;
import org.polyheap.kernel.Products;

/** A table with a sum of two words for each monomial. */
final class SumTable extends OrderedTable {
    final long[] high;
    final long[] low;
    private final long modulus;

    /** Unless the modulus is 0, sums are positive and their high words stay below it. */
    SumTable(int capacity, long modulus) {
        super(capacity);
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

    /** Adds a term times all but the first of a polynomial's, or returns false if that needs too many cells or sets a guard bit. */
    boolean addTail(long monomial, long factor, long[] otherMonomials, long[] coefficients, long guards) {
        for (int j = 1; j < coefficients.length; j++) {
            long product = monomial + otherMonomials[j];
            int cell = (product & guards) == 0 ? locate(product) : -1;
            if (cell < 0) {
                return false;
            }
            long addend = factor * coefficients[j];
            long sum = low[cell] + addend;
            long top = high[cell] + Math.multiplyHigh(factor, coefficients[j]) + Products.carry(low[cell], addend, sum);
            low[cell] = sum;
            high[cell] = top - (modulus & ~((top - modulus) >> 63));
        }
        return true;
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

package org.polyheap.internal.monomial;

import org.polyheap.kernel.Mem;

/** Monomials as arrays of words, beside monomials in memory. */
public final class Words {
    private Words() {}

    public static long[] read(long monomial, long[] words) {
        for (int i = 0; i < words.length; i++) {
            words[i] = Mem.getLong(monomial + 8L * i);
        }
        return words;
    }

    public static void write(long[] words, long monomial) {
        for (int i = 0; i < words.length; i++) {
            Mem.putLong(monomial + 8L * i, words[i]);
        }
    }

    public static int compare(long[] x, long[] y) {
        for (int i = 0; i < x.length; i++) {
            if (x[i] != y[i]) {
                return x[i] < y[i] ? -1 : 1;
            }
        }
        return 0;
    }

    public static int compare(long monomial, long[] words) {
        for (int i = 0; i < words.length; i++) {
            long word = Mem.getLong(monomial + 8L * i);
            if (word != words[i]) {
                return word < words[i] ? -1 : 1;
            }
        }
        return 0;
    }

    /** Compares the product of two monomials in memory with a third. */
    public static int compareProduct(long x, long y, long[] words) {
        for (int i = 0; i < words.length; i++) {
            long word = Mem.getLong(x + 8L * i) + Mem.getLong(y + 8L * i);
            if (word != words[i]) {
                return word < words[i] ? -1 : 1;
            }
        }
        return 0;
    }
}

package org.polyheap.internal.monomial;

import org.polyheap.kernel.Mem;

/**
 * Monomials as arrays of words, beside monomials in memory. Each method takes one word outside its loop: most monomials
 * have no more, and entering a compiled loop costs several times as much as that word.
 */
public final class Words {
    private Words() {}

    public static long[] read(long monomial, long[] words) {
        words[0] = Mem.getLong(monomial);
        for (int i = 1; i < words.length; i++) {
            words[i] = Mem.getLong(monomial + 8L * i);
        }
        return words;
    }

    public static void write(long[] words, long monomial) {
        write(words, words[words.length - 1], monomial);
    }

    /** Writes a monomial with another last word. */
    public static void write(long[] words, long last, long monomial) {
        for (int i = 0; i < words.length - 1; i++) {
            Mem.putLong(monomial + 8L * i, words[i]);
        }
        Mem.putLong(monomial + 8L * (words.length - 1), last);
    }

    public static int compare(long[] x, long[] y) {
        int order = Long.compare(x[0], y[0]);
        for (int i = 1; i < x.length && order == 0; i++) {
            order = Long.compare(x[i], y[i]);
        }
        return order;
    }

    public static int compare(long monomial, long[] words) {
        int order = Long.compare(Mem.getLong(monomial), words[0]);
        for (int i = 1; i < words.length && order == 0; i++) {
            order = Long.compare(Mem.getLong(monomial + 8L * i), words[i]);
        }
        return order;
    }

    /** Compares the product of two monomials in memory with a third. */
    public static int compareProduct(long x, long y, long[] words) {
        int order = Long.compare(Mem.getLong(x) + Mem.getLong(y), words[0]);
        for (int i = 1; i < words.length && order == 0; i++) {
            order = Long.compare(Mem.getLong(x + 8L * i) + Mem.getLong(y + 8L * i), words[i]);
        }
        return order;
    }
}

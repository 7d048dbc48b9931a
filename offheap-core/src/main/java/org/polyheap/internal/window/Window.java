package org.polyheap.internal.window;

import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.Cells;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Kernels;

/**
 * The sums for the monomials that share a key. A product opens it, adds pairs and drains it. A division opens it, loads
 * the dividend, adds pairs and then steps down through it, adding more as it goes.
 */
public abstract class Window {
    /** The most terms for one call of the kernel. */
    static final int LOAD_STEP = 2048;

    public final Cells cells;
    final Work work;

    long[] key = {};
    long cell;
    long lastWord;

    Window(Work work, Cells cells) {
        this.work = work;
        this.cells = cells;
    }

    /** Starts on an empty window. The caller leaves the key unchanged until it is empty again. */
    public void open(long[] windowKey) {
        key = windowKey;
    }

    /**
     * Loads the terms from {@code from} up to {@code to} that lie in this window, before any pair is added.
     *
     * @return the index of the first term left, or its complement if that term has more than {@code bits} bits
     */
    public int load(Terms terms, int from, int to, long bits) {
        int end = terms.searchBelow(from, to, key);
        long limit = terms.hasHeads() ? bits : -1;
        for (int i = from; i < end; i += LOAD_STEP) {
            int count = Math.min(end - i, LOAD_STEP);
            int loaded = loadRun(terms, i, count, limit);
            if (loaded < count) {
                return ~(i + loaded);
            }
            work.tick((long) count * cells.shape.words());
        }
        return end;
    }

    /** Adds the products of a scheduler's pairs. */
    public abstract void add(long[] pairs, int count);

    /** Appends all terms and empties the window. */
    public abstract void drain(TermWriter out);

    /** Goes to the highest cell that may not be zero, or returns false if the window is empty. */
    public abstract boolean first();

    /** Goes to the next such cell. The caller has zeroed the current one. */
    public abstract boolean next();

    /** Adds the products of one left record and a run of right ones, which all lie below the current cell. */
    public abstract void addBelow(long left, long right, long rightEnd);

    /** Returns the address of the current cell. */
    public final long cell() {
        return cell;
    }

    /** Returns the last word of the current cell's monomial; the others are the key's. */
    public final long lastWord() {
        return lastWord;
    }

    /** As {@link Kernels#load}, for terms of this window. */
    abstract int loadRun(Terms terms, int from, int count, long bits);
}

package org.polyheap.internal.window;

import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.heap.Schedule;
import org.polyheap.internal.heap.TermHeap;
import org.polyheap.internal.work.Work;

/** Sums the products of scheduled grids and the terms of a polynomial, from the top down. It is one thread's. */
public abstract class Merger {
    /** The key of the current window. */
    public final long[] key;

    public final Window window;

    Merger(Window window, int words) {
        this.window = window;
        this.key = new long[words];
    }

    /** Returns a merger for monomials of this many words. If {@code ordered}, sums that round take their products by ascending row. */
    public static Merger create(Work work, Plan plan, int words, boolean ordered) {
        return plan.algorithm() == Algorithm.HEAP
                        && !plan.type().inRegister()
                        && TermHeap.applies(words, plan.type().shape())
                ? new KernelMerger(work, plan)
                : new WindowMerger(work, plan, words, ordered && plan.type().rounds());
    }

    /** Returns where grids are added. */
    public abstract Schedule schedule();

    /**
     * Starts on the scheduled products and a range of terms.
     *
     * @param bits the most bits in one of their integers
     * @param end the first key that is left out, or null
     */
    public abstract void start(Terms terms, int from, int to, long bits, long @Nullable [] end);

    /** Fills the window with the next sums, or returns false at the end or at a term with too many bits. */
    public abstract boolean fill();

    /** Appends the next sums as terms, or returns false as {@link #fill} does. */
    public abstract boolean drain(TermWriter out);

    /** Returns the index of the first term that is not merged in. */
    public abstract int nextTerm();

    /** Returns whether the merge has stopped because that term has too many bits. */
    public abstract boolean refused();

    /** Passes the products that have been scheduled in the current window since it was filled. */
    public abstract void skipWindow();
}

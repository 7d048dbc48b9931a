package org.polyheap.internal.dense;

import org.polyheap.internal.modular.Prime;
import org.polyheap.internal.work.Work;

/** A way to multiply two arrays of residues, numbered by a {@link Shape}. */
interface Scheme {
    /** Returns the words in each array. */
    long length();

    /** Returns what the left operand must be multiplied by, to cancel the factors that {@link #multiply} brings. */
    long scale(Prime prime, boolean parallel);

    /** Replaces x by the product and destroys y. Threads may call it at once, each with its own work, or one with helpers. */
    void multiply(Work work, long x, long y, Prime prime, boolean parallel);
}

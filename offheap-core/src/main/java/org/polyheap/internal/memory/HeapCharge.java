package org.polyheap.internal.memory;

import org.polyheap.MemoryLimitException;

/**
 * Java heap that is charged to a budget. A matrix or a long list has an object or more for each entry, which together can be
 * far larger than the terms.
 */
public final class HeapCharge extends Resource {
    /** The objects behind one array of terms, and its places in lists and maps. */
    public static final long PER_ARRAY = 320;

    /** An entry's places in the few lists that an operation on a matrix has at once. */
    public static final long PER_ENTRY = 16;

    /** Less than this is small beside any heap, and is not charged. */
    private static final long FREE = 64 << 10;

    private static final long STEP = 16 << 10;

    private final Budget budget;
    private long charged;

    public HeapCharge(Budget budget) {
        this.budget = budget;
    }

    /** Raises the charge to cover this many bytes. Call it before they are allocated. */
    public void cover(long bytes) {
        if (bytes <= Math.max(FREE, charged)) {
            return;
        }
        budget.foresee((double) bytes);
        // Other threads need the heap too, whatever the budget allows.
        long most = Runtime.getRuntime().maxMemory() / 2;
        if (bytes > most) {
            throw new MemoryLimitException("the entries need " + bytes
                    + " bytes of Java heap, and one value may take half of it: " + most + " bytes; raise -Xmx");
        }
        long next = bytes + (-bytes & (STEP - 1));
        budget.charge(next - charged);
        charged = next;
    }

    @Override
    public long bytes() {
        return charged;
    }

    @Override
    public void close() {
        long bytes = charged;
        charged = 0;
        if (bytes > 0) {
            budget.refund(bytes);
        }
    }
}

package org.polyheap.internal.api;

import java.util.ArrayList;
import java.util.List;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.memory.Budget;
import org.polyheap.internal.memory.HeapCharge;
import org.polyheap.internal.memory.Resource;
import org.polyheap.internal.work.Work;

/** Several arrays that one value owns. It is charged for their objects on the Java heap too. */
public final class Bundle extends Resource {
    private final Budget budget;
    private final HeapCharge heap;
    private final ArrayList<Resource> parts = new ArrayList<>();
    private long heapBytes;

    /** Makes an empty bundle, for a value with this many entries. */
    public Bundle(Budget budget, long entries) {
        this.budget = budget;
        this.heap = new HeapCharge(budget);
        this.heapBytes = HeapCharge.PER_ENTRY * entries;
    }

    public Budget budget() {
        return budget;
    }

    /** Takes arrays out of an operation, which has this open. Room is made first, so that nothing can fail once one has left. */
    public synchronized List<Terms> take(Work work, List<Terms> arrays) {
        heapBytes += HeapCharge.PER_ARRAY * arrays.size();
        heap.cover(heapBytes);
        parts.ensureCapacity(parts.size() + arrays.size());
        List<Terms> taken = new ArrayList<>(arrays.size());
        for (Terms terms : arrays) {
            try (var _ = work.frame()) {
                taken.add(terms.release(work));
                parts.add(taken.getLast());
            }
            work.tick(16);
        }
        return taken;
    }

    /** Takes over another bundle, which nothing else owns. */
    public synchronized void adopt(Bundle other) {
        parts.add(other);
    }

    @Override
    public synchronized long bytes() {
        long bytes = heap.bytes();
        for (Resource part : parts) {
            bytes += part.bytes();
        }
        return bytes;
    }

    @Override
    public synchronized void close() {
        for (int i = 0; i < parts.size(); i++) {
            parts.get(i).close();
        }
        heap.close();
    }
}

package org.polyheap.internal.api;

import java.util.ArrayList;
import java.util.List;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.memory.Resource;
import org.polyheap.internal.work.Work;

/** Several arrays that one value owns. */
public final class Bundle extends Resource {
    private final ArrayList<Terms> arrays;

    public Bundle(int count) {
        this.arrays = new ArrayList<>(count);
    }

    /** Takes arrays out of an operation, which has this open. Room is made first, so that nothing can fail once one has left. */
    public synchronized List<Terms> take(Work work, List<Terms> more) {
        int from = arrays.size();
        arrays.ensureCapacity(from + more.size());
        for (Terms terms : more) {
            arrays.add(terms.release(work));
        }
        return List.copyOf(arrays.subList(from, arrays.size()));
    }

    @Override
    public synchronized long bytes() {
        long bytes = 0;
        for (Terms terms : arrays) {
            bytes += terms.bytes();
        }
        return bytes;
    }

    @Override
    public synchronized void close() {
        for (int i = 0; i < arrays.size(); i++) {
            arrays.get(i).close();
        }
    }
}

package org.polyheap.internal.api;

import java.util.ArrayList;
import java.util.List;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.memory.Resource;
import org.polyheap.internal.work.Work;

/** Several arrays that one value owns. */
public final class Bundle extends Resource {
    private final List<Terms> arrays;

    public Bundle(int count) {
        this.arrays = new ArrayList<>(count);
    }

    /** Takes an array out of an operation. There is room for it, so nothing can fail once it has left. */
    public Terms take(Work work, Terms terms) {
        arrays.add(terms.release(work));
        return arrays.getLast();
    }

    @Override
    public long bytes() {
        long bytes = 0;
        for (Terms terms : arrays) {
            bytes += terms.bytes();
        }
        return bytes;
    }

    @Override
    public void close() {
        for (int i = 0; i < arrays.size(); i++) {
            arrays.get(i).close();
        }
    }
}

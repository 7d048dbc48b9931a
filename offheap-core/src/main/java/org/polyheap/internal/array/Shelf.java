package org.polyheap.internal.array;

import java.util.ArrayList;
import java.util.List;
import org.polyheap.internal.memory.Resource;
import org.polyheap.internal.work.Work;

/** Holds terms that must outlive the inner frames in which they are made, and closes them with itself. */
public final class Shelf extends Resource {
    private final List<Terms> held = new ArrayList<>();

    /** Takes terms over, or a copy if the operation does not own them. Use what this returns. */
    public Terms put(Work work, Terms terms) {
        Terms owned = terms.release(work);
        held.add(owned);
        return owned;
    }

    @Override
    public void close() {
        held.forEach(Terms::close);
        held.clear();
    }
}

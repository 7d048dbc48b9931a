package org.polyheap.internal.window;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.heap.Schedule;
import org.polyheap.internal.heap.Scheduler;
import org.polyheap.internal.monomial.Words;
import org.polyheap.internal.work.Work;

/** Merges a window at a time, through the scheduler. */
final class WindowMerger extends Merger {
    private final Scheduler scheduler;

    private @Nullable Terms terms;
    private int next;
    private int to;
    private long bits;
    private long @Nullable [] end;

    WindowMerger(Work work, Plan plan, int words, boolean ordered) {
        super(plan.createWindow(work), words);
        this.scheduler = new Scheduler(work, words, plan.split(), ordered);
    }

    @Override
    public Schedule schedule() {
        return scheduler;
    }

    @Override
    public void start(Terms given, int from, int toTerm, long mostBits, long @Nullable [] endKey) {
        terms = given;
        next = from;
        to = toTerm;
        bits = mostBits;
        end = endKey;
    }

    @Override
    public boolean fill() {
        Terms given = Objects.requireNonNull(terms);
        if (!scheduler.nextKey(given, next, to, key) || (end != null && Words.compare(key, end) <= 0)) {
            return false;
        }
        window.open(key);
        next = next == to ? next : window.load(given, next, to, bits);
        if (next < 0) {
            return false;
        }
        int count = scheduler.pop(key);
        window.add(scheduler.pairs(), count);
        return true;
    }

    @Override
    public boolean drain(TermWriter out) {
        boolean filled = fill();
        if (filled) {
            window.drain(out);
        }
        return filled;
    }

    @Override
    public int nextTerm() {
        return next < 0 ? ~next : next;
    }

    @Override
    public boolean refused() {
        return next < 0;
    }

    @Override
    public void skipWindow() {
        scheduler.pop(key);
    }
}

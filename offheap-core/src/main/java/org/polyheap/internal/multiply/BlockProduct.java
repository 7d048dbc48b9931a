package org.polyheap.internal.multiply;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.array.ParallelWriter;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.Cells;
import org.polyheap.internal.heap.Grid;
import org.polyheap.internal.heap.Operand;
import org.polyheap.internal.heap.Scheduler;
import org.polyheap.internal.window.Plan;
import org.polyheap.internal.window.Window;
import org.polyheap.internal.work.Work;

/** Multiplies through the scheduler and a window. Windows are independent, so any range of them can be made by itself. */
final class BlockProduct {
    /** Below this estimated time, waking a helper gains nothing. */
    private static final double PARALLEL_FROM_NANOS = 500_000;

    /** A chunk's terms should still be in cache when they are copied to the result. */
    private static final double CHUNK_NANOS = 200_000;

    /** Starting a chunk costs about this much for each row, and should be a small part of it. */
    private static final double ROW_START_NANOS = 40 * 30;

    private static final int MAX_CHUNKS = 4096;

    private final Work work;
    private final Terms a;
    private final Terms b;
    private final Plan plan;

    private final Operand rows;
    private final Operand columns;
    private final long @Nullable [] truncation;

    /** Prepares the product of a shorter and a longer operand in one packing, truncated unless the limit is negative. */
    BlockProduct(Work work, Terms a, Terms b, Plan plan, long limit) {
        this.work = work;
        this.a = a;
        this.b = b;
        this.plan = plan;

        Cells cells = plan.type().create(work);
        this.rows = cells.encode(a, 1, plan.split(), true);
        this.columns = cells.encode(b, 1, plan.split(), false);
        this.truncation = limit < 0 ? null : everything();
        if (truncation != null) {
            truncation[0] = limit << a.packing.shift(0) | (1L << a.packing.shift(0)) - 1;
        }
    }

    Terms run(double expectedTerms) {
        TermWriter out = new TermWriter(
                work,
                a.domain,
                a.packing,
                (long) expectedTerms,
                plan.type().shape().words());
        List<long[]> boundaries = List.of();
        if (work.threads() > 1 && plan.cost() > PARALLEL_FROM_NANOS) {
            double chunks =
                    Math.max(4.0 * work.threads(), plan.cost() / Math.max(CHUNK_NANOS, rows.count() * ROW_START_NANOS));
            boundaries = Sampling.boundaries(a, b, plan.split(), truncation == null ? everything() : truncation, (int)
                    Math.min(chunks, MAX_CHUNKS));
        }
        if (boundaries.isEmpty()) {
            new Range(work).multiply(null, null, out);
        } else {
            runInChunks(boundaries, out);
        }
        return out.finish();
    }

    private void runInChunks(List<long[]> boundaries, TermWriter out) {
        ParallelWriter.run(out, boundaries.size() + 1, share -> {
            Range range = new Range(share);
            return (chunk, index) -> range.multiply(
                    index == 0 ? null : boundaries.get(index - 1),
                    index == boundaries.size() ? null : boundaries.get(index),
                    chunk);
        });
    }

    private long[] everything() {
        long[] ceiling = new long[a.packing.words()];
        Arrays.fill(ceiling, Long.MAX_VALUE);
        return ceiling;
    }

    /** One thread's scheduler and window. */
    private final class Range {
        private final Work share;
        private final Scheduler scheduler;
        private final Window window;
        private final long[] key = new long[a.packing.words()];

        Range(Work share) {
            this.share = share;
            this.scheduler =
                    new Scheduler(share, key.length, plan.split(), plan.type().rounds());
            this.window = plan.createWindow(share);
        }

        /** Appends the windows with keys from {@code first} down to just above {@code end}; null is no bound. */
        void multiply(long @Nullable [] first, long @Nullable [] end, TermWriter out) {
            Grid grid = scheduler.add(
                    Grid.byLeft(rows, 0, rows.count(), columns, 0, columns.count()),
                    first == null ? truncation : plan.split().ceiling(first));
            while (end == null ? !scheduler.isEmpty() : scheduler.compareTop(end) > 0) {
                scheduler.top(key);
                int count = scheduler.pop(key);
                window.open(key);
                window.add(scheduler.pairs(), count);
                window.drain(out);
                if (first == null && end == null && share.wantsProgress()) {
                    share.progress(scheduler.fractionDone(grid));
                }
            }
            scheduler.clear();
        }
    }
}

package org.polyheap.internal.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** A shape's lines of points along one axis, each as its length and its points' numbers, in batches for the kernel. Within a batch they go by length, so that its loops repeat and its lanes are full. */
final class Fibers {
    /** The most points in one call of the kernel. */
    static final int BATCH = 1 << 12;

    private final Shape shape;
    private final int axis;
    private final int[][] offsets;

    /** The address of each batch, and the end of the last. */
    private final List<Long> batches = new ArrayList<>();

    private long next;

    /** The fibers of the batch so far, the same in order, and by length how many words they take. */
    private final int[] pending;

    private final int[] sorted;
    private final int[] words;
    private int filled;

    /** Makes room for the fibers, which {@link #list} then fills on any thread. */
    Fibers(Work work, Shape shape, int axis) {
        this.shape = shape;
        this.axis = axis;
        this.offsets = new int[shape.degrees.length + 1][shape.degrees[axis] + 1];
        this.words = new int[shape.degrees[axis] + 2];
        this.pending = new int[(int) Math.min(BATCH, 2 * shape.size()) + words.length];
        this.sorted = new int[pending.length];
        // A listed fiber has two points or more, so the lengths add at most half.
        this.next = work.buffer(shape.degrees[axis] == 0 ? 0 : 6 * (long) shape.size())
                .address();
        batches.add(next);
    }

    void list(Work work) {
        listBefore(work, 0, shape.total, 0);
        if (filled > 0) {
            flush(work);
        }
    }

    int batchCount() {
        return batches.size() - 1;
    }

    /** Returns the address of a batch, which is the end of the one before. */
    long batch(int index) {
        return batches.get(index);
    }

    /** Lists the fibers for each choice of the exponents before the axis. */
    private void listBefore(Work work, int variable, int left, int start) {
        int length = shape.highest(variable, left) + 1;
        int position = start;
        for (int e = 0; e < length; position += shape.size(variable + 1, left - e), e++) {
            if (variable < axis) {
                listBefore(work, variable + 1, left - e, position);
            } else {
                offsets[axis + 1][e] = position;
            }
        }
        if (variable == axis) {
            listAfter(work, axis + 1, left, length);
        }
    }

    /** Lists the fibers for each choice of the exponents from a variable on; its offsets are where each point's choices start. */
    private void listAfter(Work work, int variable, int left, int length) {
        // A fiber of one point is left as it is by every step.
        if (length <= 1) {
            return;
        }
        if (variable == shape.degrees.length) {
            append(work, offsets[variable], length);
            return;
        }
        int[] following = offsets[variable + 1];
        System.arraycopy(offsets[variable], 0, following, 0, length);
        for (int e = 0; e <= shape.highest(variable, left); e++) {
            int shorter = Math.min(length, left - e + 1);
            listAfter(work, variable + 1, left - e, shorter);
            for (int i = 0; i < shorter; i++) {
                following[i] += shape.size(variable + 1, left - e - i);
            }
        }
    }

    private void append(Work work, int[] points, int length) {
        pending[filled] = length;
        System.arraycopy(points, 0, pending, filled + 1, length);
        filled += 1 + length;
        words[length] += 1 + length;
        if (filled >= BATCH) {
            flush(work);
        }
    }

    private void flush(Work work) {
        for (int length = 0, start = 0; length < words.length; length++) {
            start += words[length];
            words[length] = start - words[length];
        }
        for (int from = 0; from < filled; from += 1 + pending[from]) {
            int length = pending[from];
            System.arraycopy(pending, from, sorted, words[length], 1 + length);
            words[length] += 1 + length;
        }
        Mem.putInts(next, sorted, filled);
        next += 4L * filled;
        batches.add(next);
        Arrays.fill(words, 0);
        filled = 0;
        work.tick(BATCH);
    }
}

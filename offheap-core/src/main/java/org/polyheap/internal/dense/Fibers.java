package org.polyheap.internal.dense;

import java.util.ArrayList;
import java.util.List;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** A shape's lines of points along one axis, each as its length and its points' numbers, in batches for the kernel. */
final class Fibers {
    /** The most points in one call of the kernel. */
    static final int BATCH = 1 << 12;

    private final Shape shape;
    private final int axis;
    private final int[][] offsets;

    /** The address of each batch, and the end of the last. */
    private final List<Long> batches = new ArrayList<>();

    private long next;

    /** Makes room for the fibers, which {@link #list} then fills on any thread. */
    Fibers(Work work, Shape shape, int axis) {
        this.shape = shape;
        this.axis = axis;
        this.offsets = new int[shape.degrees.length + 1][shape.degrees[axis] + 1];
        // A listed fiber has two points or more, so the lengths add at most half.
        this.next = work.buffer(shape.degrees[axis] == 0 ? 0 : 6 * (long) shape.size())
                .address();
        batches.add(next);
    }

    void list(Work work) {
        listBefore(work, 0, shape.total, 0);
        if (next != batches.getLast()) {
            batches.add(next);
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
        Mem.putInt(next, length);
        Mem.putInts(next + 4, points, length);
        next += 4L * (1 + length);
        if (next - batches.getLast() >= 4 * BATCH) {
            batches.add(next);
            work.tick(BATCH);
        }
    }
}

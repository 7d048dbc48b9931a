package org.polyheap.internal.divide;

import org.jspecify.annotations.Nullable;
import org.polyheap.internal.heap.Blocks;
import org.polyheap.internal.heap.Grid;
import org.polyheap.internal.heap.Schedule;

/**
 * Schedules a growing quotient times a divisor's tail (Monagan and Pearce, "Sparse Polynomial Division Using a Heap",
 * section 3.1). The first quotient blocks are rows that move along the divisor. Once they are as many as the divisor's,
 * the divisor's blocks become rows that move along the rest of the quotient. So there are never more rows than twice the
 * shorter of the two has blocks.
 */
final class MinimalHeap {
    private final Schedule scheduler;
    private final Blocks quotient;
    private final int turn;
    private final int divisorEnd;
    private final Grid quotientRows;
    private final Grid divisorRows;

    /** Schedules the quotient's blocks from {@code first} on, skipping the products above a ceiling. */
    MinimalHeap(Schedule scheduler, Blocks quotient, int first, Blocks divisor, long @Nullable [] ceiling) {
        this.scheduler = scheduler;
        this.quotient = quotient;
        this.divisorEnd = divisor.count();
        this.turn = (int) Math.min(Integer.MAX_VALUE, first + (divisorEnd - 1L));
        int known = quotient.count();
        if (ceiling != null) {
            // A division may resume inside a window, where known blocks still meet the divisor's leading one.
            scheduler.add(Grid.byRight(quotient, first, known, divisor, 0, 1), ceiling);
        }
        quotientRows = scheduler.add(
                Grid.byLeft(quotient, first, Math.min(turn, known), divisor, 1, divisorEnd)
                        .growingTo(turn),
                ceiling);
        divisorRows =
                scheduler.add(Grid.byRight(quotient, turn, Math.max(turn, known), divisor, 1, divisorEnd), ceiling);
    }

    /** Takes in the quotient's new blocks. */
    void extend() {
        scheduler.extend(quotientRows, Math.min(turn, quotient.count()), divisorEnd);
        scheduler.extend(divisorRows, divisorEnd, Math.max(turn, quotient.count()));
    }
}

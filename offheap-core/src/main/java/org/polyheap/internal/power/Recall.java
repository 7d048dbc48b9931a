package org.polyheap.internal.power;

import org.polyheap.Algorithm;
import org.polyheap.internal.heap.Grid;
import org.polyheap.internal.heap.Operand;
import org.polyheap.internal.heap.Scheduler;
import org.polyheap.internal.heap.Split;
import org.polyheap.internal.work.Trace;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** Finds the earlier terms of a power whose products with the base's later terms have the next monomial. */
interface Recall {
    /** Up to this many terms in the base, a look at each costs less than a heap. */
    int FEW = 40;

    /** Takes the terms of the power, of which the first is known, and those of the base. */
    static Recall of(Work work, Operand known, Operand base, int words) {
        return words == 1 && base.count() <= FEW && work.algorithm() != Algorithm.HEAP && !Trace.COUNTING
                ? new Scanning(known, base)
                : new Heap(work, known, base, words);
    }

    /** Writes the next monomial, and returns the number of its products, or 0 at the end. */
    int next(long[] key);

    /** Returns the records of those products, laid out as {@link Scheduler#pairs}. */
    long[] pairs();

    /** Takes note of a new term of the power. */
    void extend();

    /** Through the scheduler's heap. */
    final class Heap implements Recall {
        private final Operand known;
        private final int terms;
        private final Scheduler scheduler;
        private final Grid grid;

        Heap(Work work, Operand known, Operand base, int words) {
            this.known = known;
            this.terms = base.count();
            this.scheduler = new Scheduler(work, words, Split.TERMS, false);
            this.grid = scheduler.add(Grid.byRight(known, 0, 1, base, 1, terms), null);
        }

        @Override
        public int next(long[] key) {
            if (scheduler.isEmpty()) {
                scheduler.clear();
                return 0;
            }
            scheduler.top(key);
            return scheduler.pop(key);
        }

        @Override
        public long[] pairs() {
            return scheduler.pairs();
        }

        @Override
        public void extend() {
            scheduler.extend(grid, terms, known.count());
        }
    }

    /** By a place in the power for each term of the base. */
    final class Scanning implements Recall {
        private final Operand known;
        private final Operand base;
        private final int[] places;
        private final long[] keys;
        private final long[] pairs;

        Scanning(Operand known, Operand base) {
            this.known = known;
            this.base = base;
            this.places = new int[base.count()];
            this.keys = new long[base.count()];
            this.pairs = new long[Scheduler.PAIR * base.count()];
        }

        @Override
        public int next(long[] key) {
            int count = known.count();
            long top = -1;
            for (int j = 1; j < places.length; j++) {
                keys[j] = places[j] < count ? Mem.getLong(base.record(j)) + Mem.getLong(known.record(places[j])) : -1;
                top = Math.max(top, keys[j]);
            }
            int found = 0;
            for (int j = 1; j < places.length && top >= 0; j++) {
                int matches = (int) (~(keys[j] - top) >>> 63);
                pairs[Scheduler.PAIR * found] = known.record(places[j]);
                pairs[Scheduler.PAIR * found + 2] = base.record(j);
                places[j] += matches;
                found += matches;
            }
            key[0] = top;
            return found;
        }

        @Override
        public long[] pairs() {
            return pairs;
        }

        @Override
        public void extend() {
            // Each call reads the count anew.
        }
    }
}

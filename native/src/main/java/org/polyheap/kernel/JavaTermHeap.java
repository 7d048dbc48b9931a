package org.polyheap.kernel;

/** The Java twin of the term heap's kernel, for the length of one call. */
final class JavaTermHeap {
    private final CellShape shape;
    private final long state;
    private final long entries;
    private final long nodes;
    private final long due;
    private long size;
    private long dueCount;
    private long steps;

    JavaTermHeap(CellShape shape, long state) {
        this.shape = shape;
        this.state = state;
        this.entries = Mem.getLong(state + HeapLayout.ENTRIES);
        this.nodes = Mem.getLong(state + HeapLayout.NODES);
        this.due = Mem.getLong(state + HeapLayout.DUE);
        this.size = Mem.getLong(state + HeapLayout.SIZE);
        this.dueCount = Mem.getLong(state + HeapLayout.DUE_COUNT);
    }

    int merge(long cells, long keys, int most) {
        long term = Mem.getLong(state + HeapLayout.TERM);
        long end = Mem.getLong(state + HeapLayout.TERMS_END);
        long stride = Long.BYTES * Mem.getLong(state + HeapLayout.TERM_WORDS);
        long status = HeapLayout.PAUSED;
        int count = 0;
        for (insertDue(); count < most && steps < HeapLayout.MOST_STEPS; insertDue(), steps++) {
            long given = term < end ? Mem.getLong(term + stride - Long.BYTES) : -1;
            long key = Math.max(top(), given);
            long cell = cells + 8L * shape.words() * count;
            if (key <= Mem.getLong(state + HeapLayout.FLOOR)
                    || (given == key
                            && !Products.load(shape.words(), term, cell, Mem.getLong(state + HeapLayout.BITS)))) {
                status = key <= Mem.getLong(state + HeapLayout.FLOOR) ? HeapLayout.FINISHED : HeapLayout.TOO_WIDE;
                break;
            }
            term += given == key ? stride : 0;
            while (top() == key) {
                walk(extract(), cell);
            }
            Mem.putLong(keys + 8L * count, key);
            count += Products.isZero(shape.words(), cell) ? 0 : 1;
        }
        Mem.putLong(state + HeapLayout.SIZE, size);
        Mem.putLong(state + HeapLayout.DUE_COUNT, 0);
        Mem.putLong(state + HeapLayout.TERM, term);
        Mem.putLong(state + HeapLayout.STEPS, steps);
        Mem.putLong(state + HeapLayout.STATUS, status);
        return count;
    }

    private void insertDue() {
        long leaders = Mem.getLong(state + HeapLayout.LEADERS);
        long shift = Mem.getLong(state + HeapLayout.LEADER_SHIFT);
        for (long i = 0; i != dueCount; i++) {
            int index = Mem.getInt(due + 4 * i);
            long entry = entry(index);
            long key = Mem.getLong(Mem.getLong(entry + HeapLayout.ROW))
                    + Mem.getLong(Mem.getLong(entry + HeapLayout.COLUMN));
            long slot = leaders + 4 * ((key * 0x9e3779b97f4a7c15L) >>> shift);
            long leader = entry(Mem.getInt(slot));
            if (Mem.getLong(leader + HeapLayout.KEY) == key) {
                Mem.putInt(entry + HeapLayout.NEXT, Mem.getInt(leader + HeapLayout.NEXT));
                Mem.putInt(leader + HeapLayout.NEXT, index);
            } else {
                Mem.putLong(entry + HeapLayout.KEY, key);
                Mem.putInt(entry + HeapLayout.NEXT, 0);
                Mem.putInt(slot, index);
                siftUp(++size, key, index);
            }
        }
        dueCount = 0;
    }

    private void walk(int first, long cell) {
        for (int index = first; index != 0; steps++) {
            long entry = entry(index);
            long row = Mem.getLong(entry + HeapLayout.ROW);
            long column = Mem.getLong(entry + HeapLayout.COLUMN);
            boolean swapped = Mem.getByte(entry + HeapLayout.SWAPPED) != 0;
            Products.add(shape, swapped ? column : row, swapped ? row : column, cell);
            column += swapped ? shape.leftBytes() : shape.rightBytes();
            Mem.putLong(entry + HeapLayout.COLUMN, column);
            long next = entry + HeapLayout.ENTRY_BYTES;
            int queued = Mem.getByte(next + HeapLayout.QUEUED);
            int below = (int) ((Mem.getLong(next + HeapLayout.COLUMN) - column) >>> 63) & ~queued;
            int again = (int) ((column - Mem.getLong(entry - HeapLayout.ENTRY_BYTES + HeapLayout.COLUMN)) >>> 63);
            Mem.putByte(next + HeapLayout.QUEUED, (byte) (queued | below));
            Mem.putInt(due + 4 * dueCount, index + 1);
            dueCount += below;
            Mem.putByte(entry + HeapLayout.QUEUED, (byte) again);
            Mem.putInt(due + 4 * dueCount, index);
            dueCount += again;
            index = Mem.getInt(entry + HeapLayout.NEXT);
        }
    }

    private int extract() {
        int first = index(1);
        long hole = 1;
        Mem.putLong(nodes + HeapLayout.NODE_BYTES * (size + 1), -1);
        for (long child = 2; child <= size; child = 2 * hole) {
            child += (key(child) - Math.max(0, key(child + 1))) >>> 63;
            set(hole, key(child), index(child));
            hole = child;
        }
        if (hole < size) {
            siftUp(hole, key(size), index(size));
        }
        size--;
        return first;
    }

    private void siftUp(long start, long key, int index) {
        long hole = start;
        for (; key(hole >> 1) < key; hole >>= 1) {
            set(hole, key(hole >> 1), index(hole >> 1));
        }
        set(hole, key, index);
    }

    private long top() {
        return size == 0 ? -1 : key(1);
    }

    private long entry(int index) {
        return entries + (long) HeapLayout.ENTRY_BYTES * index;
    }

    private long key(long node) {
        return Mem.getLong(nodes + HeapLayout.NODE_BYTES * node);
    }

    private int index(long node) {
        return Mem.getInt(nodes + HeapLayout.NODE_BYTES * node + Long.BYTES);
    }

    private void set(long node, long key, int index) {
        Mem.putLong(nodes + HeapLayout.NODE_BYTES * node, key);
        Mem.putInt(nodes + HeapLayout.NODE_BYTES * node + Long.BYTES, index);
    }
}

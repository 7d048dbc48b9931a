package org.polyheap.internal.heap;

import org.jspecify.annotations.Nullable;
import org.polyheap.internal.memory.Buffer;
import org.polyheap.internal.monomial.Words;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** Blocks that grow a term at a time: a factor as the kernels read it, or a quotient as it is found. */
public final class Operand extends Blocks {
    /** Blocks of several terms are assumed to be at most this many, until there are more. */
    private static final int FIRST_BLOCKS = 256;

    private final Work work;
    private final long blockMask;
    private final long positionMask;
    private Buffer recordBuffer;
    private @Nullable Buffer keyBuffer;
    private long used;
    private boolean open;
    private boolean shared;

    /** Starts an operand with room for this many terms. */
    public Operand(Work work, int words, Split split, int recordBytes, long terms) {
        super(
                recordBytes,
                keysAreRecords(words, split) ? recordBytes : Long.BYTES * (split.blockMask() == -1 ? words : words + 1),
                split.blockMask() == -1);
        this.work = work;
        this.blockMask = split.blockMask();
        this.positionMask = split.positionMask();
        this.recordBuffer = work.buffer(terms * recordBytes);
        this.records = recordBuffer.address();
        this.keys = records;
        if (!keysAreRecords(words, split)) {
            keyBuffer = work.buffer((single ? terms : Math.min(terms, FIRST_BLOCKS)) * keyStride + Long.BYTES);
            keys = keyBuffer.address() + Long.BYTES;
            Mem.putLong(keys - Long.BYTES, 0);
        }
    }

    /** Returns the address of the next record, for its coefficient to be written. */
    public long nextRecord() {
        if (used + recordBytes > recordBuffer.size()) {
            recordBuffer = grow(recordBuffer, used + recordBytes);
            records = recordBuffer.address();
            keys = keyBuffer == null ? records : keys;
        }
        return records + used;
    }

    /** Appends the record at {@link #nextRecord} with a monomial below all before it. */
    public void append(long[] monomial) {
        int last = monomial.length - 1;
        Mem.putLong(records + used, Long.compress(monomial[last], positionMask));
        used += recordBytes;
        if (keyBuffer == null) {
            count++;
            return;
        }
        if (single || !open || !continues(monomial)) {
            long end = (count + 1L) * keyStride + Long.BYTES;
            if (end > keyBuffer.size()) {
                keyBuffer = grow(keyBuffer, end);
                keys = keyBuffer.address() + Long.BYTES;
            }
            Words.write(monomial, monomial[last] & blockMask, key(count++));
            open = true;
        }
        if (!single) {
            Mem.putLong(key(count) - Long.BYTES, used);
        }
    }

    /** Ends the last block, as a scheduler or another thread is about to see it. */
    public void seal() {
        open = false;
    }

    /** Returns a view of the blocks so far that stays valid while more are added, for another thread. */
    public Blocks snapshot() {
        seal();
        shared = true;
        Blocks view = new Blocks(recordBytes, keyStride, single);
        view.records = records;
        view.keys = keys;
        view.count = count;
        return view;
    }

    private static boolean keysAreRecords(int words, Split split) {
        return words == 1 && split.blockMask() == -1 && split.positionMask() == -1;
    }

    private boolean continues(long[] monomial) {
        long key = key(count - 1);
        int last = monomial.length - 1;
        boolean same = Mem.getLong(key + 8L * last) == (monomial[last] & blockMask);
        for (int w = 0; same && w < last; w++) {
            same = Mem.getLong(key + 8L * w) == monomial[w];
        }
        return same;
    }

    /** Snapshots may still read a shared buffer, so it stays until the frame closes. */
    private Buffer grow(Buffer buffer, long needed) {
        if (!shared) {
            return buffer.grow(needed);
        }
        Buffer larger = work.buffer(2 * needed);
        Mem.move(buffer.address(), larger.address(), buffer.size());
        return larger;
    }
}

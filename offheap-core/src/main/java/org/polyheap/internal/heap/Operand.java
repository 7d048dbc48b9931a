package org.polyheap.internal.heap;

import org.polyheap.internal.memory.Buffer;
import org.polyheap.internal.monomial.Words;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** Blocks that grow a term at a time: a factor as the kernels read it, or a quotient as it is found. */
public final class Operand extends Blocks {
    private final Work work;
    private final Split split;
    private final int recordBytes;
    private Buffer recordBuffer;
    private Buffer blockBuffer;
    private long used;
    private boolean open;
    private boolean shared;

    /** Starts an operand with room for this many terms and blocks. */
    public Operand(Work work, int words, Split split, int recordBytes, long terms, long expectedBlocks) {
        super(words);
        this.work = work;
        this.split = split;
        this.recordBytes = recordBytes;
        this.recordBuffer = work.buffer(terms * recordBytes);
        this.blockBuffer = work.buffer((expectedBlocks + 1) * blockBytes);
        this.records = recordBuffer.address();
        this.blocks = blockBuffer.address();
        Mem.putLong(blocks, 0);
    }

    /** Returns the address of the next record, for its coefficient to be written. */
    public long nextRecord() {
        if (used + recordBytes > recordBuffer.size()) {
            recordBuffer = grow(recordBuffer, used, used + recordBytes);
            records = recordBuffer.address();
        }
        return records + used;
    }

    /** Appends the record at {@link #nextRecord} with a monomial below all before it. */
    public void append(long[] monomial) {
        int last = monomial.length - 1;
        Mem.putLong(records + used, Long.compress(monomial[last], split.positionMask()));
        long keyWord = monomial[last] & split.blockMask();
        if (!open || !continues(monomial, keyWord)) {
            long end = (count + 1L) * blockBytes + Long.BYTES;
            if (end > blockBuffer.size()) {
                blockBuffer = grow(blockBuffer, end - blockBytes, end);
                blocks = blockBuffer.address();
            }
            Words.write(monomial, key(count));
            Mem.putLong(key(count++) + 8L * last, keyWord);
            open = true;
        }
        used += recordBytes;
        Mem.putLong(blocks + (long) count * blockBytes, used);
    }

    /** Ends the last block, as a scheduler or another thread is about to see it. */
    public void seal() {
        open = false;
    }

    /** Returns a view of the blocks so far that stays valid while more are added, for another thread. */
    public Blocks snapshot() {
        seal();
        shared = true;
        Blocks view = new Blocks(keyBytes / Long.BYTES);
        view.records = records;
        view.blocks = blocks;
        view.count = count;
        return view;
    }

    private boolean continues(long[] monomial, long keyWord) {
        long key = key(count - 1);
        boolean same = Mem.getLong(key + keyBytes - Long.BYTES) == keyWord;
        for (int w = 0; same && w < monomial.length - 1; w++) {
            same = Mem.getLong(key + 8L * w) == monomial[w];
        }
        return same;
    }

    /** Snapshots may still read a shared buffer, so it stays until the frame closes. */
    private Buffer grow(Buffer buffer, long filled, long needed) {
        if (!shared) {
            return buffer.grow(needed);
        }
        Buffer larger = work.buffer(2 * needed);
        Mem.move(buffer.address(), larger.address(), filled);
        return larger;
    }
}

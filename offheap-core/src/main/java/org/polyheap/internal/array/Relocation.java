package org.polyheap.internal.array;

import org.jspecify.annotations.Nullable;
import org.polyheap.internal.memory.Buffer;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * Copies of an array whose limbs lie in one block. The block is copied whole and each head's pointer moves by the same distance,
 * so no coefficient is looked at.
 */
final class Relocation {
    /** The bytes between two checks of the limits. */
    private static final int STEP = 1 << 16;

    private Relocation() {}

    /**
     * Returns the terms times a monomial, or null if their limbs are scattered, are shared with others, or have gaps.
     *
     * @param shift the address of the monomial in the same packing, or 0 for 1
     */
    static @Nullable Terms shifted(Work work, Terms source, long shift) {
        long limbs = source.innerLimbs > 0 ? source.innerStart : source.limbs.soleSlab();
        long limbCount = source.innerLimbs > 0 ? source.innerLimbs : source.limbs.bytes() / 8 - source.limbs.spare();
        if (source.isZero() || (source.hasHeads() && (limbs == 0 || !source.tight || limbCount > Integer.MAX_VALUE))) {
            return null;
        }
        Terms copy = Terms.zero(work, source.domain, source.packing);
        long bytes = (long) source.count * source.stride;
        int words = source.stride / Long.BYTES;
        copy.innerLimbs = source.hasHeads() ? (int) limbCount : 0;
        copy.base = copy.array.ensure(bytes + 8L * copy.innerLimbs).address();
        copy.count = source.count;
        copy.innerStart = copy.base + bytes;
        copy.tight = true;
        try (Buffer offsets = work.buffer(source.stride)) {
            for (long w = 0; w < source.stride; w += Long.BYTES) {
                long offset =
                        w < source.monomialOffset || shift == 0 ? 0 : Mem.getLong(shift + w - source.monomialOffset);
                Mem.putLong(
                        offsets.address() + w,
                        w == Long.BYTES && source.hasHeads() ? copy.base + bytes - limbs : offset);
            }
            int step = STEP / source.stride + 1;
            for (int done = 0; done < source.count; done += Math.min(step, source.count - done)) {
                int count = Math.min(step, source.count - done);
                Pass.KERNELS.offset(source.at(done), copy.at(done), count, words, offsets.address());
                work.tick(count);
            }
        }
        for (long done = 0; done < 8L * copy.innerLimbs; done += STEP) {
            Mem.move(limbs + done, copy.base + bytes + done, Math.min(STEP, 8L * copy.innerLimbs - done));
            work.tick(Math.min(STEP, 8L * copy.innerLimbs - done) / 32);
        }
        copy.array.shrinkInPlace(bytes + 8L * copy.innerLimbs);
        return copy;
    }
}

package org.polyheap.internal.modular;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.LiveSegments;
import org.polyheap.kernel.Mem;

/**
 * The powers of a prime's root of unity and of its inverse, in Montgomery's form and bit-reversed order, so that block k splits
 * into blocks 2k and 2k + 1 at any level. A table is the start of every longer one.
 *
 * @param forward the address of the root's powers
 * @param backward that of its inverse's
 */
record Twiddles(long forward, long backward) {
    /** Making the tables would be much of a short product, so those of the first primes are kept for this many blocks. */
    private static final int KEPT_BLOCKS = 512;

    private static final int KEPT_PRIMES = 8;

    /** It is freed with this class, when the library is unloaded. */
    private static final MemorySegment KEPT = Arena.ofAuto().allocate(8L * KEPT_BLOCKS * KEPT_PRIMES, 64);

    private static final AtomicReferenceArray<@Nullable Twiddles> MADE = new AtomicReferenceArray<>(KEPT_PRIMES);

    static {
        if (Mem.CHECKED) {
            LiveSegments.add(KEPT);
        }
    }

    /** Returns the tables for a transform of so many blocks, which last as long as the current frame. */
    static Twiddles of(Work work, Prime prime, long blocks) {
        if (blocks > KEPT_BLOCKS || prime.index() >= KEPT_PRIMES) {
            return write(work, prime, blocks, work.buffer(8 * blocks).address());
        }
        Twiddles kept = MADE.get(prime.index());
        return kept != null ? kept : keep(work, prime);
    }

    /** The tables are made aside, so that no limit and no listener is met under the lock. */
    private static Twiddles keep(Work work, Prime prime) {
        Twiddles own =
                write(work, prime, KEPT_BLOCKS, work.buffer(8 * KEPT_BLOCKS).address());
        long address = KEPT.address() + 8L * KEPT_BLOCKS * prime.index();
        synchronized (MADE) {
            if (MADE.get(prime.index()) == null) {
                Mem.move(own.forward, address, 8 * KEPT_BLOCKS);
                MADE.set(prime.index(), new Twiddles(address, address + 4 * KEPT_BLOCKS));
            }
        }
        return own;
    }

    private static Twiddles write(Work work, Prime prime, long blocks, long address) {
        long root = prime.modulus().pow(prime.root(), (1L << Prime.ROOT_BITS) / blocks);
        writePowers(work, prime, root, address, blocks / 2);
        writePowers(work, prime, prime.modulus().pow(root, blocks - 1), address + 4 * blocks, blocks / 2);
        return new Twiddles(address, address + 4 * blocks);
    }

    private static void writePowers(Work work, Prime prime, long root, long table, long count) {
        Modulus modulus = prime.modulus();
        Mem.putLong(table, prime.radix());
        // Each half of the table is the part before it times a root of the next order.
        long[] roots = new long[Fields.bits(count)];
        roots[roots.length - 1] = root;
        for (int level = roots.length - 2; level >= 0; level--) {
            roots[level] = modulus.multiply(roots[level + 1], roots[level + 1]);
        }
        for (int level = 1; level < roots.length; level++) {
            long filled = 1L << (level - 1);
            Residues.combine(work, table + 8 * filled, table, table, filled, roots[level], 0, modulus);
        }
    }
}

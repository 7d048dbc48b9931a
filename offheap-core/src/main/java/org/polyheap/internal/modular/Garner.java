package org.polyheap.internal.modular;

import java.util.List;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Kernels;
import org.polyheap.kernel.Mem;
import org.polyheap.kernel.ModularKernels;

/** Turns residues modulo some primes into the integers nearest to zero that have them, by Garner's algorithm. */
public final class Garner {
    /** With more primes, this quadratic method would cost more than any other. */
    public static final int MAX_PRIMES = 256;

    private final int count;
    private final long constants;

    /** Prepares for these primes, in the current frame. It is one thread's. */
    public Garner(Work work, List<Prime> primes) {
        this.count = primes.size();
        this.constants = work.zeroed(8L * count * (4 + count));
        long[] places = new long[count];
        places[0] = 1;
        for (int i = 0; i < count; i++) {
            Prime prime = primes.get(i);
            Modulus modulus = prime.modulus();
            Mem.putLong(constants + 16L * i, prime.value());
            Mem.putLong(constants + 16L * i + 8, ModularKernels.inverse(prime.value()));
            for (int j = 0; j < i; j++) {
                places[j + 1] =
                        modulus.multiply(places[j], modulus.reduce(primes.get(j).value()));
            }
            long scale = i == 0 ? 0 : modulus.multiply(modulus.inverse(places[i]), prime.radixSquared());
            for (int j = 0; j <= i; j++) {
                Mem.putLong(
                        constants + 8L * (count * (2L + i) + j),
                        j == i ? scale : modulus.negate(modulus.multiply(places[j], scale)));
            }
            work.tick(4L * count);
        }
    }

    /** As {@link ModularKernels#reconstruct}. */
    public void reconstruct(long residues, long plane, int chunks, int cellCount, long cells, int words) {
        Kernels.active()
                .modular()
                .reconstruct(
                        count,
                        constants,
                        residues,
                        plane,
                        chunks,
                        cellCount,
                        cells,
                        words,
                        constants + 8L * count * (2 + count));
    }
}

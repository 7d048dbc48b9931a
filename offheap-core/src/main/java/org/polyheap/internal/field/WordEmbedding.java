package org.polyheap.internal.field;

import java.util.List;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.modular.Prime;
import org.polyheap.internal.modular.Residues;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** Residues of one word as their least integers, which come back from Garner's digits a row at a time. */
record WordEmbedding(Work work, Modulus modulus, List<Prime> primes) implements Embedding<Long> {
    /** The passes over this many residues of each prime stay in the first-level cache. */
    private static final int BATCH = 1024;

    @Override
    public double cost() {
        return primes.size() * (modulus.value() < 1L << 50 ? 0.6 : 4);
    }

    @Override
    public void spread(Row<Long> row, int count, long residues, Prime prime) {
        if (modulus.value() <= prime.value()) {
            Mem.move(row.base, residues, 8L * count);
        } else {
            Residues.reduce(work, residues, row.base, 1, 1, 1, count, prime.modulus());
        }
    }

    @Override
    public void gather(Row<Long> row, int count, long residues, long plane, long[] scales) {
        for (int done = 0; done < count; done += BATCH) {
            gatherBatch(row.at(done), Math.min(BATCH, count - done), residues + 8L * done, plane, scales);
        }
    }

    private void gatherBatch(long to, int count, long residues, long plane, long[] scales) {
        long place = 1;
        for (int i = 0; i < primes.size(); i++) {
            Modulus own = primes.get(i).modulus();
            long digits = residues + 8 * plane * i;
            long scale = scales[i];
            if (i == 0 && scale != 1) {
                Residues.combine(work, digits, digits, digits, count, scale, 0, own);
            }
            for (int j = 0; j < i; j++) {
                long inverse = primes.get(i).inverseOf(primes.get(j));
                Residues.combine(
                        work,
                        digits,
                        digits,
                        residues + 8 * plane * j,
                        count,
                        own.multiply(scale, inverse),
                        own.negate(inverse),
                        own);
                scale = 1;
            }
            // The first two digits go in one pass.
            if (i > 0 || primes.size() == 1) {
                Residues.combine(work, to, i <= 1 ? residues : to, digits, count, 1, i == 0 ? 0 : place, modulus);
            }
            place = modulus.multiply(place, modulus.reduce(own.value()));
        }
    }
}

package org.polyheap.internal.field;

import java.math.BigInteger;
import java.util.List;
import org.polyheap.internal.modular.Garner;
import org.polyheap.internal.modular.Prime;
import org.polyheap.internal.modular.Residues;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** Residues of several limbs as their least integers. A sum of products comes back as three elements' worth of limbs. */
record LimbEmbedding(LargePrimeField field, List<Prime> primes) implements Embedding<BigInteger> {
    private static final int BATCH_WORDS = 4096;

    @Override
    public double cost() {
        return primes.size() * (6 + 2.0 * field.limbs + primes.size()) + 3 * field.cost();
    }

    @Override
    public void spread(Row<BigInteger> row, int count, long residues, Prime prime) {
        Residues.reduce(
                field.work(), residues, row.base, field.limbs, field.limbs, field.limbs, count, prime.modulus());
    }

    @Override
    public void gather(Row<BigInteger> row, int count, long residues, long plane, long[] scales) {
        Work work = field.work();
        for (int i = 0; i < scales.length; i++) {
            long own = residues + 8 * plane * i;
            Residues.combine(
                    work, own, own, own, count, scales[i], 0, primes.get(i).modulus());
        }
        try (var _ = work.frame()) {
            Garner garner = new Garner(work, primes);
            int limbs = field.limbs;
            int batch = Math.max(1, BATCH_WORDS / limbs / primes.size());
            long cells = work.buffer(24L * limbs * batch).address();
            long radixCubed = field.scratch + field.bytes();
            Mem.copyWords(field.radixSquared, radixCubed, field.bytes());
            field.raise(radixCubed, 1);
            long[] places = {field.radix, field.radixSquared, radixCubed};
            for (int done = 0; done < count; done += batch) {
                int part = Math.min(batch, count - done);
                garner.reconstruct(residues + 8L * done, plane, 1, part, cells, 3 * limbs);
                for (int third = 0; third < places.length; third++) {
                    field.montgomery(
                            row.at(done),
                            limbs,
                            places[third],
                            0,
                            cells + 8L * limbs * third,
                            3 * limbs,
                            part,
                            third > 0);
                }
            }
        }
    }
}

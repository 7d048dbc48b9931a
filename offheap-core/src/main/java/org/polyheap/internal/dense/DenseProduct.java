package org.polyheap.internal.dense;

import java.util.Arrays;
import org.polyheap.Algorithm;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.array.Remapping;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.CellList;
import org.polyheap.internal.cell.CellType;
import org.polyheap.internal.cell.Cells;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Pipeline;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.CellShape;
import org.polyheap.kernel.Kernels;
import org.polyheap.kernel.Mem;

/** Runs a {@link DensePlan}: it multiplies modulo each prime, on several threads, and joins the images into terms. */
public final class DenseProduct {
    /** Below this estimated time, waking a helper gains nothing. */
    private static final double PARALLEL_FROM_NANOS = 500_000;

    /** The words of cells that are reconstructed at a time. */
    private static final int BATCH_WORDS = 2048;

    private final Work work;
    private final DensePlan plan;
    private final Terms a;
    private final Terms b;
    private final Scheme scheme;
    private final long aNumbers;
    private final long bNumbers;

    /** The distance in words from one prime's image to the next. */
    private final long plane;

    private final long images;

    private DenseProduct(Work work, DensePlan plan, Terms a, Terms b) {
        this.work = work;
        this.plan = plan;
        this.a = a;
        this.b = b;
        Shape shape = plan.shape();
        this.scheme = plan.algorithm() == Algorithm.KRONECKER
                ? Convolution.of((long) (shape.size() * plan.chunks()))
                : new Interpolation(work, shape);
        this.aNumbers = shape.numbers(work, a);
        this.bNumbers = shape.numbers(work, b);
        // One more cache line keeps images whose length is a power of two out of each other's cache sets.
        this.plane = scheme.length() + (-scheme.length() & 7) + 8;
        this.images = work.zeroed(8 * plane * plan.primes());
    }

    /** Returns the product of integers or residues, with sums that fit these cells. */
    public static Terms multiply(Work work, DensePlan plan, Terms a, Terms b, CellType type) {
        MonomialOrder order = a.packing.order();
        if (plan.algorithm() == Algorithm.KRONECKER || order == MonomialOrder.LEX) {
            return new DenseProduct(work, plan, a, b).run(a.packing, type);
        }
        int[] same = Remapping.toFront(a.packing.fields(), 0);
        DenseProduct inLex = new DenseProduct(
                work,
                plan,
                Remapping.variables(work, a, MonomialOrder.LEX, same),
                Remapping.variables(work, b, MonomialOrder.LEX, same));
        Packing lex = Packing.fitting(
                MonomialOrder.LEX,
                Arrays.stream(plan.shape().degrees).asLongStream().toArray());
        return Remapping.variables(work, inLex.run(lex, type), order, same);
    }

    private Terms run(Packing packing, CellType type) {
        if (work.threads() > 1 && plan.primes() > 1 && plan.cost() > PARALLEL_FROM_NANOS) {
            Pipeline.run(work, plan.primes(), Images::new, () -> {});
        } else {
            Images alone = new Images(work);
            for (int prime = 0; prime < plan.primes(); prime++) {
                work.progress((double) prime / plan.primes());
                alone.prepare(prime);
            }
        }
        return join(packing, type);
    }

    private Terms join(Packing packing, CellType type) {
        Cells cells = type.create(work);
        int words = type.shape().words();
        int batch = Math.clamp(BATCH_WORDS / Math.max(words, plan.primes() * plan.primes() / 16), 1, (int)
                plan.shape().size());
        long constants = Primes.constants(work, plan.primes());
        long scratch = work.buffer(16L * plan.primes()).address();
        long marks = work.zeroed(batch + 64L);
        CellList list = new CellList();
        list.cells = work.zeroed(8L * words * (batch + 8));
        list.indices = work.buffer(4L * (batch + 16)).address();
        list.lastWords = work.buffer(8L * batch).address();
        list.key = new long[1];
        Shape.Cursor cursor = plan.shape().new Cursor(packing);
        TermWriter out = new TermWriter(
                work, a.domain, packing, (long) Math.min(plan.shape().size(), (double) a.count() * b.count()), words);
        for (int end = (int) plan.shape().size(); end > 0; end -= batch) {
            int count = Math.min(batch, end);
            Kernels.active()
                    .modular()
                    .reconstruct(
                            plan.primes(),
                            constants,
                            images + 8L * (end - count) * plan.chunks(),
                            plane,
                            plan.chunks(),
                            count,
                            list.cells,
                            words,
                            scratch);
            cursor.list(list.lastWords + 8L * (count - 1), count);
            Mem.fill(marks, ((count - 1) >> CellShape.markShift(words)) + 1L, (byte) 1);
            cells.drain(list, 0, Kernels.active().collect(words, list.cells, marks, count - 1L, list.indices), out);
            work.tick(4L * BATCH_WORDS);
        }
        return out.finish();
    }

    /** One thread's part: whole primes. */
    private final class Images implements Pipeline.Worker<Integer> {
        private final Work share;
        private final long other;
        private boolean used;

        Images(Work share) {
            this.share = share;
            this.other = share.zeroed(8 * plane);
        }

        @Override
        public Integer prepare(int index) {
            Primes.Prime prime = Primes.get(index);
            long image = images + 8 * plane * index;
            if (used) {
                share.zero(other, 8 * plane);
            }
            used = true;
            load(a, aNumbers, image, prime.modulus(), scheme.scale(prime));
            load(b, bNumbers, other, prime.modulus(), 1);
            scheme.multiply(share, image, other, prime);
            return index;
        }

        @Override
        public void commit(int index, Integer prepared) {}

        private void load(Terms terms, long numbers, long image, Modulus modulus, long scale) {
            long companion = modulus.companion(scale);
            long negated = modulus.negate(scale);
            long negatedCompanion = modulus.companion(negated);
            boolean heads = terms.domain.heads() > 0;
            for (int i = 0; i < terms.count(); i++) {
                long x = terms.at(i);
                long place = image + 8L * plan.chunks() * Mem.getInt(numbers + 4L * i);
                int size = heads ? Heads.size(x) : 1;
                long limbs = heads ? Heads.limbs(x) : x;
                int length = Math.abs(size);
                long sign = size >> 31;
                long factor = scale ^ (sign & (scale ^ negated));
                long factorCompanion = companion ^ (sign & (companion ^ negatedCompanion));
                Mem.putLong(
                        place,
                        modulus.multiply(
                                length > 1 && plan.chunks() == 1
                                        ? modulus.reduceLimbs(limbs, length)
                                        : Mem.getLong(limbs),
                                factor,
                                factorCompanion));
                for (int k = 1; k < length && plan.chunks() > 1; k++) {
                    Mem.putLong(place + 8L * k, modulus.multiply(Mem.getLong(limbs + 8L * k), factor, factorCompanion));
                }
                share.tick(length);
            }
        }
    }
}

package org.polyheap.internal.univariate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.WordField;
import org.polyheap.internal.modular.Residues;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.EuclidLayout;
import org.polyheap.kernel.Mem;

/** Runs of Euclid's steps modulo a prime of one word, each in one call of a kernel. */
final class WordSteps {
    /** Below this degree the steps cost less one by one. */
    static final int LEAST_DEGREE = 4;

    /** The most coefficients that one call passes over, which keeps it short. */
    private static final int MOST_COEFFICIENTS = 1 << 17;

    private WordSteps() {}

    /**
     * As {@link RowKernels#remainders}, on polynomials over a {@link WordField}.
     *
     * @param offset what the trail adds to each degree
     */
    static <E> int take(WordField field, List<Poly<E>> rows, int stop, @Nullable ResultantTrail<E> trail, int offset) {
        Work work = field.work();
        int length = rows.getFirst().degree() + 1;
        int room = length;
        long total = 0;
        for (int i = 0; i < rows.size(); i++) {
            room = i < 2 ? room : Math.max(room, rows.get(i).degree() + 2 + length - stop);
            total += rows.get(i).degree() + 1;
        }
        int most = Math.clamp(2L * MOST_COEFFICIENTS / total, 1, length - stop + 1);
        long logOffset = (long) EuclidLayout.ROW_BYTES * rows.size();
        long scratchOffset = logOffset + (long) EuclidLayout.STEP_BYTES * most;
        try (var _ = work.frame()) {
            long state = work.aligned(scratchOffset + EuclidLayout.scratchBytes(rows.size(), room));
            for (int i = 0; i < rows.size(); i++) {
                long row = state + (long) EuclidLayout.ROW_BYTES * i;
                Mem.putLong(row, rows.get(i).coefficients.base);
                Mem.putLong(row + EuclidLayout.LENGTH, rows.get(i).degree() + 1L);
            }
            int steps = Residues.KERNELS.remainders(
                    state, rows.size(), stop, most, state + logOffset, state + scratchOffset, room, field.modulus());
            for (int i = 0; i < rows.size(); i++) {
                rows.get(i)
                        .normalize(
                                (int) Mem.getLong(state + (long) EuclidLayout.ROW_BYTES * i + EuclidLayout.LENGTH) - 1);
            }
            Field<E> elements = rows.getFirst().field;
            for (int i = 0; i < steps && trail != null; i++) {
                long step = state + logOffset + (long) EuclidLayout.STEP_BYTES * i;
                trail.step(
                        (int) Mem.getLong(step) + offset,
                        (int) Mem.getLong(step + EuclidLayout.DIVISOR_DEGREE) + offset,
                        elements.valueOf(Mem.getLong(step + EuclidLayout.DIVISOR_LEAD)),
                        elements.valueOf(Mem.getLong(step + EuclidLayout.SCALE)));
            }
            work.tick(steps * (8 + total / 8));
            return steps;
        }
    }
}

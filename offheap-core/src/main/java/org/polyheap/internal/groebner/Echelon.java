package org.polyheap.internal.groebner;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.field.WordField;
import org.polyheap.internal.memory.Buffer;
import org.polyheap.internal.memory.Limbs;
import org.polyheap.internal.work.Pipeline;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.LaneKernels;
import org.polyheap.kernel.Mem;

/**
 * The linear algebra of one matrix modulo one prime. Each thread reduces rows eight at a time. Most rows
 * reduce to zero, so unless the result must be certain, random sums of a group of rows stand for them, until enough sums
 * vanish (Monagan and Pearce, "A Compact Parallel Implementation of F4"). It lives in one frame.
 */
final class Echelon<E> {
    /** A group is wrongly taken to be exhausted with a chance below 2 to the minus this. */
    private static final int CERTAINTY_BITS = 50;

    private static final int FIRST_GROUP = 32;
    private static final int LARGEST_GROUP = 512;

    /** Below this many entries, a block is too quick to share out. */
    private static final long PARALLEL_FROM = 1 << 15;

    /** A row without its leading entry, which is 1. */
    record Pivot(int column, long columns, long coefficients, int length) {}

    /** The rows that gave new pivots, if they were reduced as they are, and the columns of those. */
    final List<Symbolic.Multiple> useful = new ArrayList<>();

    final List<Integer> fresh = new ArrayList<>();

    private final Field<E> field;
    private final Work work;
    private final Basis basis;
    private final Symbolic matrix;
    private final long pivots;
    private final Limbs room;
    private final List<Lanes> lanes = new ArrayList<>();
    private final Buffer dense;

    /** Guards the pivots, the next row and the size of the next group, while threads reduce rows. */
    private final ReentrantLock lock = new ReentrantLock();

    private int next;
    private int groupSize;

    Echelon(Field<E> field, Basis basis, Symbolic matrix) {
        this.field = field;
        this.work = field.work();
        this.basis = basis;
        this.matrix = matrix;
        this.pivots = work.zeroed((long) LaneKernels.ROW_BYTES * matrix.width());
        this.room = work.own(new Limbs(work.budget()));
        this.dense = work.buffer(0);
        long entries = 0;
        for (Symbolic.Multiple pivot : matrix.pivots) {
            Lanes.describe(
                    place(pivot.column(0)), pivot.columns + 4, coefficients(pivot) + field.bytes(), pivot.length - 1);
            entries += pivot.length;
        }
        for (int i = entries < PARALLEL_FROM ? 1 : work.threads(); i > 0; i--) {
            lanes.add(new Lanes(
                    work,
                    matrix.width(),
                    field.bytes(),
                    field instanceof WordField words ? List.of(words.modulus()) : List.of()));
        }
    }

    Pivot pivot(int column) {
        return new Pivot(column, Mem.getLong(place(column)), Mem.getLong(place(column) + 8), (int)
                Mem.getLong(place(column) + 16));
    }

    /** Finds the new pivots. With no source of randomness, every row is reduced. */
    void reduceRows(@Nullable SplittableRandom random) {
        int needed = Math.ceilDiv(CERTAINTY_BITS, field.size().bitLength() - 1);
        boolean sums = random != null && needed < Lanes.COUNT - 1;
        long seed = random == null ? 0 : random.nextLong();
        groupSize = sums ? FIRST_GROUP : Lanes.COUNT;
        Pipeline.each(work, true, Math.min(lanes.size(), Math.ceilDiv(matrix.rows.size(), groupSize)), (share, i) -> {
            try (var _ = share.frame()) {
                new Reducer(share == work ? field : field.in(share), lanes.get(i), new SplittableRandom(seed + i))
                        .run(sums ? needed : 0);
            }
        });
    }

    /** One thread's reductions. It sweeps with its own copy of the pivots, which it brings up to date under the lock. */
    private final class Reducer {
        private final Field<E> own;
        private final Lanes block;
        private final SplittableRandom random;
        private final long table;
        private int known = -1;

        Reducer(Field<E> own, Lanes block, SplittableRandom random) {
            this.own = own;
            this.block = block;
            this.random = random;
            this.table = lanes.size() == 1
                    ? pivots
                    : own.work()
                            .buffer((long) LaneKernels.ROW_BYTES * matrix.width())
                            .address();
        }

        /** Takes groups until none is left, each until so many of its sums have vanished. */
        void run(int needed) {
            for (List<Symbolic.Multiple> rows = locked(this::nextGroup);
                    !rows.isEmpty();
                    rows = locked(this::nextGroup)) {
                List<Symbolic.Multiple> group = rows;
                int rank = 0;
                int zeros = 0;
                do {
                    load(own, block, group, random);
                    block.sweep(own, table);
                    int found = locked(() -> commit(group));
                    rank += found;
                    zeros += Lanes.COUNT - found;
                } while (group.size() > Lanes.COUNT && rank < group.size() && zeros < needed);
                // A group wastes part of its last block, and a large one makes dense rows of sparse ones.
                int size = 2 * rank > group.size()
                        ? group.size() / 2
                        : rank < 3 * Lanes.COUNT ? 2 * group.size() : group.size();
                locked(() -> groupSize = needed == 0 ? Lanes.COUNT : Math.clamp(size, Lanes.COUNT, LARGEST_GROUP));
            }
        }

        private List<Symbolic.Multiple> nextGroup() {
            update();
            own.work().progress((double) next / matrix.rows.size());
            int from = next;
            next = Math.min(matrix.rows.size(), from + groupSize);
            return matrix.rows.subList(from, next);
        }

        private int commit(List<Symbolic.Multiple> group) {
            if (update()) {
                block.sweep(own, table);
            }
            int rank = takePivots(block, group);
            update();
            return rank;
        }

        /** Copies the pivots that are new to this thread, and returns whether there were any. */
        private boolean update() {
            if (known < 0 && table != pivots) {
                Mem.move(pivots, table, (long) LaneKernels.ROW_BYTES * matrix.width());
            }
            boolean any = known < fresh.size();
            for (known = Math.max(0, known); known < fresh.size(); known++) {
                long place = place(fresh.get(known));
                Mem.copyWords(place, table + (place - pivots), LaneKernels.ROW_BYTES);
            }
            return any;
        }
    }

    private <R> R locked(Supplier<R> step) {
        lock.lock();
        try {
            return step.get();
        } finally {
            lock.unlock();
        }
    }

    private void load(Field<E> own, Lanes target, List<Symbolic.Multiple> rows, SplittableRandom random) {
        Row<E> factors = own.rowAt(target.factors);
        for (int i = 0; i < rows.size(); i++) {
            for (int lane = 0; lane < Lanes.COUNT; lane++) {
                factors.set(lane, rows.size() > Lanes.COUNT ? own.random(random) : lane == i ? own.one() : own.zero());
            }
            Symbolic.Multiple row = rows.get(i);
            target.add(
                    own,
                    row.columns,
                    coefficients(row),
                    row.length,
                    row.polynomial < basis.generators ? 0 : row.column(0));
        }
    }

    /** Brings a block's rows to echelon form, makes pivots of those that are not zero, and returns their number. */
    private int takePivots(Lanes source, List<Symbolic.Multiple> rows) {
        int width = source.foundCount;
        Row<E> block = transposed(source);
        int rank = 0;
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            int start = lane * width;
            int lead = 0;
            while (lead < width && block.isZero(start + lead)) {
                lead++;
            }
            if (lead == width) {
                continue;
            }
            block.scale(start + lead, width - lead, field.inverse(block.get(start + lead)));
            for (int other = start + width; other < Lanes.COUNT * width; other += width) {
                if (!block.isZero(other + lead)) {
                    block.addMultiple(
                            other + lead, block, start + lead, width - lead, field.negate(block.get(other + lead)));
                }
            }
            store(source.found(lead), source, block.from(start), lead + 1);
            fresh.add(source.found(lead));
            useful.add(rows.get(Math.min(lane, rows.size() - 1)));
            rank++;
        }
        return rank;
    }

    /** Takes the columns that a sweep left out of the lanes, as a row for each lane. */
    private Row<E> transposed(Lanes source) {
        long bytes = field.bytes();
        long width = source.foundCount;
        long block = dense.grow(Lanes.COUNT * bytes * width + 8).address();
        for (int i = 0; i < width; i++) {
            long cell = source.cell(source.found(i));
            for (long lane = 0; lane < Lanes.COUNT; lane++) {
                Mem.copyWords(cell + bytes * lane, block + bytes * (lane * width + i), bytes);
            }
        }
        work.tick(4 * width);
        source.clear();
        return field.rowAt(block);
    }

    /** Makes the entries of a row from one on a column's pivot. */
    private void store(int column, Lanes source, Row<E> row, int from) {
        long bytes = field.bytes();
        long most = (long) source.foundCount - from;
        long columns = room.reserve(most / 2 + 1 + most * bytes / 8);
        long coefficients = columns + 8 * (most / 2 + 1);
        long length = 0;
        for (int i = from; i < source.foundCount; i++) {
            if (bytes == 8 ? Mem.getLong(row.base + 8L * i) != 0 : !row.isZero(i)) {
                Mem.putInt(columns + 4 * length, source.found(i));
                Mem.copyWords(row.base + bytes * i, coefficients + bytes * length++, bytes);
            }
        }
        room.advance(coefficients + bytes * length);
        Lanes.describe(place(column), columns, coefficients, (int) length);
        work.tick(most);
    }

    /** Reduces the pivots of some columns by all others. The last come first, so that each is reduced by finished ones. */
    void reducePivots(List<Integer> descending) {
        for (int from = 0; from < descending.size(); from += Lanes.COUNT * lanes.size()) {
            List<Integer> round =
                    descending.subList(from, Math.min(descending.size(), from + Lanes.COUNT * lanes.size()));
            Pipeline.each(work, true, Math.ceilDiv(round.size(), Lanes.COUNT), (share, i) -> {
                try (var _ = share.frame()) {
                    Field<E> own = share == work ? field : field.in(share);
                    Row<E> factors = own.rowAt(lanes.get(i).factors);
                    for (int lane = 0; lane < Lanes.COUNT && Lanes.COUNT * i + lane < round.size(); lane++) {
                        Pivot pivot = pivot(round.get(Lanes.COUNT * i + lane));
                        factors.clear(0, Lanes.COUNT);
                        factors.set(lane, own.one());
                        lanes.get(i).add(own, pivot.columns, pivot.coefficients, pivot.length, pivot.column);
                    }
                    lanes.get(i).sweep(own, pivots);
                }
            });
            for (int i = 0; Lanes.COUNT * i < round.size(); i++) {
                Row<E> block = transposed(lanes.get(i));
                for (int lane = 0; lane < Lanes.COUNT && Lanes.COUNT * i + lane < round.size(); lane++) {
                    store(
                            round.get(Lanes.COUNT * i + lane),
                            lanes.get(i),
                            block.from(lane * lanes.get(i).foundCount),
                            0);
                }
            }
        }
    }

    private long place(int column) {
        return pivots + (long) LaneKernels.ROW_BYTES * column;
    }

    private long coefficients(Symbolic.Multiple row) {
        return basis.entries.get(row.polynomial).coefficients.address();
    }
}

package org.polyheap.internal.groebner;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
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
 * The linear algebra of one matrix modulo one prime. Rows are reduced eight at a time, a block on each thread. Most rows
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

    /** Rows that random sums stand for. */
    private static final class Group {
        final List<Symbolic.Multiple> rows;
        int rank;
        int zeros;

        Group(List<Symbolic.Multiple> rows) {
            this.rows = rows;
        }
    }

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
        List<Group> active = new ArrayList<>();
        int size = sums ? FIRST_GROUP : Lanes.COUNT;
        for (int next = 0; next < matrix.rows.size() || !active.isEmpty(); ) {
            work.progress((double) next / matrix.rows.size());
            for (;
                    active.size() < lanes.size() && next < matrix.rows.size();
                    next += active.getLast().rows.size()) {
                active.add(new Group(matrix.rows.subList(next, Math.min(matrix.rows.size(), next + size))));
            }
            long seed = random == null ? 0 : random.nextLong();
            Pipeline.each(work, true, active.size(), (share, i) -> {
                try (var _ = share.frame()) {
                    Field<E> own = share == work ? field : field.in(share);
                    load(own, lanes.get(i), active.get(i).rows, new SplittableRandom(seed + i));
                    lanes.get(i).sweep(own, pivots);
                }
            });
            int known = fresh.size();
            for (int i = 0; i < active.size(); i++) {
                Group group = active.get(i);
                if (fresh.size() > known) {
                    lanes.get(i).sweep(field, pivots);
                }
                int rank = takePivots(lanes.get(i), group.rows);
                group.rank += rank;
                group.zeros += group.rows.size() <= Lanes.COUNT || group.rank == group.rows.size()
                        ? needed
                        : Lanes.COUNT - rank;
                if (sums && group.zeros >= needed) {
                    // A group wastes part of its last block, and a large one makes dense rows of sparse ones.
                    size = Math.clamp(
                            2 * group.rank > group.rows.size()
                                    ? size / 2
                                    : group.rank < 3 * Lanes.COUNT ? 2 * size : size,
                            Lanes.COUNT,
                            LARGEST_GROUP);
                }
            }
            active.removeIf(group -> group.zeros >= needed);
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

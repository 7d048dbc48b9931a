package org.polyheap.internal.groebner;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.polyheap.internal.memory.Limbs;
import org.polyheap.internal.memory.Resource;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * What one run of F4 did that mattered: for each matrix, the rows that gave new pivots, the pivots that those can meet, and
 * the results' columns (Traverso, "Groebner trace algorithms"). Other primes need no pairs, no monomials and no useless rows.
 */
final class Script {
    final List<Step> steps = new ArrayList<>();

    /** A row's polynomial, and the address of its columns with the leading one first. */
    record Line(int polynomial, long columns, int length) {
        int lead() {
            return Mem.getInt(columns);
        }
    }

    /**
     * One matrix.
     *
     * @param leads the column of the pivot that each row gives
     * @param results descending; they become the next polynomials
     */
    record Step(int width, List<Line> pivots, List<Line> rows, List<Integer> leads, List<Line> results) {}

    /** Records a matrix, and returns the memory that must be kept for it. */
    Resource record(
            Work work, Symbolic matrix, Echelon<?> echelon, List<Symbolic.Multiple> wanted, List<Integer> columns) {
        Limbs room = work.own(new Limbs(work.budget()));
        boolean[] met = new boolean[matrix.width()];
        List<Line> rows =
                echelon.useful.stream().map(row -> copy(work, room, row, met)).toList();
        wanted.forEach(pivot -> met[pivot.column(0)] = true);
        List<Line> pivots = new ArrayList<>();
        for (Symbolic.Multiple pivot : matrix.pivots.stream()
                .sorted(Comparator.comparingInt(each -> each.column(0)))
                .toList()) {
            if (met[pivot.column(0)]) {
                pivots.add(copy(work, room, pivot, met));
            }
        }
        List<Line> results = new ArrayList<>();
        for (int column : columns) {
            Echelon.Pivot pivot = echelon.pivot(column);
            long copy = take(room, pivot.length() + 1);
            Mem.putInt(copy, column);
            Mem.move(pivot.columns(), copy + 4, 4L * pivot.length());
            results.add(new Line(-1, copy, pivot.length() + 1));
        }
        steps.add(new Step(matrix.width(), pivots, rows, List.copyOf(echelon.fresh), results));
        return room;
    }

    private static Line copy(Work work, Limbs room, Symbolic.Multiple row, boolean[] met) {
        long copy = take(room, row.length);
        Mem.move(row.columns, copy, 4L * row.length);
        for (int i = 0; i < row.length; i++) {
            met[row.column(i)] = true;
        }
        work.tick(row.length);
        return new Line(row.polynomial, copy, row.length);
    }

    private static long take(Limbs room, int columns) {
        long address = room.reserve(columns / 2 + 1L);
        room.advance(address + 8 * (columns / 2 + 1L));
        return address;
    }
}

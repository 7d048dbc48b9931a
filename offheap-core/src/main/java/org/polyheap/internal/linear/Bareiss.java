package org.polyheap.internal.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.polyheap.Algorithm;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.RingDivision;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.work.Choice;
import org.polyheap.internal.work.Work;

/**
 * A determinant by fraction-free elimination, in which each entry is a minor. A row that does not meet a pivot would only be
 * multiplied by it and divided by the one before, so it waits until it is needed (Lee and Saunders, "Fraction free Gaussian
 * elimination for sparse matrices").
 */
final class Bareiss {
    private Bareiss() {}

    static void offer(Square square, Choice<Terms> choice) {
        choice.offer(
                Algorithm.ELIMINATION,
                square.eliminationCost(square.updates()),
                () -> determinant(square.algebra(), square.matrix().copy()));
    }

    private static Terms determinant(Algebra algebra, Table<Terms> table) {
        Work work = algebra.work();
        RingDivision dividing = new RingDivision(algebra);
        try (Owner.Frame frame = work.frame()) {
            Terms last = algebra.one();
            // For each open row, the pivot of the last step that changed it.
            Map<Integer, Terms> divisors = new TreeMap<>();
            for (int row = 0; row < table.height(); row++) {
                divisors.put(row, last);
            }
            List<Table.Place> pivots = new ArrayList<>();
            while (!divisors.isEmpty()) {
                work.progress(Math.pow((double) pivots.size() / table.height(), 3));
                Table.Place pivot = table.pivot(work, divisors.keySet(), 0, table.width(), Terms::count);
                if (pivot == null) {
                    return frame.keep(algebra.zero());
                }
                pivots.add(pivot);
                Map<Integer, Terms> source = table.rows().get(pivot.row());
                Terms behind = Objects.requireNonNull(divisors.remove(pivot.row()));
                Terms previous = last;
                source.replaceAll((_, entry) ->
                        behind == previous ? entry : dividing.exact(algebra.multiply(entry, previous), behind));
                last = Objects.requireNonNull(source.remove(pivot.column()));
                for (Map.Entry<Integer, Terms> open : divisors.entrySet()) {
                    Map<Integer, Terms> row = table.rows().get(open.getKey());
                    Terms factor = row.remove(pivot.column());
                    if (factor != null) {
                        update(algebra, row, last, source, algebra.negate(factor), open.setValue(last));
                    }
                }
                divisors.forEach((row, divisor) -> {
                    frame.keep(divisor);
                    table.rows().get(row).values().forEach(frame::keep);
                });
                frame.retain(last);
            }
            return frame.keep(Table.sign(pivots) > 0 ? last : algebra.negate(last));
        }
    }

    private static void update(
            Algebra algebra,
            Map<Integer, Terms> row,
            Terms pivot,
            Map<Integer, Terms> source,
            Terms factor,
            Terms divisor) {
        Terms zero = algebra.zero();
        source.keySet().forEach(column -> row.putIfAbsent(column, zero));
        row.replaceAll((column, entry) -> {
            try (Owner.Frame frame = algebra.work().frame()) {
                Terms sum = algebra.add(
                        algebra.multiply(pivot, entry), algebra.multiply(factor, source.getOrDefault(column, zero)));
                return frame.keep(new RingDivision(algebra).exact(sum, divisor));
            }
        });
        row.values().removeIf(Terms::isZero);
    }
}

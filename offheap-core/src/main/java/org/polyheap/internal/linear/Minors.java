package org.polyheap.internal.linear;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.RingSums;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.work.Choice;
import org.polyheap.internal.work.Work;

/**
 * A determinant by expansion: the minors of the first rows give those of one row more, with no division, and with an entry
 * as one operand of every product (Gentleman and Johnson, "Analysis of algorithms, a case study: determinants of matrices with
 * polynomial entries"). Only the sets of columns that can be completed are kept, so a band takes few.
 */
final class Minors {
    /** The most minors of one order. */
    private static final int MOST = 1 << 18;

    private static final double CALL = 800;

    private final Algebra algebra;
    private final Work work;
    private final Table<Terms> matrix;

    /** For each row, the columns that no later one has an entry in. */
    private final List<BitSet> closed = new ArrayList<>();

    private Minors(Algebra algebra, Table<Terms> matrix) {
        this.algebra = algebra;
        this.work = algebra.work();
        this.matrix = matrix;
        BitSet unused = new BitSet();
        unused.set(0, matrix.width());
        for (Map<Integer, Terms> row : matrix.rows().reversed()) {
            closed.addFirst((BitSet) unused.clone());
            row.keySet().forEach(unused::clear);
        }
    }

    static void offer(Square square, Choice<Terms> choice) {
        Minors minors = new Minors(square.algebra(), square.matrix());
        Sizes sizes = square.sizes();
        double cost = 0;
        Set<BitSet> level = Set.of(new BitSet());
        for (int row = 0; row < minors.matrix.height(); row++) {
            Set<BitSet> next = new HashSet<>();
            double each = CALL + sizes.minor(row) * sizes.entryTerms() * (8 + sizes.productCost(1));
            for (BitSet columns : level) {
                for (int column : minors.matrix.rows().get(row).keySet()) {
                    BitSet larger = minors.extended(columns, row, column);
                    if (larger != null) {
                        next.add(larger);
                        cost += each;
                    }
                }
                if (next.size() > MOST || !choice.wants(Algorithm.MINORS, cost)) {
                    return;
                }
            }
            level = next;
        }
        choice.offer(Algorithm.MINORS, cost, minors::determinant);
    }

    private @Nullable BitSet extended(BitSet columns, int row, int column) {
        work.tick(16);
        if (columns.get(column)) {
            return null;
        }
        BitSet larger = (BitSet) closed.get(row).clone();
        larger.andNot(columns);
        larger.clear(column);
        if (!larger.isEmpty()) {
            return null;
        }
        larger.or(columns);
        larger.set(column);
        return larger;
    }

    private Terms determinant() {
        try (Owner.Frame frame = work.frame()) {
            Map<BitSet, Terms> level = Map.of(new BitSet(), algebra.one());
            for (int row = 0; row < matrix.height(); row++) {
                work.progress(Math.pow((double) row / matrix.height(), 3));
                Map<BitSet, List<List<Terms>>> sums = new LinkedHashMap<>();
                for (Map.Entry<Integer, Terms> entry : matrix.rows().get(row).entrySet()) {
                    List<Terms> signed = List.of(entry.getValue(), algebra.negate(entry.getValue()));
                    for (Map.Entry<BitSet, Terms> minor : level.entrySet()) {
                        BitSet larger = extended(minor.getKey(), row, entry.getKey());
                        if (larger != null) {
                            List<List<Terms>> pairs =
                                    sums.computeIfAbsent(larger, _ -> List.of(new ArrayList<>(), new ArrayList<>()));
                            pairs.get(0)
                                    .add(signed.get(minor.getKey()
                                                    .get(entry.getKey(), matrix.width())
                                                    .cardinality()
                                            % 2));
                            pairs.get(1).add(minor.getValue());
                        }
                    }
                }
                Map<BitSet, Terms> next = new LinkedHashMap<>();
                sums.forEach((columns, pairs) ->
                        next.put(columns, new RingSums(algebra).sumOfProducts(pairs.get(0), pairs.get(1))));
                next.values().removeIf(Terms::isZero);
                next.values().forEach(frame::keep);
                frame.retain();
                level = next;
            }
            return frame.keep(
                    level.isEmpty() ? algebra.zero() : level.values().iterator().next());
        }
    }
}

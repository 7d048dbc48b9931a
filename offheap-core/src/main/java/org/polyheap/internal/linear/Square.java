package org.polyheap.internal.linear;

import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.work.Work;

/** A square matrix of polynomials over Z or modulo a prime, perhaps with more columns beside it. */
record Square(Algebra algebra, Table<Terms> matrix, Sizes sizes) {
    Square(Algebra algebra, Table<Terms> matrix) {
        this(algebra, matrix, new Sizes(algebra.work(), matrix, algebra.space().variables()));
    }

    /** Returns the same for another share of the work. */
    Square in(Work work) {
        return new Square(new Algebra(work, algebra.space()), matrix, sizes);
    }

    int order() {
        return matrix.height();
    }

    /** Returns, for each step of an elimination that limits fill, how many entries change if none cancels. */
    long[] updates() {
        Table<Terms> pattern = matrix.copy();
        long[] updates = new long[order()];
        Set<Integer> open = IntStream.range(0, order()).boxed().collect(Collectors.toCollection(TreeSet::new));
        for (int step = 0; step < order(); step++) {
            long left = (long) order() - step;
            if (open.stream().mapToLong(row -> pattern.rows().get(row).size()).sum() > 0.7 * (double) (left * left)) {
                for (; step < order(); step++) {
                    updates[step] = (order() - step - 1L) * (matrix.width() - step - 1);
                }
                break;
            }
            Table.Place pivot = pattern.pivot(algebra.work(), open, 0, order(), _ -> 1);
            if (pivot == null) {
                break;
            }
            open.remove(pivot.row());
            Map<Integer, Terms> source = pattern.rows().get(pivot.row());
            source.remove(pivot.column());
            for (int row : open) {
                if (pattern.rows().get(row).remove(pivot.column()) != null) {
                    pattern.rows().get(row).putAll(source);
                    updates[step] += source.size();
                }
            }
        }
        return updates;
    }

    /** Returns the rough nanoseconds of an elimination on polynomials, whose entries are minors. */
    double eliminationCost(long[] updates) {
        double cost = 0;
        for (int step = 0; step < updates.length; step++) {
            double terms = sizes.minor(step + 1);
            cost += (updates[step] + 1.0) * (4000 + 3 * terms * Math.min(terms, 1e4) * sizes.productCost(step + 1));
        }
        return cost;
    }
}

package org.polyheap.internal.linear;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.work.Work;

/** The entries of a matrix by rows, each row a map from its columns to the entries that are not zero. */
public record Table<T>(List<NavigableMap<Integer, T>> rows, int width) {
    /** An entry has a node and a boxed column in each of the three tables that an elimination keeps. */
    static final long BYTES_PER_ENTRY = 3 * 56;

    /** Takes entries row by row, and leaves out those that fail a test. */
    public static <T> Table<T> of(List<T> entries, int width, Predicate<T> kept) {
        List<NavigableMap<Integer, T>> rows = new ArrayList<>();
        for (int i = 0; i < entries.size(); i++) {
            if (i % width == 0) {
                rows.add(new TreeMap<>());
            }
            if (kept.test(entries.get(i))) {
                rows.getLast().put(i % width, entries.get(i));
            }
        }
        return new Table<>(rows, width);
    }

    int height() {
        return rows.size();
    }

    /** Returns a table with rows of its own. */
    Table<T> copy() {
        return new Table<>(
                rows.stream().<NavigableMap<Integer, T>>map(TreeMap::new).toList(), width);
    }

    /** The place of a pivot. */
    record Place(int row, int column) {}

    /**
     * Returns the entry, in some rows and a range of columns, whose elimination costs least: Markowitz's count of the entries
     * that it changes, times its own weight. It is null if there is none with a finite weight.
     */
    @Nullable
    Place pivot(Work work, Collection<Integer> open, int from, int to, ToDoubleFunction<T> weight) {
        int[] counts = new int[to - from];
        for (int row : open) {
            rows.get(row).subMap(from, to).keySet().forEach(column -> counts[column - from]++);
        }
        Place best = null;
        double least = Double.POSITIVE_INFINITY;
        for (int row : open) {
            for (Map.Entry<Integer, T> entry : rows.get(row).subMap(from, to).entrySet()) {
                double changes = (rows.get(row).size() - 1.0) * (counts[entry.getKey() - from] - 1);
                double cost = changes + 1 >= least ? least : (changes + 1) * weight.applyAsDouble(entry.getValue());
                if (cost < least) {
                    least = cost;
                    best = new Place(row, entry.getKey());
                }
            }
            work.tick(8L + rows.get(row).size());
        }
        return best;
    }

    /** Returns the sign of the permutation that takes the pivots' rows to their columns. */
    static int sign(List<Place> pivots) {
        int[] target = new int[pivots.size()];
        pivots.forEach(pivot -> target[pivot.row] = pivot.column);
        return sign(target);
    }

    /** Returns the sign of a permutation, which it destroys. */
    static int sign(int[] target) {
        int sign = 1;
        for (int i = 0; i < target.length; i++) {
            for (; target[i] != i; sign = -sign) {
                int next = target[target[i]];
                target[target[i]] = target[i];
                target[i] = next;
            }
        }
        return sign;
    }
}

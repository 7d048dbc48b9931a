package org.polyheap.internal.linear;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.ratio.Ratio;
import org.polyheap.internal.ratio.Ratios;
import org.polyheap.internal.work.Work;

/**
 * Gauss's elimination on quotients. Each entry stays in lowest terms, so rows that do not meet a pivot stay as they are,
 * and the earlier pivots, which are the bases of the denominators, cancel by division. It owns a frame.
 */
final class Gauss {
    final Table<Ratio> table;
    final List<Table.Place> pivots = new ArrayList<>();

    /** The rows that hold no pivot. */
    final Set<Integer> open = new TreeSet<>();

    private final Ratios ratios;
    private final Work work;
    private final Owner.Frame frame;

    /**
     * Eliminates below pivots in the first columns.
     *
     * @param inOrder whether each pivot must be in the first column that has one, and not where it causes least fill
     */
    Gauss(Ratios ratios, Table<Ratio> matrix, int columns, boolean inOrder) {
        this.ratios = ratios;
        this.work = ratios.algebra.work();
        this.table = matrix.copy();
        this.frame = work.frame();
        IntStream.range(0, table.height()).forEach(open::add);
        for (int column = 0; column < columns; column++) {
            work.progress(Math.pow((double) column / columns, 3));
            Table.Place pivot = table.pivot(
                    work, open, inOrder ? column : 0, inOrder ? column + 1 : columns, ratio -> (double) ratio.size());
            if (pivot != null) {
                open.remove(pivot.row());
                pivots.add(pivot);
                clear(pivot, open);
            } else if (!inOrder) {
                break;
            }
        }
    }

    /** Eliminates above the pivots too, and makes each of them 1. */
    void reduce() {
        for (int k = pivots.size() - 1; k >= 0; k--) {
            Table.Place pivot = pivots.get(k);
            NavigableMap<Integer, Ratio> row = table.rows().get(pivot.row());
            Ratio lead = Objects.requireNonNull(row.remove(pivot.column()));
            // The later rows are complete, so each entry of this one is a single sum.
            Map<Integer, List<Ratio>> addends = new TreeMap<>();
            for (Table.Place later : pivots.subList(k + 1, pivots.size())) {
                Ratio factor = row.remove(later.column());
                if (factor != null) {
                    Ratio negated = ratios.negate(factor);
                    table.rows().get(later.row()).forEach((column, entry) -> {
                        if (column != later.column()) {
                            addends.computeIfAbsent(column, _ -> new ArrayList<>())
                                    .add(ratios.multiply(negated, entry));
                        }
                    });
                }
            }
            row.forEach((column, entry) ->
                    addends.computeIfAbsent(column, _ -> new ArrayList<>()).add(entry));
            addends.forEach((column, list) -> put(row, column, ratios.divide(ratios.sum(list), lead)));
            row.put(pivot.column(), ratios.one());
            sweep();
        }
    }

    private void clear(Table.Place pivot, Collection<Integer> targets) {
        NavigableMap<Integer, Ratio> source = table.rows().get(pivot.row());
        Ratio lead = ratios.negate(Objects.requireNonNull(source.get(pivot.column())));
        for (int target : targets) {
            NavigableMap<Integer, Ratio> row = table.rows().get(target);
            Ratio entry = row.remove(pivot.column());
            if (entry == null || source.size() == 1) {
                continue;
            }
            try (Owner.Frame inner = work.frame()) {
                Ratio factor = ratios.divide(entry, lead);
                source.forEach((column, value) -> {
                    if (column != pivot.column()) {
                        Ratio product = ratios.multiply(factor, value);
                        Ratio old = row.get(column);
                        put(row, column, old == null ? product : ratios.add(old, product));
                    }
                });
                row.values().forEach(value -> value.keep(inner));
            }
        }
        sweep();
    }

    private static void put(Map<Integer, Ratio> row, int column, Ratio value) {
        if (value.isZero()) {
            row.remove(column);
        } else {
            row.put(column, value);
        }
    }

    private void sweep() {
        for (Map<Integer, Ratio> row : table.rows()) {
            row.values().forEach(value -> value.keep(frame));
            work.tick(1L + row.size());
        }
        frame.close();
    }
}

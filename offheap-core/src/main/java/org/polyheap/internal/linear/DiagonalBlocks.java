package org.polyheap.internal.linear;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.work.Work;

/**
 * The block triangular form of a square matrix (Duff and Reid, "An implementation of Tarjan's algorithm for the block
 * triangularization of a matrix"). Each column is matched with a row that has an entry in it. Column c then depends on the other
 * columns of its row, and the blocks are the sets that depend on each other. Neither search recurses, as a chain may be long.
 *
 * @param rowOf the row of each column
 * @param columns those of each block; a block's rows have entries only in its own columns and those of earlier blocks
 */
@SuppressWarnings("ArrayRecordComponent")
record DiagonalBlocks(int[] rowOf, List<int[]> columns) {
    /** Takes the first columns, as many as there are rows, or returns null if their zeros alone make them singular. */
    static @Nullable DiagonalBlocks of(Work work, Table<?> matrix) {
        int order = matrix.height();
        int[][] entries = new int[order][];
        Arrays.setAll(
                entries,
                row -> matrix.rows().get(row).headMap(order).keySet().stream()
                        .mapToInt(column -> column)
                        .toArray());
        int[] rowOf = new int[order];
        int[] columnOf = new int[order];
        Arrays.fill(rowOf, -1);
        Arrays.fill(columnOf, -1);
        for (int row = 0; row < order; row++) {
            if (!match(work, entries, row, rowOf, columnOf)) {
                return null;
            }
        }
        return new DiagonalBlocks(rowOf, components(work, entries, rowOf));
    }

    /** Returns the sign that the matching brings to the determinant. */
    int sign() {
        return Table.sign(rowOf.clone());
    }

    /** Finds a column for one more row, by a breadth-first search through the rows that could give theirs up. */
    private static boolean match(Work work, int[][] entries, int start, int[] rowOf, int[] columnOf) {
        Map<Integer, Integer> reachedFrom = new HashMap<>();
        ArrayDeque<Integer> open = new ArrayDeque<>(List.of(start));
        while (!open.isEmpty()) {
            int row = open.remove();
            work.tick(8L * entries[row].length);
            for (int column : entries[row]) {
                if (rowOf[column] >= 0) {
                    continue;
                }
                for (int free = column, taker = row; free >= 0; taker = reachedFrom.getOrDefault(free, -1)) {
                    int given = columnOf[taker];
                    rowOf[free] = taker;
                    columnOf[taker] = free;
                    free = given;
                }
                return true;
            }
            for (int column : entries[row]) {
                if (reachedFrom.putIfAbsent(column, row) == null) {
                    open.add(rowOf[column]);
                }
            }
        }
        return false;
    }

    /** Tarjan's search, which finishes a block only after all that it depends on. */
    private static List<int[]> components(Work work, int[][] entries, int[] rowOf) {
        int order = rowOf.length;
        List<int[]> blocks = new ArrayList<>();
        // A column's place on the stack, from 1, and the lowest place that it reaches; a finished column reaches none.
        int[] place = new int[order];
        int[] lowest = new int[order];
        int[] next = new int[order];
        int[] stack = new int[order];
        int height = 0;
        ArrayDeque<Integer> path = new ArrayDeque<>();
        for (int root = 0; root < order; root++) {
            if (place[root] == 0) {
                path.push(root);
            }
            while (!path.isEmpty()) {
                int column = path.element();
                int[] needed = entries[rowOf[column]];
                work.tick(4);
                if (place[column] == 0) {
                    stack[height++] = column;
                    place[column] = height;
                    lowest[column] = height;
                }
                if (next[column] < needed.length && place[needed[next[column]]] == 0) {
                    path.push(needed[next[column]]);
                } else if (next[column] < needed.length) {
                    lowest[column] = Math.min(lowest[column], lowest[needed[next[column]++]]);
                } else if (lowest[path.pop()] == place[column]) {
                    int[] block = Arrays.copyOfRange(stack, place[column] - 1, height);
                    height -= block.length;
                    for (int member : block) {
                        lowest[member] = Integer.MAX_VALUE;
                    }
                    Arrays.sort(block);
                    blocks.add(block);
                }
            }
        }
        return blocks;
    }
}

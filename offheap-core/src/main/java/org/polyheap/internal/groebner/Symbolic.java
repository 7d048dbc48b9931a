package org.polyheap.internal.groebner;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.polyheap.internal.array.KeySort;
import org.polyheap.internal.memory.Limbs;
import org.polyheap.internal.monomial.Words;
import org.polyheap.internal.work.Pipeline;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * The shape of one matrix of F4. Its rows are multiples of polynomials, and each monomial in them that a lead divides gets
 * one more row as its pivot. The columns with pivots come first, and each kind descends. It lives in one frame.
 */
final class Symbolic {
    /** The entries that are looked up between two additions of new monomials, by several threads. */
    private static final int BATCH = 1 << 22;

    private static final int PARALLEL_FROM = 1 << 16;
    private static final int PARTS = 8;

    /** A multiple of a polynomial. */
    static final class Multiple {
        final int polynomial;
        final int length;

        /** The address of its 32-bit columns, the leading one first. */
        final long columns;

        private final long[] factor;
        private int missing;

        Multiple(int polynomial, int length, long columns, long[] factor) {
            this.polynomial = polynomial;
            this.length = length;
            this.columns = columns;
            this.factor = factor;
        }

        int column(int term) {
            return Mem.getInt(columns + 4L * term);
        }
    }

    final List<Multiple> pivots = new ArrayList<>();

    /** The rows that are to be reduced. */
    final List<Multiple> rows = new ArrayList<>();

    private final Basis basis;
    private final Work work;
    private final int words;
    private final MonomialTable table;
    private final Limbs room;
    private final long scratch;
    private final BitSet hasPivot = new BitSet();
    private final List<Multiple> all = new ArrayList<>();

    /** By column, the number of its monomial. */
    private long numbers;

    Symbolic(Basis basis) {
        this.basis = basis;
        this.work = basis.work;
        this.words = basis.packing.words();
        this.table = new MonomialTable(work, words);
        this.room = work.own(new Limbs(work.budget()));
        this.scratch = work.buffer(8L * words).address();
    }

    int width() {
        return table.count();
    }

    long entries() {
        return all.stream().mapToLong(row -> row.length).sum();
    }

    /** Returns the address of a column's monomial. */
    long monomial(int column) {
        return table.at(Mem.getInt(numbers + 4L * column));
    }

    /** Adds a generator as a row. */
    void addGenerator(int polynomial) {
        rows.add(multiple(polynomial, new long[words]));
    }

    /** Returns the number of a monomial, which is added if it is new. */
    int number(long[] exponents) {
        Words.write(basis.pack(exponents), scratch);
        return table.add(scratch, new long[words]);
    }

    /** Adds the multiple of a member that has a monomial as its lead: as that one's pivot if it has none yet, and otherwise as a row. */
    Multiple add(int member, int number) {
        Basis.Entry entry = basis.entries.get(basis.generators + member);
        long[] factor = new long[words];
        for (int w = 0; w < words; w++) {
            factor[w] = Mem.getLong(table.at(number) + 8L * w) - Mem.getLong(entry.monomials.address() + 8L * w);
            if (((factor[w] + entry.bounds[w]) & basis.packing.guards(w)) != 0) {
                throw new Basis.Overflow();
            }
        }
        Multiple multiple = multiple(basis.generators + member, factor);
        (hasPivot.get(number) ? rows : pivots).add(multiple);
        hasPivot.set(number);
        return multiple;
    }

    private Multiple multiple(int polynomial, long[] factor) {
        int length = basis.entries.get(polynomial).count;
        long columns = room.reserve(length / 2 + 1L);
        room.advance(columns + 8 * (length / 2 + 1L));
        all.add(new Multiple(polynomial, length, columns, factor));
        work.tick(16);
        return all.getLast();
    }

    /** Adds pivots until every monomial that needs one has it, and then numbers the columns. */
    void close() {
        for (int listed = 0, searched = 0; listed < all.size(); ) {
            while (listed < all.size()) {
                listed = list(listed);
            }
            int first = searched;
            int[] divisors = divisors(first, table.count());
            searched = table.count();
            for (int i = 0; i < divisors.length; i++) {
                if (divisors[i] >= 0) {
                    add(divisors[i], first + i);
                }
            }
        }
        table.seal();
        renumber();
        rows.sort(Comparator.comparingInt(row -> -row.column(0)));
    }

    /** Finds the monomials of some rows from one on, and returns the next. */
    private int list(int from) {
        int to = from;
        long entries = 0;
        // While the table is small most monomials are new, and only one thread can add them.
        for (long most = work.threads() == 1 ? 0 : Math.min(BATCH, 32L * table.count());
                to < all.size() && entries <= most;
                to++) {
            entries += all.get(to).length;
        }
        each(
                all.subList(from, to),
                entries,
                row -> row.missing = table.find(source(row), row.length, row.factor, row.columns));
        for (Multiple row : all.subList(from, to)) {
            if (row.missing > 0) {
                table.complete(source(row), row.length, row.factor, row.columns, row.missing);
                work.tick(row.length / 4 + 4L * row.missing);
            }
        }
        return to;
    }

    private long source(Multiple row) {
        return basis.entries.get(row.polynomial).monomials.address();
    }

    private void each(List<Multiple> some, long entries, Consumer<Multiple> step) {
        int parts = entries < PARALLEL_FROM || work.threads() == 1 ? 1 : PARTS * work.threads();
        Pipeline.each(work, true, parts, (share, part) -> {
            for (int i = (int) ((long) some.size() * part / parts); i < (long) some.size() * (part + 1) / parts; i++) {
                step.accept(some.get(i));
                share.tick(some.get(i).length);
            }
        });
    }

    /** Returns, for a range of monomials, a member whose lead divides each that has no pivot, or -1. */
    private int[] divisors(int from, int to) {
        int[] divisors = new int[to - from];
        long cost = 16L + basis.leads.minimalCount() / 8;
        int parts = cost * divisors.length < 4 * PARALLEL_FROM || work.threads() == 1 ? 1 : PARTS * work.threads();
        Pipeline.each(work, true, parts, (share, part) -> {
            long[] exponents = new long[basis.ordering.variables()];
            for (int i = (int) ((long) divisors.length * part / parts);
                    i < (long) divisors.length * (part + 1) / parts;
                    i++, share.tick(cost)) {
                divisors[i] = hasPivot.get(from + i)
                        ? -1
                        : basis.leads.divisor(basis.exponents(table.at(from + i), exponents));
            }
        });
        return divisors;
    }

    private void renumber() {
        int width = table.count();
        numbers = work.buffer(4L * width).address();
        try (var _ = work.frame()) {
            long entries = work.buffer((long) KeySort.ENTRY * width).address();
            long columns = work.buffer(4L * width).address();
            KeySort sort = new KeySort(work);
            for (int word = words - 1; word >= 0; word--) {
                for (long i = 0; i < width; i++) {
                    long number = word == words - 1 ? i : Mem.getLong(entries + KeySort.ENTRY * i + 8);
                    Mem.putLong(entries + KeySort.ENTRY * i, Mem.getLong(table.at((int) number) + 8L * word));
                    Mem.putLong(entries + KeySort.ENTRY * i + 8, number);
                }
                sort.sort(entries, width);
            }
            for (int i = 0, left = 0, right = pivots.size(); i < width; i++) {
                int number = (int) Mem.getLong(entries + (long) KeySort.ENTRY * i + 8);
                int column = hasPivot.get(number) ? left++ : right++;
                Mem.putInt(columns + 4L * number, column);
                Mem.putInt(numbers + 4L * column, number);
            }
            each(all, entries(), row -> {
                for (long at = row.columns, end = at + 4L * row.length; at < end; at += 4) {
                    Mem.putInt(at, Mem.getInt(columns + 4L * Mem.getInt(at)));
                }
            });
        }
    }
}

package org.polyheap.internal.multiply;

import java.util.List;
import java.util.stream.IntStream;
import org.polyheap.Algorithm;
import org.polyheap.SizeLimitException;
import org.polyheap.internal.array.KeySort;
import org.polyheap.internal.array.ParallelWriter;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.Cells;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.heap.Operand;
import org.polyheap.internal.heap.Split;
import org.polyheap.internal.memory.Buffer;
import org.polyheap.internal.monomial.Words;
import org.polyheap.internal.work.Choice;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.CellShape;
import org.polyheap.kernel.Mem;

/**
 * Multiplies scattered terms whose monomials take several words, where no window gathers more than one product and a heap
 * mispredicts at every level. It lists the products of a range of monomials and sorts them by keys of one word, each of which
 * packs as many fields as their bounds allow. Only products that tie go on to the next key.
 */
final class SortedProduct {
    /** The products of a chunk, which should stay in cache while they are sorted. */
    private static final int CHUNK = 1 << 14;

    /** A chunk searches every row for its start, so it should have this many products for each. */
    private static final int PRODUCTS_PER_ROW = 12;

    /** Terms between two checks of the room and the limits. */
    private static final int LONE_STEP = 256;

    private static final int MAX_CHUNKS = 1 << 14;
    private static final int SAMPLES_PER_CHUNK = 4;

    /** Rough nanoseconds, fitted to the comparison's shapes. */
    private static final double PRODUCT = 22;

    private static final double KEY_WORD = 3;
    private static final double SETUP = 20_000;

    private final Multiplicands factors;
    private final Terms a;
    private final Terms b;
    private final Operand rows;
    private final Operand columns;
    private final int keyWords;

    /** Each term's keys, which add as the monomials do. */
    private final long rowKeys;

    private final long columnKeys;

    private SortedProduct(Multiplicands factors) {
        this.factors = factors;
        this.a = factors.a();
        this.b = factors.b();
        Cells cells = factors.type().create(factors.work());
        this.rows = cells.encode(a, 1, Split.TERMS, true);
        this.columns = cells.encode(b, 1, Split.TERMS, false);
        int[] ends = groups(factors.bounds());
        this.keyWords = ends.length;
        this.rowKeys = keys(a, ends);
        this.columnKeys = keys(b, ends);
    }

    static void offer(Multiplicands f, Choice<Terms> choice) {
        int words = f.a().packing.words();
        if (words == 1 || f.limit() >= 0 || f.type().rounds() || f.products() > (double) MAX_CHUNKS * chunkSize(f)) {
            return;
        }
        double cost = SETUP
                + f.products() * (PRODUCT + KEY_WORD * words + 2 * f.type().productCost())
                + (double) f.b().count() * f.bounds().length;
        choice.offer(Algorithm.SORTED, cost, () -> new SortedProduct(f).run());
    }

    private static double chunkSize(Multiplicands f) {
        return Math.max(CHUNK, (double) PRODUCTS_PER_ROW * f.a().count());
    }

    /** Returns where the fields of each key end. */
    private static int[] groups(long[] bounds) {
        IntStream.Builder ends = IntStream.builder();
        long room = Long.MAX_VALUE;
        for (int f = 0; f < bounds.length; f++) {
            if (room <= bounds[f]) {
                ends.add(f);
                room = Long.MAX_VALUE;
            }
            room /= bounds[f] + 1;
        }
        return ends.add(bounds.length).build().toArray();
    }

    private long keys(Terms terms, int[] ends) {
        Work work = factors.work();
        long keys = work.buffer(8L * keyWords * terms.count()).address();
        long[] fields = new long[factors.bounds().length];
        for (int i = 0; i < terms.count(); i++, work.tick(fields.length)) {
            terms.packing.unpack(terms.monomial(i), fields);
            for (int k = 0, f = 0; k < keyWords; k++) {
                long key = 0;
                for (; f < ends[k]; f++) {
                    key = key * (factors.bounds()[f] + 1) + fields[f];
                }
                Mem.putLong(keys + 8 * ((long) keyWords * i + k), key);
            }
        }
        return keys;
    }

    private Terms run() {
        Work work = factors.work();
        TermWriter out = new TermWriter(
                work,
                a.domain,
                a.packing,
                (long) factors.products(),
                factors.type().shape().words());
        int wanted = (int) Math.ceil(factors.products() / chunkSize(factors));
        List<long[]> cuts = wanted == 1
                ? List.of()
                : Sampling.boundaries(
                        a, b, Split.TERMS, Multiplicands.ceiling(a.packing, -1), wanted, SAMPLES_PER_CHUNK);
        if (work.threads() > 1 && cuts.size() > 1) {
            ParallelWriter.run(out, cuts.size() + 1, share -> new Sorter(share, cuts)::write);
        } else {
            Sorter sorter = new Sorter(work, cuts);
            for (int chunk = 0; chunk <= cuts.size(); chunk++) {
                work.progress(chunk / (cuts.size() + 1.0));
                sorter.write(out, chunk);
            }
        }
        return out.finish();
    }

    /** One thread's list of products. An entry is a key, and then a row and a column in the halves of one word. */
    private final class Sorter {
        private final Work work;
        private final List<long[]> cuts;
        private final Cells cells;
        private final long cell;
        private final KeySort sort;
        private final Buffer entries;

        /** Each row's first column that is not above the cut before chunk {@link #next}. */
        private final int[] starts = new int[a.count()];

        private final int[] ends = new int[a.count()];
        private int next;

        Sorter(Work work, List<long[]> cuts) {
            this.work = work;
            this.cuts = cuts;
            this.cells = factors.type().create(work);
            this.cell = work.zeroed(8L * cells.shape.words());
            this.sort = new KeySort(work);
            this.entries = work.buffer(0);
        }

        /** Appends the terms of a chunk. A thread's chunks come in order. */
        void write(TermWriter out, int chunk) {
            if (chunk > next) {
                advance(starts, chunk - 1);
            }
            System.arraycopy(starts, 0, ends, 0, starts.length);
            long count = advance(ends, chunk);
            if (count > TermWriter.MAX_TERMS) {
                throw new SizeLimitException("more than 2^31 products have nearly the same monomial");
            }
            long first = entries.grow(KeySort.ENTRY * count).address();
            long entry = first;
            for (int row = 0; row < starts.length; row++) {
                long key = Mem.getLong(rowKeys + 8L * keyWords * row);
                for (int column = starts[row]; column < ends[row]; column++, entry += KeySort.ENTRY) {
                    Mem.putLong(entry, key + Mem.getLong(columnKeys + 8L * keyWords * column));
                    Mem.putLong(entry + 8, (long) row << Integer.SIZE | column);
                }
                work.tick(1L + ends[row] - starts[row]);
                starts[row] = ends[row];
            }
            next = chunk + 1;
            order(first, entry, 0);
            sum(first, entry, out);
        }

        /** Moves each row past its products above a cut, and returns how many it passed. */
        private long advance(int[] places, int cut) {
            long passed = 0;
            for (int row = 0, most = b.count(); row < places.length && most > 0; row++, work.tick(8)) {
                int low = cut == cuts.size() ? most : places[row];
                int high = low;
                for (long step = 2; high < most && isAbove(row, high, cut); step *= 2) {
                    low = high + 1;
                    high = (int) Math.min(most, high + step);
                }
                while (low < high) {
                    int middle = (low + high) >>> 1;
                    if (isAbove(row, middle, cut)) {
                        low = middle + 1;
                    } else {
                        high = middle;
                    }
                }
                passed += low - places[row];
                places[row] = low;
                most = low;
            }
            return passed;
        }

        private boolean isAbove(int row, int column, int cut) {
            return Words.compareProduct(a.monomial(row), b.monomial(column), cuts.get(cut)) > 0;
        }

        /** Sorts entries that tie on all earlier keys. It leaves the key -1 in each that has the monomial of the one before. */
        private void order(long from, long to, int firstLevel) {
            int level = firstLevel;
            while (level > 0 && level < keyWords && !rekey(from, to, level)) {
                level++;
            }
            if (level == keyWords) {
                for (long entry = from + KeySort.ENTRY; entry < to; entry += KeySort.ENTRY) {
                    Mem.putLong(entry, -1);
                }
                return;
            }
            sort.sort(from, (int) ((to - from) / KeySort.ENTRY));
            for (long start = from, end; start < to; start = end) {
                end = start + KeySort.ENTRY;
                while (end < to && Mem.getLong(end) == Mem.getLong(start)) {
                    end += KeySort.ENTRY;
                }
                if (end - start > KeySort.ENTRY) {
                    order(start, end, level + 1);
                }
            }
        }

        /** Gives entries their keys of a level, and returns whether those differ. */
        private boolean rekey(long from, long to, int level) {
            long differences = 0;
            for (long entry = from; entry < to; entry += KeySort.ENTRY, work.tick(1)) {
                long pair = Mem.getLong(entry + 8);
                long key = Mem.getLong(rowKeys + 8 * (keyWords * (pair >>> Integer.SIZE) + level))
                        + Mem.getLong(columnKeys + 8 * ((long) keyWords * (int) pair + level));
                Mem.putLong(entry, key);
                differences |= key ^ Mem.getLong(from);
            }
            return differences != 0;
        }

        private void sum(long from, long to, TermWriter out) {
            boolean small = a.domain instanceof Integers
                    && cells.shape.kind() == CellShape.Kind.SIGNED
                    && cells.shape.words() == 1;
            for (long entry = from; entry < to; ) {
                long stop = Math.min(to - KeySort.ENTRY, entry + (long) KeySort.ENTRY * LONE_STEP);
                entry = sumMonomial(small ? writeLone(entry, stop, out) : entry, to, out);
            }
        }

        /** Writes products of small integers while each has its monomial to itself, and returns the next entry. */
        private long writeLone(long from, long to, TermWriter out) {
            long count = (to - from) / KeySort.ENTRY;
            long term = out.reserve(count);
            long limb = out.limbs.reserve(count);
            long stride = out.stride;
            long left = a.monomial(0);
            long right = b.monomial(0);
            long leftValues = rows.record(0) + Long.BYTES;
            long rightValues = columns.record(0) + Long.BYTES;
            long entry = from;
            for (; entry != to && Mem.getLong(entry + KeySort.ENTRY) >= 0; entry += KeySort.ENTRY) {
                long pair = Mem.getLong(entry + 8);
                long row = pair >>> Integer.SIZE;
                long column = (int) pair;
                long product = Mem.getLong(leftValues + 16 * row) * Mem.getLong(rightValues + 16 * column);
                Mem.putLong(limb, Math.abs(product));
                Mem.putLong(term, (product >> 63 | 1) << Integer.SIZE | 1);
                Mem.putLong(term + 8, limb);
                addMonomials(left + stride * row, right + stride * column, term + Heads.BYTES, stride - Heads.BYTES);
                limb += Long.BYTES;
                term += stride;
            }
            out.limbs.advance(limb);
            out.advance(term);
            work.tick((entry - from) / 4);
            return entry;
        }

        /** Writes the sum of the products with the monomial of an entry, and returns the entry after them. */
        private long sumMonomial(long from, long to, TermWriter out) {
            long entry = from;
            int row;
            int column;
            do {
                row = (int) (Mem.getLong(entry + 8) >>> Integer.SIZE);
                column = (int) Mem.getLong(entry + 8);
                cells.add(rows.record(row), columns.record(column), cell);
                entry += KeySort.ENTRY;
                work.tick(4);
            } while (entry != to && Mem.getLong(entry) < 0);
            long term = out.slot();
            if (cells.take(cell, out)) {
                long bytes = 8L * a.packing.words();
                addMonomials(a.monomial(row), b.monomial(column), term + out.stride - bytes, bytes);
                out.advance(term + out.stride);
            }
            return entry;
        }
    }

    /** Entering a compiled loop costs more than the words that most monomials have. */
    private static void addMonomials(long x, long y, long to, long bytes) {
        Mem.putLong(to, Mem.getLong(x) + Mem.getLong(y));
        Mem.putLong(to + 8, Mem.getLong(x + 8) + Mem.getLong(y + 8));
        for (long i = 16; i != bytes; i += 8) {
            Mem.putLong(to + i, Mem.getLong(x + i) + Mem.getLong(y + i));
        }
    }
}

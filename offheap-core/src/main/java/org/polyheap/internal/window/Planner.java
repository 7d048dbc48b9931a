package org.polyheap.internal.window;

import org.polyheap.Algorithm;
import org.polyheap.internal.cell.CellType;
import org.polyheap.internal.heap.Split;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.kernel.CellShape;

/**
 * Picks the cheapest window for a product, from the operands' shape alone. It prices every split of the last monomial
 * word. The constants are nanoseconds, fitted to the sweep in the benchmarks and to random shapes.
 */
public final class Planner {
    private static final double HEAP_STEP = 16;
    private static final double HEAP_LEVEL = 4.5;
    private static final double WIDE_HEAP_LEVEL = 7;
    private static final double HEAP_TERM = 12;
    private static final double PAIR = 32;
    private static final double RUN_SEARCH = 25;
    private static final double ROW = 1.5;
    private static final double WINDOW = 80;
    private static final double SETUP = 500;
    private static final double ZERO_BYTE = 0.03;
    private static final double SCAN_LINE = 0.55;
    private static final double DENSE_TERM = 2.5;
    private static final double HASH_PRODUCT = 4.5;
    private static final double HASH_TERM = 6;
    private static final double HASH_WINDOW = 100;

    /** The part of a cache miss that a product pays, as the processor overlaps several. A hashed one has two. */
    private static final double PRODUCT_MISS = 0.2;

    private static final double PARALLEL_PRODUCTS = 1e6;
    private static final double WINDOWS_PER_THREAD = 8;

    private static final double FIRST_LEVEL = 32 << 10;
    private static final double SECOND_LEVEL = 512 << 10;
    private static final double LARGEST_WINDOW = 4 << 20;

    /** A wide cell costs a miss for each part of this size. */
    private static final double MISS_BYTES = 64;

    private final Packing packing;
    private final long[] bounds;
    private final Profile rows;
    private final Profile columns;
    private final CellType single;
    private final CellType alternative;
    private CellType type;
    private final int threads;
    private final double products;
    private double cellBytes;

    /** The number of monomials within the bounds. */
    private final double volume;

    private double terms;

    /** Counts of windows are estimated as their upper bound to this power, which is known for windows of one term. */
    private double thinning = 1;

    /** Prepares to plan the product of two operands whose fields sum to at most these bounds, with a type of cell, and another that windows may use. */
    public Planner(
            Packing packing, long[] bounds, Profile a, Profile b, CellType single, CellType alternative, int threads) {
        this.alternative = alternative;
        this.single = single;
        this.threads = threads;
        this.packing = packing;
        this.bounds = bounds;
        this.rows = a.terms() <= b.terms() ? a : b;
        this.columns = a.terms() <= b.terms() ? b : a;
        this.type = single;
        this.products = a.terms() * b.terms();

        double monomials = 1;
        for (long bound : bounds) {
            monomials = Math.min(1e300, monomials * (bound + 1.0));
        }
        this.volume = monomials;
        this.terms = Math.min(products, volume);
    }

    /** Improves the estimates with that of the product's number of terms. */
    public void expectTerms(double expected) {
        double bound = Math.min(products, volume);
        terms = Math.clamp(expected, 1, bound);
        thinning = Math.log(terms + 1) / Math.log(bound + 1);
    }

    /** Returns the estimate of the product's number of terms. */
    public double terms() {
        return terms;
    }

    /** Returns the best plan, of the forced kind if that is a window and possible, with blocks of at most these bits. */
    public Plan plan(Algorithm forced, int maxBlockBits) {
        double step = HEAP_STEP + 2.0 * packing.words() + 2 * single.productCost();
        Plan best = new Plan(
                Algorithm.HEAP,
                Split.TERMS,
                single,
                products * step
                        + heapWork(products, terms, rows.terms())
                        + terms * (HEAP_TERM + 2 * single.termCost()));
        if (forced == Algorithm.HEAP || type.inRegister()) {
            return best;
        }
        type = products * alternative.productCost() + terms * alternative.termCost()
                        < products * single.productCost() + terms * single.termCost()
                ? alternative
                : single;
        cellBytes = 8.0 * type.shape().words();
        long positions = 0;
        double keys = volume;
        double reach = 1;
        for (int field = packing.fields() - 1; field >= 0 && packing.word(field) == packing.words() - 1; field--) {
            int shift = packing.shift(field);
            int width = Fields.bits(bounds[field]);
            positions |= ((1L << width) - 1) << shift;
            keys /= bounds[field] + 1.0;
            int end = shift + packing.size(field);
            for (int bits = Math.min(1, width); bits <= width && shift <= maxBlockBits; bits++) {
                double range = keys * ((bounds[field] >> bits) + 1);
                boolean whole = bits == width && end <= maxBlockBits;
                best = better(
                        best,
                        whole ? end : shift,
                        whole ? end : shift + bits,
                        positions,
                        range,
                        reach * Math.min(Math.scalb(1.0, bits), bounds[field] + 1.0),
                        forced);
            }
            reach *= bounds[field] + 1.0;
        }
        return best;
    }

    /**
     * Prices one split with both kinds of window, and returns the cheapest of those and the best so far.
     *
     * @param range the number of keys within the bounds
     * @param reach the number of a window's monomials within the bounds
     */
    private Plan better(
            Plan best, int blockBits, int windowBits, long positions, double range, double reach, Algorithm forced) {
        boolean runs = windowBits > blockBits;
        double windows = Math.min(range, rows.blocks(windowBits) * columns.blocks(windowBits) * (runs ? 2 : 1));
        windows = Math.min(terms, thinning == 1 ? windows : Math.pow(windows, thinning));
        double visits = Math.min(
                columns.blocks(blockBits),
                columns.blocks(windowBits) + (runs ? Math.min(windows, columns.blocks(windowBits)) : 0));
        double pairs = rows.blocks(blockBits) * visits;
        double shared = SETUP
                + pairs * (PAIR + (runs ? RUN_SEARCH : 0))
                + heapWork(pairs, windows, rows.blocks(blockBits))
                + rows.terms() * visits * ROW
                + windows * WINDOW
                + products * type.productCost()
                + terms * type.termCost();

        // Threads share out whole windows, so with too few some stand idle.
        double idle = products < PARALLEL_PRODUCTS ? 1 : Math.max(1, threads / (1 + windows / WINDOWS_PER_THREAD));
        double perWindow = terms / windows;
        double hashed = shared
                + products * (HASH_PRODUCT + 2 * PRODUCT_MISS * missCost(perWindow * (cellBytes + 24)))
                + terms * (HASH_TERM + missCost(perWindow * (cellBytes + 56)))
                + windows * HASH_WINDOW;
        Plan result = pick(best, Algorithm.HASHED, hashed * idle, forced, blockBits, windowBits, -1);

        double cells = Math.scalb(1.0, Long.bitCount(positions & ~mask(windowBits)));
        if (cells * cellBytes > LARGEST_WINDOW) {
            return result;
        }
        double touched = Math.min(reach * cellBytes, perWindow * (cellBytes + 24));
        double lines = cells / (64 << CellShape.markShift(type.shape().words()));
        double dense = shared
                + cells * cellBytes * ZERO_BYTE
                + windows * lines * SCAN_LINE
                + terms * (DENSE_TERM + missCost(reach * cellBytes))
                + products * PRODUCT_MISS * missCost(touched);
        return pick(result, Algorithm.DENSE, dense * idle, forced, blockBits, windowBits, positions);
    }

    private Plan pick(
            Plan best, Algorithm kind, double cost, Algorithm forced, int blockBits, int windowBits, long positions) {
        boolean forcing = forced == Algorithm.DENSE || forced == Algorithm.HASHED;
        boolean wins =
                forcing ? kind == forced && (best.algorithm() != forced || cost < best.cost()) : cost < best.cost();
        return wins ? new Plan(kind, new Split(mask(blockBits), mask(windowBits), positions), type, cost) : best;
    }

    /** Chaining saves most of the sifting when many pairs share a key. */
    private double heapWork(double pairs, double keys, double rowCount) {
        return Math.min(pairs, 3 * keys)
                * (packing.words() == 1 ? HEAP_LEVEL : WIDE_HEAP_LEVEL)
                * Fields.bits((long) rowCount);
    }

    /** Returns the extra time for one access to a cell in a working set of this size. */
    private double missCost(double bytes) {
        double line = bytes <= FIRST_LEVEL
                ? 0
                : bytes <= SECOND_LEVEL
                        ? 0.5 + bytes / SECOND_LEVEL
                        : Math.min(25, 1.5 + 4 * Math.log(bytes / SECOND_LEVEL));
        return line * Math.max(1, cellBytes / MISS_BYTES);
    }

    private static long mask(int lowBits) {
        return lowBits == Long.SIZE ? 0 : -1L << lowBits;
    }
}

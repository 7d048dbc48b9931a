package org.polyheap.internal.multiply;

import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.CellType;
import org.polyheap.internal.cell.Cells;
import org.polyheap.internal.coefficient.Doubles;
import org.polyheap.internal.heap.Operand;
import org.polyheap.internal.heap.Split;
import org.polyheap.internal.memory.Buffer;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.monomial.Words;
import org.polyheap.internal.work.Trace;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * Sowa's multiplication ("Simple C# Classes for Fast Multivariate Polynomial Symbolic Computation, Part III", section 2).
 * The product is a sorted list linked by 32-bit indices. Each term of the shorter operand remembers the node of its last
 * product, and the next one is sought from there or from the product just placed, whichever is further on.
 */
final class ListProduct {
    /** Node 0 stands before all others, so as a link it means the end. */
    private static final int HEAD = 0;

    private final Work work;
    private final Packing packing;
    private final Buffer nodes;

    /** A node is its link, its monomial and its cell. */
    private final long nodeBytes;

    private int count;
    private long comparisons;
    private long choices;

    private ListProduct(Work work, Packing packing, CellType type) {
        this.work = work;
        this.packing = packing;
        this.nodeBytes = 8L * (1 + packing.words() + type.shape().words());
        this.nodes = work.buffer(0);
        newNode(HEAD);
    }

    static Terms multiply(Work work, Terms shorter, Terms longer, CellType type) {
        ListProduct list = new ListProduct(work, shorter.packing, type);
        Cells cells = type.create(work);
        Operand left = cells.encode(shorter, 1, Split.TERMS, true);
        Operand right = cells.encode(longer, 1, Split.TERMS, false);
        int[] remembered = new int[shorter.count()];
        long[] product = new long[shorter.packing.words()];
        for (int i = 0; i < longer.count(); i++) {
            for (int j = 0, node = HEAD; j < remembered.length; j++) {
                for (int w = 0; w < product.length; w++) {
                    product[w] = Mem.getLong(left.key(j) + 8L * w) + Mem.getLong(right.key(i) + 8L * w);
                }
                node = list.place(list.further(node, remembered[j]), product);
                remembered[j] = node;
                cells.add(left.start(j), right.start(i), list.cell(node));
            }
            work.progress((double) i / longer.count());
        }
        if (Trace.COUNTING) {
            work.trace().count("comparisons", list.comparisons);
            work.trace().count("positionComparisons", list.choices);
        }
        TermWriter out = new TermWriter(work, shorter.domain, shorter.packing, list.count);
        for (int node = list.next(HEAD); node != HEAD; node = list.next(node)) {
            if (cells.take(list.cell(node), out)) {
                out.commit(list.monomial(node));
            }
            work.tick(list.nodeBytes);
        }
        return out.finish();
    }

    private int further(int x, int y) {
        if (x == HEAD || y == HEAD) {
            return Math.max(x, y);
        }
        if (Trace.COUNTING) {
            choices++;
        }
        return packing.compare(monomial(x), monomial(y)) < 0 ? x : y;
    }

    /** Returns the node of a monomial that comes after {@code start}, inserting one if need be. */
    private int place(int start, long[] monomial) {
        int before = start;
        for (int node = next(before); node != HEAD; before = node, node = next(node)) {
            work.tick(monomial.length);
            if (Trace.COUNTING) {
                comparisons++;
            }
            int order = Words.compare(monomial(node), monomial);
            if (order == 0) {
                return node;
            }
            if (order < 0) {
                break;
            }
        }
        int node = newNode(next(before));
        Words.write(monomial, monomial(node));
        Mem.putInt(address(before), node);
        return node;
    }

    private int newNode(int link) {
        if (count == TermWriter.MAX_TERMS) {
            TermWriter.foresee(work, count + 1.0, Doubles.DOMAIN);
        }
        nodes.grow((count + 1L) * nodeBytes);
        Mem.zero(address(count), nodeBytes);
        Mem.putInt(address(count), link);
        work.tick(nodeBytes);
        return count++;
    }

    private long address(int node) {
        return nodes.address() + node * nodeBytes;
    }

    private int next(int node) {
        return Mem.getInt(address(node));
    }

    private long monomial(int node) {
        return address(node) + Long.BYTES;
    }

    private long cell(int node) {
        return monomial(node) + 8L * packing.words();
    }
}

package org.polyheap.internal.multiply;

import java.util.Arrays;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.CellType;
import org.polyheap.internal.cell.Norms;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Work;

/**
 * One product, with what a scan of its operands tells every method.
 *
 * @param a the shorter operand
 * @param b the longer, in the same packing, which holds the product
 * @param bounds the largest fields of the product
 * @param limit the largest first field that is wanted, or -1 for all
 * @param type the cells for its sums
 */
@SuppressWarnings("ArrayRecordComponent")
record Multiplicands(Work work, Terms a, Terms b, long[] bounds, long limit, Norms left, Norms right, CellType type) {
    /** Terms of each operand that tell what part of the products a limit keeps. */
    private static final int SAMPLES = 32;

    static Multiplicands of(Work work, Terms a, Terms b, long[] bounds, long limit) {
        Norms left = Norms.of(work, a);
        Norms right = a == b ? left : Norms.of(work, b);
        Work.requireLimbs((left.bits() + right.bits() - 2.0) / Long.SIZE);
        return new Multiplicands(
                work,
                a,
                b,
                bounds,
                limit,
                left,
                right,
                CellType.choose(a.domain, left, right, left.productBits(right)));
    }

    double products() {
        return (double) a.count() * b.count();
    }

    /** Returns whether the whole product can be made in one window of fixed cells. An unwanted double might overflow. */
    boolean isPlain() {
        return (limit < 0 || !type.rounds()) && !type.inRegister() && a.packing.words() == 1;
    }

    /** Returns about the part of the products that is within the limit. */
    double wantedPart() {
        // Sampling a short product would cost as much as forming it.
        if (limit < 0 || a.count() <= 2 * SAMPLES) {
            return 1;
        }
        int wanted = 1;
        // The samples descend, so each of a's meets all of b's that the one before it does.
        for (int i = 0, first = SAMPLES; i < SAMPLES; i++) {
            while (first > 0 && sample(a, i) <= limit - sample(b, first - 1)) {
                first--;
            }
            wanted += SAMPLES - first;
        }
        return (double) wanted / (SAMPLES * SAMPLES + 1);
    }

    /** Returns the wanted terms of the whole product. */
    Terms wanted(Terms product) {
        if (limit < 0) {
            return product;
        }
        int from = product.search(0, ceiling(product.packing, limit));
        return from == 0 ? product : product.slice(work, from, product.count());
    }

    /** Returns the largest words whose first field is at most a limit. */
    static long[] ceiling(Packing packing, long limit) {
        long[] ceiling = new long[packing.words()];
        Arrays.fill(ceiling, Long.MAX_VALUE);
        if (limit >= 0) {
            ceiling[0] = limit << packing.shift(0) | (1L << packing.shift(0)) - 1;
        }
        return ceiling;
    }

    private static long sample(Terms terms, int index) {
        return terms.packing.field(terms.monomial((int) ((2L * index + 1) * terms.count() / (2 * SAMPLES))), 0);
    }
}

package org.polyheap.internal.field;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.work.Work;

/**
 * The logarithms of one small extension field, which all operations share. An element's <em>code</em> is 0 for zero,
 * and otherwise one more than its logarithm.
 */
final class Tables {
    /** Larger tables would leave the cache. */
    private static final int LARGEST = 100_000;

    private static final Map<Long, SoftReference<Tables>> KNOWN = new ConcurrentHashMap<>();

    final long[] reduction;
    final int units;

    /** By code, the element as an {@link ExtensionField} packs it. */
    final int[] packed;

    /** By an element's {@link ExtensionField#number}, its code. */
    final int[] codes;

    /** By logarithm, the code of the element plus one (Zech's logarithm). */
    private final int[] successors;

    private final int minusOne;

    private Tables(Work work, WordResidues residues) {
        long p = residues.modulus().value();
        SplittableRandom random = new SplittableRandom(p);
        ExtensionField field = ExtensionField.ofDegree(work, residues, degree(p), random);
        this.reduction = field.reduction();
        this.units = (int) size(p) - 1;
        this.packed = new int[units + 1];
        this.codes = new int[units + 1];
        this.successors = new int[units];
        for (int order = 0; order < units; ) {
            long generator = field.random(random);
            order = 0;
            for (long power = 1; order == 0 || power != 1; power = field.multiply(power, generator)) {
                packed[++order] = (int) power;
                codes[(int) field.number(power)] = order;
            }
        }
        Arrays.setAll(successors, i -> codes[(int) field.number(field.add((long) packed[i + 1], 1L))]);
        this.minusOne = codes[(int) p - 1];
    }

    /** Returns the size of the field that a prime gets, which is at most the prime if it gets none. */
    static long size(long p) {
        return Math.powExact(p, degree(p));
    }

    static Tables of(Work work, WordResidues residues) {
        SoftReference<Tables> known = KNOWN.get(residues.modulus().value());
        Tables tables = known == null ? null : known.get();
        if (tables == null) {
            tables = new Tables(work, residues);
            KNOWN.put(residues.modulus().value(), new SoftReference<>(tables));
        }
        return tables;
    }

    int multiply(int x, int y) {
        int code = x + y - 1 - units;
        return x == 0 || y == 0 ? 0 : code + (units & ((code - 1) >> 31));
    }

    int add(int x, int y) {
        int gap = y - x;
        return x == 0 || y == 0 ? x + y : multiply(x, successors[gap + (units & (gap >> 31))]);
    }

    int negate(int x) {
        return multiply(x, minusOne);
    }

    private static int degree(long p) {
        int degree = 0;
        for (long rest = LARGEST / p; rest > 0; rest /= p) {
            degree++;
        }
        return degree;
    }
}

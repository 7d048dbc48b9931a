package org.polyheap.internal.groebner;

import java.util.Arrays;

/** The leading monomials of a growing basis, each with a mask whose bits say which exponents pass which small numbers. */
final class Leads {
    final int variables;
    private final int bitsEach;
    private int[] exponents = new int[0];
    private long[] masks = new long[16];
    private long[] degrees = new long[16];
    private int count;

    /** The members whose leads no later one divides, oldest first, and their masks. */
    private int[] minimal = new int[16];

    private long[] minimalMasks = new long[16];
    private int minimalCount;

    /** Whether {@link #divisor} takes the newest member that fits, and not the oldest. */
    boolean newestFirst;

    Leads(int variables) {
        this.variables = variables;
        this.bitsEach = Math.max(1, Long.SIZE / Math.max(1, variables));
    }

    int exponent(int member, int variable) {
        return exponents[member * variables + variable];
    }

    long mask(int member) {
        return masks[member];
    }

    long degree(int member) {
        return degrees[member];
    }

    int[] minimal() {
        return Arrays.copyOf(minimal, minimalCount);
    }

    /** A monomial divides another only if the other's mask has all the bits of its own. */
    long mask(long[] monomial) {
        long mask = 0;
        for (int v = 0; v < variables; v++) {
            mask |= monomial[v] == 0 ? 0 : -1L >>> -Math.min(bitsEach, monomial[v]) << (v * bitsEach);
        }
        return mask;
    }

    /** Stores a lead, and returns its number. It counts as minimal after {@link #admit}. */
    int add(long[] monomial) {
        if ((count + 1L) * variables > exponents.length) {
            exponents = Arrays.copyOf(exponents, Math.multiplyExact(2 * (count + 1), variables));
        }
        if (count == masks.length) {
            masks = Arrays.copyOf(masks, 2 * count);
            degrees = Arrays.copyOf(degrees, 2 * count);
            minimal = Arrays.copyOf(minimal, 2 * count);
            minimalMasks = Arrays.copyOf(minimalMasks, 2 * count);
        }
        for (int v = 0; v < variables; v++) {
            exponents[count * variables + v] = (int) monomial[v];
        }
        masks[count] = mask(monomial);
        degrees[count] = Arrays.stream(monomial).sum();
        return count++;
    }

    /** Makes a member minimal, in place of those that it divides. */
    void admit(int member) {
        int kept = 0;
        for (int i = 0; i < minimalCount; i++) {
            if ((masks[member] & ~minimalMasks[i]) != 0 || !dividesLcm(member, minimal[i], minimal[i])) {
                minimal[kept] = minimal[i];
                minimalMasks[kept++] = minimalMasks[i];
            }
        }
        minimal[kept] = member;
        minimalMasks[kept] = masks[member];
        minimalCount = kept + 1;
    }

    /** Returns a minimal member whose lead divides a monomial, or -1. */
    int divisor(long[] monomial) {
        long absent = ~mask(monomial);
        int step = newestFirst ? -1 : 1;
        for (int i = newestFirst ? minimalCount - 1 : 0, end = i + step * minimalCount; i != end; i += step) {
            if ((minimalMasks[i] & absent) == 0 && divides(minimal[i], monomial)) {
                return minimal[i];
            }
        }
        return -1;
    }

    int minimalCount() {
        return minimalCount;
    }

    boolean dividesLcm(int member, int first, int second) {
        for (int v = 0; v < variables; v++) {
            if (exponent(member, v) > Math.max(exponent(first, v), exponent(second, v))) {
                return false;
            }
        }
        return true;
    }

    long lcmDegree(int first, int second) {
        long degree = 0;
        for (int v = 0; v < variables; v++) {
            degree += Math.max(exponent(first, v), exponent(second, v));
        }
        return degree;
    }

    long[] lcm(int first, int second) {
        long[] lcm = new long[variables];
        for (int v = 0; v < variables; v++) {
            lcm[v] = Math.max(exponent(first, v), exponent(second, v));
        }
        return lcm;
    }

    private boolean divides(int member, long[] monomial) {
        for (int v = 0; v < variables; v++) {
            if (exponent(member, v) > monomial[v]) {
                return false;
            }
        }
        return true;
    }
}

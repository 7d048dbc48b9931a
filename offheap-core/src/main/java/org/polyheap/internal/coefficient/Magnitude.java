package org.polyheap.internal.coefficient;

import org.polyheap.gmp.Mpn;
import org.polyheap.kernel.Mem;

/** {@link Mpn}'s functions on runs of limbs, with their ranges checked in the checked mode. */
public final class Magnitude {
    private Magnitude() {}

    public static long add(long to, long x, long xSize, long y, long ySize) {
        check(to, xSize, x, xSize, y, ySize);
        return Mpn.add(to, x, xSize, y, ySize);
    }

    public static long subtract(long to, long x, long xSize, long y, long ySize) {
        check(to, xSize, x, xSize, y, ySize);
        return Mpn.subtract(to, x, xSize, y, ySize);
    }

    public static long multiply(long to, long x, long xSize, long y, long ySize) {
        check(to, xSize + ySize, x, xSize, y, ySize);
        return Mpn.multiply(to, x, xSize, y, ySize);
    }

    static void divideShort(long quotient, long remainder, long x, long xSize, long y, long ySize) {
        check(remainder, ySize, x, xSize, y, ySize);
        Mem.check(quotient, 8 * (xSize - ySize + 1));
        Mpn.divideShort(quotient, remainder, x, xSize, y, ySize);
    }

    private static void check(long to, long size, long x, long xSize, long y, long ySize) {
        Mem.check(to, 8 * size);
        Mem.check(x, 8 * xSize);
        Mem.check(y, 8 * ySize);
    }
}

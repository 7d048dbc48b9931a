package org.polyheap.internal.monomial;

import java.util.stream.IntStream;
import org.polyheap.MonomialOrder;
import org.polyheap.SizeLimitException;

/**
 * Turns exponents into <em>fields</em>: as many non-negative sums of exponents, chosen so that every order compares its
 * fields lexicographically. Only this class knows the orders.
 *
 * <pre>
 * lex      e1, e2, ..., en
 * grlex    e1 + ... + en, e1, ..., e(n-1)
 * grevlex  e1 + ... + en, e1 + ... + e(n-1), ..., e1
 * </pre>
 */
public final class Fields {
    /** The largest exponent, and in a graded order the largest total degree. */
    public static final long MAX = 1L << 62;

    private Fields() {}

    /** Returns the fields of non-negative exponents. */
    public static long[] of(MonomialOrder order, long[] exponents) {
        long[] fields = new long[exponents.length];
        fromExponents(order, exponents, fields);
        return fields;
    }

    /** Returns the fields of a power of one variable among so many. */
    public static long[] ofPower(MonomialOrder order, int variables, int variable, long exponent) {
        long[] exponents = new long[variables];
        exponents[variable] = exponent;
        return of(order, exponents);
    }

    /** Writes the fields of non-negative exponents to another array. */
    public static void fromExponents(MonomialOrder order, long[] exponents, long[] fields) {
        int n = exponents.length;
        long sum = 0;
        for (int i = 0; i < n; i++) {
            if (order == MonomialOrder.LEX) {
                fields[i] = add(0, exponents[i]);
                continue;
            }
            sum = add(sum, exponents[i]);
            if (order == MonomialOrder.GREVLEX) {
                fields[n - 1 - i] = sum;
            } else {
                fields[(i + 1) % n] = i + 1 < n ? exponents[i] : sum;
            }
        }
    }

    /** Replaces fields by their exponents. */
    public static void toExponents(MonomialOrder order, long[] values) {
        int n = values.length;
        if (order == MonomialOrder.GRLEX && n > 0) {
            long rest = values[0];
            for (int i = 1; i < n; i++) {
                rest -= values[i];
                values[i - 1] = values[i];
            }
            values[n - 1] = rest;
        } else if (order == MonomialOrder.GREVLEX) {
            for (int i = 0; i + 1 < n; i++) {
                values[i] -= values[i + 1];
            }
            for (int i = 0; i < n / 2; i++) {
                long first = values[i];
                values[i] = values[n - 1 - i];
                values[n - 1 - i] = first;
            }
        }
    }

    /** Returns the fields that give a variable's exponent: it is the first of them less the others. */
    public static int[] ofExponent(MonomialOrder order, int variables, int variable) {
        if (order == MonomialOrder.GREVLEX) {
            return variable == 0
                    ? new int[] {variables - 1}
                    : new int[] {variables - 1 - variable, variables - variable};
        }
        if (order == MonomialOrder.LEX || variable + 1 < variables) {
            return new int[] {order == MonomialOrder.LEX ? variable : variable + 1};
        }
        return IntStream.range(0, variables).toArray();
    }

    /** Returns the sum of two exponents or fields, or throws past the limit. */
    public static long add(long x, long y) {
        if (y > MAX - x) {
            throw tooLarge();
        }
        return x + y;
    }

    /** Returns the product of two exponents or fields, or throws past the limit. */
    public static long multiply(long x, long y) {
        if (x != 0 && y > MAX / x) {
            throw tooLarge();
        }
        return x * y;
    }

    /** Returns the sums of two lists of fields, or throws past the limit. */
    public static long[] add(long[] x, long[] y) {
        long[] sum = new long[x.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = add(x[i], y[i]);
        }
        return sum;
    }

    /** Returns whether the sums of two lists of fields are within the limit. */
    public static boolean canAdd(long[] x, long[] y) {
        for (int i = 0; i < x.length; i++) {
            if (y[i] > MAX - x[i]) {
                return false;
            }
        }
        return true;
    }

    public static long[] max(long[] x, long[] y) {
        long[] max = new long[x.length];
        for (int i = 0; i < max.length; i++) {
            max[i] = Math.max(x[i], y[i]);
        }
        return max;
    }

    /** Returns the number of bits of a non-negative value. */
    public static int bits(long value) {
        return Long.SIZE - Long.numberOfLeadingZeros(value);
    }

    public static SizeLimitException tooLarge() {
        return new SizeLimitException("an exponent, or a total degree in a graded order, is beyond the limit of 2^62");
    }
}

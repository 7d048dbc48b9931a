package org.polyheap.internal.coefficient;

import java.math.BigInteger;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** Finite doubles. A result that overflows is an error; one that underflows to zero drops its term. */
public final class Doubles implements Domain {
    public static final Doubles DOMAIN = new Doubles();

    private static final int PRECISION = 53;

    private Doubles() {}

    @Override
    public int bytes() {
        return Double.BYTES;
    }

    @Override
    public boolean isIntegral() {
        return false;
    }

    @Override
    public void negate(long x, Sink out) {
        write(-Mem.getDouble(x), out);
    }

    @Override
    public boolean add(long x, long y, int sign, Sink out) {
        return write(Mem.getDouble(x) + sign * Mem.getDouble(y), out);
    }

    @Override
    public boolean multiply(long x, long y, Sink out) {
        return write(Mem.getDouble(x) * Mem.getDouble(y), out);
    }

    @Override
    public Divider divider(long divisor, Work work) {
        double value = Mem.getDouble(divisor);
        return (x, out) -> write(Mem.getDouble(x) / value, out);
    }

    @Override
    public boolean fromInteger(long head, Sink out) {
        return write(
                Heads.bits(head) > Double.MAX_EXPONENT + 1
                        ? Double.POSITIVE_INFINITY
                        : Heads.read(head).doubleValue(),
                out);
    }

    @Override
    public Double value(long x) {
        return Mem.getDouble(x);
    }

    @Override
    public boolean isOne(long x) {
        return Mem.getDouble(x) == 1;
    }

    /** Writes a value unless it is zero. */
    public static boolean write(double value, Sink out) {
        if (!Double.isFinite(value)) {
            throw new ArithmeticException("a coefficient is beyond the range of a double");
        }
        if (value == 0) {
            return false;
        }
        Mem.putDouble(out.slot(), value);
        return true;
    }

    /** Returns the double nearest to a fraction with a positive denominator, ties to even. */
    public static double nearest(BigInteger numerator, BigInteger denominator) {
        BigInteger magnitude = numerator.abs();
        // The quotient's last bit stands for 2^scale, at least two places below the last bit of the result.
        int scale = Math.max(magnitude.bitLength() - denominator.bitLength(), Double.MIN_EXPONENT) - PRECISION - 2;
        BigInteger[] parts = scale >= 0
                ? magnitude.divideAndRemainder(denominator.shiftLeft(scale))
                : magnitude.shiftLeft(-scale).divideAndRemainder(denominator);
        long quotient = parts[0].longValue() | parts[1].signum();
        int excess = Math.max(
                Long.SIZE - Long.numberOfLeadingZeros(quotient) - PRECISION,
                Double.MIN_EXPONENT - PRECISION + 1 - scale);
        long rounded = (quotient + (1L << (excess - 1)) - 1 + (quotient >> excess & 1)) >> excess;
        return numerator.signum() * Math.scalb((double) rounded, scale + excess);
    }
}

package org.polyheap.internal.coefficient;

import java.math.BigInteger;
import org.polyheap.internal.memory.Register;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;
import org.polyheap.kernel.Products;

/** The integers, as mpz heads. One-limb cases stay in Java, where they cost less than a call to GMP. */
public final class Integers implements Domain {
    public static final Integers DOMAIN = new Integers();

    private Integers() {}

    @Override
    public int bytes() {
        return Heads.BYTES;
    }

    @Override
    public boolean isIntegral() {
        return true;
    }

    @Override
    public void copy(long x, Sink out) {
        Heads.copy(x, 1, out.slot(), out.limbs);
    }

    @Override
    public void negate(long x, Sink out) {
        Heads.copy(x, -1, out.slot(), out.limbs);
    }

    @Override
    public boolean add(long x, long y, int sign, Sink out) {
        long room = out.limbs.reserve(Math.max(Heads.length(x), Heads.length(y)) + 1L);
        int size = addInto(room, x, y, sign);
        Work.requireLimbs(Math.abs(size));
        return keep(size, room, out);
    }

    /**
     * Writes the limbs of {@code x + sign * y} and returns their signed count. The room may be x's own limbs; it needs one
     * limb more than the longer operand only if the sum carries.
     */
    public static int addInto(long room, long x, long y, int sign) {
        int xSize = Heads.size(x);
        int ySize = sign * Heads.size(y);
        boolean sameSign = (xSize ^ ySize) >= 0;
        boolean swap = sameSign ? Math.abs(xSize) < Math.abs(ySize) : Heads.compareMagnitudes(x, y) < 0;
        long larger = Heads.limbs(swap ? y : x);
        long smaller = Heads.limbs(swap ? x : y);
        int size = swap ? ySize : xSize;
        int length = Math.abs(size);
        int shorter = Math.abs(swap ? xSize : ySize);
        long carry = 0;
        if (length == 1 && shorter == 1) {
            long a = Mem.getLong(larger);
            long b = Mem.getLong(smaller);
            Mem.putLong(room, sameSign ? a + b : a - b);
            carry = sameSign ? Products.carry(a, b, a + b) : 0;
        } else if (sameSign) {
            carry = Magnitude.add(room, larger, length, smaller, shorter);
        } else {
            Magnitude.subtract(room, larger, length, smaller, shorter);
        }
        if (carry != 0) {
            Mem.putLong(room + 8L * length++, 1);
        }
        return Integer.signum(size) * Heads.normalized(room, length);
    }

    /**
     * Writes the limbs of an integer's magnitude times an unsigned word other than zero, and returns their count. The room may
     * be the integer's own limbs; it needs one more only if the product has it.
     */
    public static int multiplyInto(long room, long x, long factor) {
        int length = Heads.length(x);
        long limbs = Heads.limbs(x);
        long carry = Math.unsignedMultiplyHigh(Mem.getLong(limbs), factor);
        Mem.putLong(room, Mem.getLong(limbs) * factor);
        for (long k = 8; k != 8L * length; k += 8) {
            long limb = Mem.getLong(limbs + k);
            long low = limb * factor;
            Mem.putLong(room + k, low + carry);
            carry = Math.unsignedMultiplyHigh(limb, factor) + Products.carry(low, carry, low + carry);
        }
        if (carry != 0) {
            Mem.putLong(room + 8L * length++, carry);
        }
        return length;
    }

    @Override
    public boolean multiply(long x, long y, Sink out) {
        int xLength = Heads.length(x);
        int yLength = Heads.length(y);
        int length = xLength + yLength;
        if (length > 2) {
            out.work.admit(length);
        }
        long room = out.limbs.reserve(length);
        long top;
        if (length == 2) {
            long a = Heads.limb(x, 0);
            long b = Heads.limb(y, 0);
            top = Math.unsignedMultiplyHigh(a, b);
            Mem.putLong(room, a * b);
            Mem.putLong(room + 8, top);
        } else {
            top = Magnitude.multiply(room, Heads.limbs(x), xLength, Heads.limbs(y), yLength);
        }
        length -= top == 0 ? 1 : 0;
        return keep((Heads.size(x) ^ Heads.size(y)) < 0 ? -length : length, room, out);
    }

    @Override
    public Divider divider(long divisor, Work work) {
        if (Heads.isUnit(divisor)) {
            int sign = Heads.size(divisor);
            return (x, out) -> {
                Heads.copy(x, sign, out.slot(), out.limbs);
                return true;
            };
        }
        return (x, out) -> divide(x, divisor, out);
    }

    /** Writes x / y, or returns false if y does not divide x. */
    public static boolean divide(long x, long y, Sink out) {
        if (Heads.length(x) < Heads.length(y)) {
            return false;
        }
        if (Heads.length(x) == 1) {
            long quotient = Long.divideUnsigned(Heads.limb(x, 0), Heads.limb(y, 0));
            if (quotient * Heads.limb(y, 0) != Heads.limb(x, 0)) {
                return false;
            }
            long room = out.limbs.reserve(1);
            Mem.putLong(room, quotient);
            return keep(Heads.size(x) * Heads.size(y), room, out);
        }
        out.work.admit(Heads.length(x));
        Register quotient = out.work.integer(0);
        Register remainder = out.work.integer(1);
        Mpz.divide(quotient, remainder, x, y);
        return Heads.size(remainder.address()) == 0 && DOMAIN.fromInteger(quotient.address(), out);
    }

    /** Writes the positive greatest common divisor. */
    public static void gcd(long x, long y, Sink out) {
        if (Heads.length(x) == 1 && Heads.length(y) == 1 && (Heads.limb(x, 0) | Heads.limb(y, 0)) > 0) {
            Heads.write(Modulus.gcd(Heads.limb(x, 0), Heads.limb(y, 0)), out.slot(), out.limbs);
            return;
        }
        out.work.admit(Math.max(Heads.length(x), Heads.length(y)) + 8L);
        Register gcd = out.work.integer(0);
        Mpz.apply(Mpz.Binary.GCD, gcd, x, y);
        DOMAIN.copy(gcd.address(), out);
    }

    /** Writes a power with a positive exponent, or refuses it before any work. */
    public static void pow(long x, long exponent, Sink out) {
        if (Heads.isUnit(x) || (double) Heads.bits(x) * (double) exponent < Long.SIZE) {
            long power = Math.powExact(Heads.limb(x, 0), (int) Math.min(exponent, Long.SIZE));
            Heads.write(Heads.size(x) < 0 && (exponent & 1) == 1 ? -power : power, out.slot(), out.limbs);
            return;
        }
        double limbs = Heads.log2(x) * (double) exponent / Long.SIZE + 1;
        Work.requireLimbs(limbs);
        out.work.admit((long) limbs + 1);
        Register power = out.work.integer(0);
        Mpz.pow(power, x, exponent, (long) limbs);
        DOMAIN.copy(power.address(), out);
    }

    @Override
    public boolean fromInteger(long head, Sink out) {
        if (Heads.size(head) == 0) {
            return false;
        }
        copy(head, out);
        return true;
    }

    @Override
    public BigInteger value(long x) {
        return Heads.read(x);
    }

    @Override
    public boolean isOne(long x) {
        return Heads.size(x) == 1 && Heads.limb(x, 0) == 1;
    }

    /**
     * Writes the quotient by a signed word that is known to divide, from the lowest limb up and with products alone.
     */
    public static void divideExactly(long x, long divisor, Sink out) {
        int shift = Long.numberOfTrailingZeros(divisor);
        long odd = Math.abs(divisor) >>> shift;
        // An odd number is its own inverse modulo 8, and each step doubles the bits.
        long inverse = odd;
        for (int bits = 3; bits < Long.SIZE; bits *= 2) {
            inverse *= 2 - odd * inverse;
        }
        int length = Heads.length(x);
        long room = out.limbs.reserve(length);
        long owed = 0;
        for (int k = 0; k < length; k++) {
            long limb = Heads.limb(x, k) >>> shift | (k + 1 < length ? Heads.limb(x, k + 1) << 1 << (63 - shift) : 0);
            long digit = (limb - owed) * inverse;
            Mem.putLong(room + 8L * k, digit);
            owed = Math.unsignedMultiplyHigh(digit, odd) + Products.carry(limb - owed, owed, limb);
        }
        keep(Heads.normalized(room, length) * Integer.signum(Heads.size(x)) * Long.signum(divisor), room, out);
    }

    /** Keeps limbs that were written to reserved room as the sink's coefficient, unless there are none. */
    public static boolean keep(int size, long room, Sink out) {
        if (size == 0) {
            return false;
        }
        Heads.set(out.slot(), size, room);
        out.limbs.advance(room + 8L * Math.abs(size));
        return true;
    }
}

package org.polyheap.internal.coefficient;

import org.apache.commons.numbers.fraction.BigFraction;
import org.polyheap.internal.memory.Register;
import org.polyheap.internal.work.Work;

/** Rationals as GMP's {@code mpq}: a numerator head, then a positive denominator head, in lowest terms. */
public final class Fractions implements Domain {
    public static final Fractions DOMAIN = new Fractions();

    private Fractions() {}

    public static long denominator(long fraction) {
        return fraction + Heads.BYTES;
    }

    @Override
    public int bytes() {
        return 2 * Heads.BYTES;
    }

    @Override
    public boolean isIntegral() {
        return true;
    }

    @Override
    public void negate(long x, Sink out) {
        copy(x, out);
        long slot = out.slot();
        Heads.set(slot, -Heads.size(slot), Heads.limbs(slot));
    }

    @Override
    public boolean add(long x, long y, int sign, Sink out) {
        return apply(sign > 0 ? Mpz.Binary.ADD_FRACTIONS : Mpz.Binary.SUBTRACT_FRACTIONS, x, y, out);
    }

    @Override
    public boolean multiply(long x, long y, Sink out) {
        return apply(Mpz.Binary.MULTIPLY_FRACTIONS, x, y, out);
    }

    @Override
    public Divider divider(long divisor, Work work) {
        return (x, out) -> apply(Mpz.Binary.DIVIDE_FRACTIONS, x, divisor, out);
    }

    @Override
    public boolean fromInteger(long head, Sink out) {
        if (!Integers.DOMAIN.fromInteger(head, out)) {
            return false;
        }
        Heads.write(1, denominator(out.slot()), out.limbs);
        return true;
    }

    @Override
    public BigFraction value(long x) {
        return ReducedFraction.of(Heads.read(x), Heads.read(denominator(x)));
    }

    @Override
    public boolean isOne(long x) {
        return Integers.DOMAIN.isOne(x) && Heads.isUnit(denominator(x));
    }

    /** Copies a fraction that may be zero. */
    public boolean take(long fraction, Sink out) {
        if (Heads.size(fraction) == 0) {
            return false;
        }
        copy(fraction, out);
        return true;
    }

    private boolean apply(Mpz.Binary function, long x, long y, Sink out) {
        out.work.admit(limbs(x) + limbs(y) + 8L);
        Register result = out.work.fraction();
        Mpz.apply(function, result, x, y);
        return take(result.address(), out);
    }
}

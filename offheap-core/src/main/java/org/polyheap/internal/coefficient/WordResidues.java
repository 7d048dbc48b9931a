package org.polyheap.internal.coefficient;

import java.math.BigInteger;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** Residues modulo a number below 2^63, each in one word. */
public final class WordResidues implements Domain {
    private final Modulus modulus;
    private final BigInteger characteristic;
    private final boolean prime;

    public WordResidues(long modulus, boolean prime) {
        this(new Modulus(modulus), prime);
    }

    public WordResidues(Modulus modulus, boolean prime) {
        this.modulus = modulus;
        this.characteristic = BigInteger.valueOf(modulus.value());
        this.prime = prime;
    }

    public Modulus modulus() {
        return modulus;
    }

    @Override
    public int bytes() {
        return Long.BYTES;
    }

    @Override
    public boolean isIntegral() {
        return prime;
    }

    @Override
    public BigInteger characteristic() {
        return characteristic;
    }

    @Override
    public void negate(long x, Sink out) {
        write(modulus.negate(Mem.getLong(x)), out);
    }

    @Override
    public boolean add(long x, long y, int sign, Sink out) {
        long a = Mem.getLong(x);
        long b = Mem.getLong(y);
        return write(sign > 0 ? modulus.add(a, b) : modulus.subtract(a, b), out);
    }

    @Override
    public boolean multiply(long x, long y, Sink out) {
        return write(modulus.multiply(Mem.getLong(x), Mem.getLong(y)), out);
    }

    @Override
    public Divider divider(long divisor, Work work) {
        long inverse = modulus.inverse(Mem.getLong(divisor));
        if (inverse == 0) {
            throw BigResidues.noInverse(value(divisor), characteristic);
        }
        return (x, out) -> write(modulus.multiply(Mem.getLong(x), inverse), out);
    }

    @Override
    public boolean fromInteger(long head, Sink out) {
        out.work.tick(Heads.length(head));
        return write(modulus.reduceHead(head), out);
    }

    @Override
    public BigInteger value(long x) {
        return BigInteger.valueOf(Mem.getLong(x));
    }

    @Override
    public boolean isOne(long x) {
        return Mem.getLong(x) == 1;
    }

    /** Writes a reduced residue unless it is zero. */
    public static boolean write(long residue, Sink out) {
        if (residue == 0) {
            return false;
        }
        Mem.putLong(out.slot(), residue);
        return true;
    }
}

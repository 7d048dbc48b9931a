package org.polyheap.internal.coefficient;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.ref.Reference;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.memory.Register;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.LiveSegments;
import org.polyheap.kernel.Mem;

/** Residues modulo a number of 2^63 or more, as mpz heads from 1 to the modulus less one. */
public final class BigResidues implements Domain {
    /** Up to this length a call on bare limbs takes half the time of one on heads, and its quotient is no burden on the result's slab. */
    private static final int SHORT_LIMBS = 32;

    private final BigInteger modulus;
    private final boolean knownPrime;

    /** Testing a long modulus takes seconds, so it is put off until an operation needs a field. */
    private volatile @Nullable Boolean testedPrime;

    /** The modulus as an mpz, head then limbs. It is the ring's, not an operation's, and goes when the ring is collected. */
    private final MemorySegment stored;

    private BigResidues(BigInteger modulus, boolean knownPrime) {
        this.modulus = modulus;
        this.knownPrime = knownPrime;
        int length = Math.ceilDiv(modulus.bitLength(), Long.SIZE);
        Work.requireLimbs(2.0 * length);
        Arena arena = Arena.ofAuto();
        stored = arena.allocate(Heads.BYTES + 8L * length, Long.BYTES);
        if (Mem.CHECKED) {
            long address = stored.address();
            LiveSegments.add(Mem.segment(address, stored.byteSize()));
            // The arena runs this before it frees the memory.
            MemorySegment _ = stored.reinterpret(arena, _ -> LiveSegments.remove(address));
        }
        byte[] bytes = modulus.toByteArray();
        for (int i = 0; i < Math.min(bytes.length, 8L * length); i++) {
            stored.set(ValueLayout.JAVA_BYTE, Heads.BYTES + (long) i, bytes[bytes.length - 1 - i]);
        }
        Heads.set(stored.address(), length, stored.address() + Heads.BYTES);
    }

    /** Returns the domain of residues modulo any number from 2 on. */
    public static Domain modulo(BigInteger modulus) {
        return modulo(modulus, modulus.bitLength() <= Primality.SHORT_BITS && Primality.isShortPrime(modulus));
    }

    /** Returns residues that need not be a field, such as those modulo a prime's power, and spares the test. */
    public static Domain moduloUntested(BigInteger modulus) {
        return modulo(modulus, false);
    }

    private static Domain modulo(BigInteger modulus, boolean knownPrime) {
        return modulus.bitLength() < Long.SIZE
                ? new WordResidues(modulus.longValue(), knownPrime)
                : new BigResidues(modulus, knownPrime);
    }

    /** Returns whether a domain of residues is a field. A long modulus is tested the first time. */
    public static boolean isField(Domain domain, Work work) {
        if (!(domain instanceof BigResidues residues) || residues.modulus.bitLength() <= Primality.SHORT_BITS) {
            return domain.isIntegral();
        }
        Boolean prime = residues.testedPrime;
        if (prime == null) {
            prime = Primality.isPrime(work, residues.modulus);
            residues.testedPrime = prime;
        }
        return prime;
    }

    /** Returns whether {@link #isField} has yet to test a long modulus. */
    public static boolean awaitsTest(Domain domain) {
        return domain instanceof BigResidues residues
                && residues.modulus.bitLength() > Primality.SHORT_BITS
                && residues.testedPrime == null;
    }

    public static ArithmeticException noInverse(BigInteger value, BigInteger modulus) {
        return new ArithmeticException(Numbers.show(value) + " has no inverse modulo " + Numbers.show(modulus));
    }

    @Override
    public int bytes() {
        return Heads.BYTES;
    }

    @Override
    public boolean isIntegral() {
        return knownPrime;
    }

    @Override
    public BigInteger characteristic() {
        return modulus;
    }

    @Override
    public void negate(long x, Sink out) {
        try {
            Integers.DOMAIN.add(stored.address(), x, -1, out);
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    @Override
    public boolean add(long x, long y, int sign, Sink out) {
        try {
            long head = out.slot();
            long room = out.limbs.reserve(Heads.length(stored.address()) + 1L);
            Heads.set(head, Integers.addInto(room, x, y, sign), room);
            boolean outside = sign > 0 ? Heads.compareMagnitudes(head, stored.address()) >= 0 : Heads.size(head) < 0;
            return Integers.keep(
                    outside ? Integers.addInto(room, head, stored.address(), -sign) : Heads.size(head), room, out);
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    @Override
    public boolean multiply(long x, long y, Sink out) {
        out.work.admit((long) Heads.length(x) + Heads.length(y));
        Register product = out.work.integer(1);
        Mpz.apply(Mpz.Binary.MULTIPLY, product, x, y);
        return fromInteger(product.address(), out);
    }

    @Override
    public Divider divider(long divisor, Work work) {
        work.admit(2L * Heads.length(stored.address()));
        Register result = work.integer(0);
        if (!withModulus(Mpz.Binary.INVERT, result, divisor)) {
            throw noInverse(value(divisor), modulus);
        }
        Scalar inverse = new Scalar(work);
        copy(result.address(), inverse);
        return (x, out) -> multiply(x, inverse.slot(), out);
    }

    @Override
    public boolean fromInteger(long head, Sink out) {
        if (Heads.size(head) > 0 && Heads.length(head) <= SHORT_LIMBS) {
            return fromShort(head, out);
        }
        out.work.admit(Math.max(Heads.length(head), Heads.length(stored.address())));
        Register residue = out.work.integer(0);
        withModulus(Mpz.Binary.MOD, residue, head);
        return Integers.DOMAIN.fromInteger(residue.address(), out);
    }

    @Override
    public BigInteger value(long x) {
        return Heads.read(x);
    }

    @Override
    public boolean isOne(long x) {
        return Heads.isUnit(x);
    }

    private boolean fromShort(long head, Sink out) {
        try {
            int length = Heads.length(head);
            int own = Heads.length(stored.address());
            if (length < own) {
                return Integers.DOMAIN.fromInteger(head, out);
            }
            long room = out.limbs.reserve(length + 1L);
            Magnitude.divideShort(room + 8L * own, room, Heads.limbs(head), length, Heads.limbs(stored.address()), own);
            out.work.tick((long) length * own);
            return Integers.keep(Heads.normalized(room, own), room, out);
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    private boolean withModulus(Mpz.Binary function, Register result, long x) {
        try {
            return Mpz.apply(function, result, x, stored.address());
        } finally {
            Reference.reachabilityFence(this);
        }
    }
}

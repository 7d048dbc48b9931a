package org.polyheap.internal.modular;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.polyheap.SizeLimitException;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.kernel.ModularKernels;

/** One of the primes just below 2^50 that have roots of unity of order 2^27. They are numbered from the largest down. */
public final class Prime {
    static final int ROOT_BITS = 27;

    /** Each of the first {@link #REMEMBERED} primes has more than this many bits. */
    public static final double BITS = 49.98;

    /** Later primes are found again each time. */
    private static final int REMEMBERED = 4096;

    /** This many primes hold any sum of products of words. */
    private static final int FEW = 4;

    private static final List<Prime> FOUND = new CopyOnWriteArrayList<>();

    private final int index;
    private final Modulus modulus;
    private final long root;
    private final long radix;
    private final long radixInverse;

    /** The inverses of the primes before this one, if it is one of the {@link #FEW}. */
    private final long[] firstInverses;

    private Prime(int index, Modulus modulus, long root) {
        this.index = index;
        this.modulus = modulus;
        this.root = root;
        this.radix = modulus.reduce(1L << ModularKernels.RADIX_BITS);
        this.radixInverse = modulus.pow((modulus.value() + 1) / 2, ModularKernels.RADIX_BITS);
        this.firstInverses = new long[index < FEW ? Math.max(0, index) : 0];
        for (int j = 0; j < firstInverses.length; j++) {
            firstInverses[j] = modulus.inverse(modulus.reduce(FOUND.get(j).value()));
        }
    }

    /** Returns a prime by its number; beyond a few thousand, use {@link #next}. */
    public static Prime get(int index) {
        if (index >= FOUND.size()) {
            findUpTo(index);
        }
        return FOUND.get(index);
    }

    private static synchronized void findUpTo(int index) {
        while (FOUND.size() <= index) {
            FOUND.add(below(FOUND.isEmpty() ? (1L << 50) + 1 : FOUND.getLast().value(), FOUND.size()));
        }
    }

    /** Returns any odd prime below 2^50 as one that serves for remaindering alone. */
    public static Prime of(Modulus modulus) {
        return new Prime(-1, modulus, 0);
    }

    /** Returns the first primes. */
    public static List<Prime> first(int count) {
        Prime[] primes = new Prime[count];
        for (int i = 0; i < count; i++) {
            primes[i] = i == 0 ? get(0) : primes[i - 1].next();
        }
        return List.of(primes);
    }

    public Prime next() {
        return index + 1 < REMEMBERED ? get(index + 1) : below(value(), index + 1);
    }

    int index() {
        return index;
    }

    public Modulus modulus() {
        return modulus;
    }

    public long value() {
        return modulus.value();
    }

    /** Returns a root of unity of order 2^{@link #ROOT_BITS}. */
    long root() {
        return root;
    }

    /** Returns Montgomery's radix R of the {@link ModularKernels}. */
    public long radix() {
        return radix;
    }

    /** Returns the inverse of another prime modulo this one. */
    public long inverseOf(Prime other) {
        return other.index >= 0 && other.index < firstInverses.length
                ? firstInverses[other.index]
                : modulus.inverse(modulus.reduce(other.value()));
    }

    long fromMontgomery(long residue) {
        return modulus.multiply(residue, radixInverse);
    }

    public long radixSquared() {
        return modulus.multiply(radix, radix);
    }

    private static Prime below(long bound, int index) {
        for (long candidate = bound - (1L << ROOT_BITS); candidate > 1L << 40; candidate -= 1L << ROOT_BITS) {
            Modulus modulus = new Modulus(candidate);
            long root = rootIfPrime(modulus);
            if (root != 0) {
                return new Prime(index, modulus, root);
            }
        }
        throw new SizeLimitException("a coefficient needs more primes than there are of 50 bits");
    }

    /** By Proth's theorem such a number is prime if some base's half power is -1; that base then gives the root. */
    private static long rootIfPrime(Modulus modulus) {
        long last = modulus.value() - 1;
        for (long base = 3; base < 100; base++) {
            long half = modulus.pow(base, last / 2);
            if (half != 1) {
                return half == last ? modulus.pow(base, last >> ROOT_BITS) : 0;
            }
        }
        return 0;
    }
}

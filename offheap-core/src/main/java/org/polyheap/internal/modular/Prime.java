package org.polyheap.internal.modular;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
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

    private static final List<Prime> FOUND = new ArrayList<>();

    private final int index;
    private final Modulus modulus;
    private final long root;
    private final long radix;

    private Prime(int index, Modulus modulus, long root) {
        this.index = index;
        this.modulus = modulus;
        this.root = root;
        this.radix = modulus.reduce(1L << ModularKernels.RADIX_BITS);
    }

    /** Returns a prime by its number; beyond a few thousand, use {@link #next}. */
    public static synchronized Prime get(int index) {
        while (FOUND.size() <= index) {
            FOUND.add(below(FOUND.isEmpty() ? (1L << 50) + 1 : FOUND.getLast().value(), FOUND.size()));
        }
        return FOUND.get(index);
    }

    /** Returns any odd prime below 2^50 as one that serves for remaindering alone. */
    public static Prime of(Modulus modulus) {
        return new Prime(-1, modulus, 0);
    }

    /** Returns the first primes. */
    public static List<Prime> first(int count) {
        return Stream.iterate(get(0), Prime::next).limit(count).toList();
    }

    public Prime next() {
        return index + 1 < REMEMBERED ? get(index + 1) : below(value(), index + 1);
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

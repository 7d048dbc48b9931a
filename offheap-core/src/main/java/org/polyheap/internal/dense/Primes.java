package org.polyheap.internal.dense;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;
import org.polyheap.kernel.ModularKernels;

/** The primes just below 2^50 that have roots of unity of order 2^27, from the largest down. */
final class Primes {
    static final int ROOT_BITS = 27;

    /** Each prime has more than this many bits. */
    static final double BITS = 49.99;

    /** With more, remaindering would cost more than any other method. */
    static final int MAX_COUNT = 256;

    private static final List<Prime> FOUND = new ArrayList<>();

    /** A prime, a root of unity of the largest order, and R and R^2, for Montgomery's radix R. */
    record Prime(Modulus modulus, long root, long radix, long radixSquared) {
        long value() {
            return modulus.value();
        }
    }

    private Primes() {}

    static synchronized Prime get(int index) {
        for (long candidate = FOUND.isEmpty() ? (1L << 50) + 1 : FOUND.getLast().value(); FOUND.size() <= index; ) {
            candidate -= 1L << ROOT_BITS;
            Modulus modulus = new Modulus(candidate);
            long root = rootIfPrime(modulus);
            if (root != 0) {
                long radix = modulus.pow(2, ModularKernels.RADIX_BITS);
                FOUND.add(new Prime(modulus, root, radix, modulus.multiply(radix, radix)));
            }
        }
        return FOUND.get(index);
    }

    /** Returns the constants that {@link ModularKernels#reconstruct} needs for the first primes. */
    static long constants(Work work, int count) {
        long constants = work.zeroed(8L * count * (2 + count));
        long[] values = IntStream.range(0, count).mapToLong(i -> get(i).value()).toArray();
        for (int i = 0; i < count; i++) {
            Prime prime = get(i);
            Modulus modulus = prime.modulus;
            Mem.putLong(constants + 16L * i, values[i]);
            Mem.putLong(constants + 16L * i + 8, ModularKernels.inverse(values[i]));
            long[] places = new long[i + 1];
            places[0] = 1;
            for (int j = 0; j < i; j++) {
                places[j + 1] = modulus.multiply(places[j], modulus.reduce(values[j]));
            }
            long scale = i == 0 ? 0 : modulus.multiply(modulus.inverse(places[i]), prime.radixSquared);
            for (int j = 0; j <= i; j++) {
                Mem.putLong(
                        constants + 8L * (count * (2L + i) + j),
                        j == i ? scale : modulus.negate(modulus.multiply(places[j], scale)));
            }
            work.tick(4L * count);
        }
        return constants;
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

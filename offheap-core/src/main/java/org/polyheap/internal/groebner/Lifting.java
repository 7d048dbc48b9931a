package org.polyheap.internal.groebner;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polyheap.SizeLimitException;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Space;
import org.polyheap.internal.array.Repacking;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.coefficient.Primality;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.gcd.Gcd;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.modular.Prime;
import org.polyheap.internal.modular.RationalImages;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * A reduced basis over Q from its images modulo random primes of 31 bits. The first prime gives its shape, and an image of
 * another shape is left out. Each polynomial is done as soon as its fractions show. The whole is then compared with a run of
 * its own modulo one more prime, and all starts again if they differ, as the first prime was then unlucky.
 */
final class Lifting {
    /** Each start fails with a chance far below a half. */
    private static final int STARTS = 40;

    private final Work work;
    private final LongSupplier source;
    private final Set<Long> used = new HashSet<>();

    /** One way to find a basis modulo primes. Its results ascend, and have an order's fields as monomials. */
    interface Images {
        /** Returns the basis modulo a prime from nothing, in the current frame, or null if the prime is of no use. */
        @Nullable
        List<Terms> at(Modulus prime, boolean first);

        /** Passes on the bases modulo some of the primes, where they have the shape of the first. Only those from an index on are wanted. */
        void more(Supplier<Modulus> primes, List<Terms> first, int from, BiConsumer<Modulus, IntFunction<Terms>> sink);
    }

    /** Takes a source of primes below 2^31. */
    Lifting(Work work, LongSupplier source) {
        this.work = work;
        this.source = source;
    }

    /** Returns primes that depend on a digest of the generators, so that no input can be built to be unlucky for them. */
    static LongSupplier randomPrimes(Work work, List<Terms> generators) {
        MessageDigest digest;
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every Java has SHA-256", e);
        }
        for (Terms generator : generators) {
            for (int i = 0; i < generator.count(); i++) {
                long head = generator.at(i);
                long[] exponents = generator.exponents(i);
                ByteBuffer term = ByteBuffer.allocate(Long.BYTES * (2 + exponents.length))
                        .putLong(i)
                        .putLong(Heads.size(head));
                Arrays.stream(exponents).forEach(term::putLong);
                digest.update(term.flip());
                digest.update(
                        Mem.segment(Heads.limbs(head), 8L * Heads.length(head)).asByteBuffer());
                work.tick(32L + exponents.length + Heads.length(head));
            }
        }
        SplittableRandom random =
                new SplittableRandom(ByteBuffer.wrap(digest.digest()).getLong());
        return () -> random.longs(1L << 30, 1L << 31)
                .map(candidate -> candidate | 1)
                .filter(Primality::isPrime)
                .findFirst()
                .orElseThrow();
    }

    /** Returns the basis, each member times its denominator. */
    List<Terms> lift(Images images) {
        for (int start = 0; start < STARTS; start++) {
            try (Owner.Frame frame = work.frame()) {
                List<Terms> basis = attempt(images);
                if (basis != null && agrees(images, basis)) {
                    return frame.keepAll(basis);
                }
            }
        }
        throw new SizeLimitException("each of " + STARTS + " primes was unlucky for this Groebner basis");
    }

    private Modulus next() {
        long prime = source.getAsLong();
        while (!used.add(prime)) {
            prime = source.getAsLong();
        }
        return new Modulus(prime);
    }

    private @Nullable List<Terms> attempt(Images images) {
        Modulus firstPrime = next();
        List<Terms> first = images.at(firstPrime, true);
        if (first == null) {
            return null;
        }
        List<RationalImages> collected = Stream.generate(() -> new RationalImages(work))
                .limit(first.size())
                .toList();
        List<Terms> basis = new ArrayList<>();
        BigInteger[] modulus = {BigInteger.ONE};
        BiConsumer<Modulus, IntFunction<Terms>> sink = (prime, image) -> {
            modulus[0] = modulus[0].multiply(BigInteger.valueOf(prime.value()));
            Prime own = Prime.of(prime);
            IntStream.range(basis.size(), first.size())
                    .forEach(i -> collected.get(i).add(own, image.apply(i)));
        };
        sink.accept(firstPrime, i -> Repacking.copy(work, first.get(i)));
        for (double nextTry = 0; basis.size() < first.size(); ) {
            int bits = modulus[0].bitLength();
            work.describe(
                    () -> bits + " bits of primes, " + basis.size() + " of " + first.size() + " polynomials done");
            work.progress((double) basis.size() / first.size());
            images.more(this::next, first, basis.size(), sink);
            if (modulus[0].bitLength() == bits) {
                return null;
            }
            if (modulus[0].bitLength() >= nextTry) {
                nextTry = 1.1 * modulus[0].bitLength();
                for (Terms done;
                        basis.size() < first.size()
                                && (done = collected.get(basis.size()).result(modulus[0])) != null;
                        basis.add(done)) {
                    collected.get(basis.size()).discard();
                }
            }
        }
        return basis;
    }

    private boolean agrees(Images images, List<Terms> basis) {
        try (var _ = work.frame()) {
            Modulus prime = next();
            List<Terms> check = images.at(prime, false);
            Domain residues = new WordResidues(prime, true);
            boolean agrees = check != null && check.size() == basis.size();
            for (int i = 0; check != null && agrees && i < basis.size(); i++) {
                Algebra algebra = new Algebra(work, new Space(residues, false, check.get(i).packing));
                Terms image = Scaling.map(work, basis.get(i), residues, residues::fromInteger);
                agrees = algebra.equal(Gcd.normalize(algebra, image), check.get(i));
            }
            return agrees;
        }
    }
}

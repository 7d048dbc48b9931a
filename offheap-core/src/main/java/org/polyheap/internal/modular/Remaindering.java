package org.polyheap.internal.modular;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.array.Addition;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.BigResidues;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.coefficient.Sink;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;
import org.polyheap.kernel.Products;

/** Collects a polynomial's images modulo primes, all in one packing, and returns the least integer polynomial that has them. */
public final class Remaindering {
    /** Up to this many bits, reducing an integer by one prime after another costs less than GMP's products would. */
    public static final int SHORT_BITS = 3000;

    /** Beyond this many primes, halves are joined by GMP's products. */
    private static final int GARNER_PRIMES = 64;

    private static final int BATCH = 128;

    /** Coefficients this many bits short of the modulus are very likely complete. */
    private static final int SLACK_BITS = 8;

    private final Work work;
    private final List<Prime> primes = new ArrayList<>();
    private final List<Terms> images = new ArrayList<>();
    private BigInteger modulus = BigInteger.ONE;

    /** A sum of all coefficients with scattered signs, which is remaindered at every step to tell when the rest is worth it. */
    private BigInteger probe = BigInteger.ZERO;

    public Remaindering(Work work) {
        this.work = work;
    }

    /** Returns the polynomial whose coefficients have at most this many bits, from a source that gives null for a prime it cannot use. */
    public static Terms upTo(Work work, double bits, Function<Prime, @Nullable Terms> source) {
        Work.requireLimbs(bits / Long.SIZE);
        try (Owner.Frame frame = work.frame()) {
            Remaindering all = new Remaindering(work);
            double have = 0;
            for (Prime prime = Prime.get(0); have <= bits + 2; prime = prime.next()) {
                work.progress(have / (bits + 2));
                try (Owner.Frame step = work.frame()) {
                    Terms image = source.apply(prime);
                    if (image != null) {
                        all.primes.add(prime);
                        all.images.add(step.keep(image));
                        have += Math.log((double) prime.value()) / Math.log(2);
                    }
                }
            }
            return frame.keep(all.result());
        }
    }

    /** Returns the least integer polynomial that has some images. */
    public static Terms of(Work work, List<Prime> primes, List<Terms> images) {
        Remaindering all = new Remaindering(work);
        all.primes.addAll(primes);
        all.images.addAll(images);
        return all.result();
    }

    /** Takes an image, which must stay open. */
    public void add(Prime prime, Terms image) {
        Modulus p = prime.modulus();
        long sum = 0;
        for (int i = 0; i < image.count(); i++, work.tick(2)) {
            long hash = Mem.getLong(image.at(i) + image.stride - Long.BYTES) * 0x9e3779b97f4a7c15L;
            long value = Mem.getLong(image.at(i));
            sum = p.add(sum, (hash ^ hash >>> 29) * 0xbf58476d1ce4e5b9L < 0 ? p.negate(value) : value);
        }
        BigInteger big = BigInteger.valueOf(p.value());
        long step = p.multiply(
                p.subtract(sum, probe.mod(big).longValue()),
                p.inverse(modulus.mod(big).longValue()));
        probe = probe.add(modulus.multiply(BigInteger.valueOf(step > p.value() / 2 ? step - p.value() : step)));
        modulus = modulus.multiply(big);
        work.tick(modulus.bitLength() / 8);
        primes.add(prime);
        images.add(image);
    }

    /** Returns the bits in the product of the primes. */
    public int bits() {
        return modulus.bitLength();
    }

    /** Returns whether more primes are unlikely to change the result. */
    public boolean seemsComplete() {
        return probe.bitLength() + SLACK_BITS < bits();
    }

    public Terms result() {
        return of(0, primes.size());
    }

    private Terms of(int from, int to) {
        try (Owner.Frame frame = work.frame()) {
            if (to - from <= GARNER_PRIMES) {
                return frame.keep(byGarner(primes.subList(from, to), images.subList(from, to)));
            }
            int middle = (from + to) >>> 1;
            Terms low = of(from, middle);
            BigInteger first = product(from, middle);
            BigInteger second = product(middle, to);
            Domain residues = BigResidues.moduloUntested(second);
            long whole = Scalar.of(work, second).slot();
            long half = Scalar.of(work, second.shiftRight(1)).slot();
            Scalar factor = new Scalar(work);
            residues.fromInteger(Scalar.of(work, first).slot(), factor);
            Terms gaps =
                    Scaling.map(work, Addition.add(work, of(middle, to), low, -1), residues, residues::fromInteger);
            Terms steps = Scaling.map(
                    work,
                    Scaling.divide(work, gaps, factor.slot()),
                    Integers.DOMAIN,
                    (x, out) -> Heads.compareMagnitudes(x, half) > 0
                            ? Integers.DOMAIN.add(x, whole, -1, out)
                            : Integers.DOMAIN.fromInteger(x, out));
            return frame.keep(Addition.add(work, low, Scaling.multiply(work, steps, first), 1));
        }
    }

    private BigInteger product(int from, int to) {
        int middle = (from + to) >>> 1;
        return to - from == 1
                ? BigInteger.valueOf(primes.get(from).value())
                : Numbers.multiply(work, product(from, middle), product(middle, to));
    }

    private Terms byGarner(List<Prime> some, List<Terms> parts) {
        int words = 50 * some.size() / Long.SIZE + 1;
        Garner garner = new Garner(work, some);
        long residues = work.aligned(8L * BATCH * some.size());
        long cells = work.aligned(8L * (BATCH + 8) * words);
        TermWriter out = new TermWriter(
                work,
                Integers.DOMAIN,
                parts.getFirst().packing,
                parts.getFirst().count(),
                words);
        int[] next = new int[parts.size()];
        long[] monomials = new long[BATCH];
        for (int count = BATCH; count == BATCH; ) {
            for (count = 0; count < BATCH && (monomials[count] = take(parts, next, residues + 8L * count)) != 0; ) {
                count++;
            }
            garner.reconstruct(residues, BATCH, 1, count, cells, words);
            for (int i = 0; i < count; i++, work.tick((long) words * words + 8)) {
                write(cells + 8L * words * i, words, out);
                out.commit(monomials[i]);
            }
        }
        return out.finish();
    }

    /** Writes every image's residue of the greatest monomial that is left, and returns its address, or 0 at the end. */
    private static long take(List<Terms> parts, int[] next, long residues) {
        Packing packing = parts.getFirst().packing;
        long greatest = 0;
        for (int i = 0; i < next.length; i++) {
            Terms part = parts.get(i);
            if (next[i] < part.count() && (greatest == 0 || packing.compare(part.monomial(next[i]), greatest) > 0)) {
                greatest = part.monomial(next[i]);
            }
        }
        for (int i = 0; i < next.length && greatest != 0; i++) {
            Terms part = parts.get(i);
            boolean has = next[i] < part.count() && packing.compare(part.monomial(next[i]), greatest) == 0;
            Mem.putLong(residues + 8L * BATCH * i, has ? Mem.getLong(part.at(next[i]++)) : 0);
        }
        return greatest;
    }

    /** Writes an integer in two's complement, which is not zero. */
    private static void write(long cell, int words, Sink out) {
        long room = out.limbs.reserve(words);
        Integers.keep(Products.unload(words, cell, room), room, out);
    }
}

package org.polyheap.internal.modular;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.array.Content;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * One monic polynomial's images modulo primes, and the polynomial over Q that they come from. The common denominator is found
 * from a few random sums of the coefficients, so that the coefficients themselves need only remaindering.
 */
public final class RationalImages {

    private static final int PROBES = 3;

    private final Work work;
    private final List<Prime> primes = new ArrayList<>();
    private final List<Terms> images = new ArrayList<>();

    public RationalImages(Work work) {
        this.work = work;
    }

    /** Takes an image, which must stay open. All have one packing. */
    public void add(Prime prime, Terms image) {
        primes.add(prime);
        images.add(image);
    }

    /** Frees the images. */
    public void discard() {
        images.forEach(Terms::close);
    }

    /** Returns the polynomial times its denominator, or null if the images are too few. */
    public @Nullable Terms result(BigInteger modulus) {
        try (Owner.Frame frame = work.frame()) {
            BigInteger denominator = BigInteger.ONE;
            for (int probe = 0; probe < PROBES; probe++) {
                BigInteger more = Reconstruction.denominator(
                        work, probe(probe, denominator).mod(modulus), modulus);
                if (more == null) {
                    return null;
                }
                denominator = Numbers.multiply(work, denominator, more);
            }
            // The sums may all have hidden a small factor, which some coefficient then shows.
            for (int tries = 0; tries < 2 * PROBES; tries++) {
                long head = Scalar.of(work, denominator).slot();
                Terms scaled = Remaindering.of(
                        work,
                        primes,
                        IntStream.range(0, primes.size())
                                .mapToObj(i -> scaled(i, head))
                                .toList());
                int large = 0;
                while (large < scaled.count()
                        && Heads.bits(scaled.at(large)) + Reconstruction.SLACK_BITS / 2 < modulus.bitLength()) {
                    large++;
                }
                if (large == scaled.count()) {
                    return frame.keep(Content.remove(work, scaled, Content.of(work, scaled)));
                }
                BigInteger more = Reconstruction.denominator(
                        work, Heads.read(scaled.at(large)).mod(modulus), modulus);
                if (more == null) {
                    break;
                }
                denominator = Numbers.multiply(work, denominator, more);
            }
            return null;
        }
    }

    private Terms scaled(int index, long factor) {
        Modulus modulus = primes.get(index).modulus();
        long residue = modulus.reduceHead(factor);
        long companion = modulus.companion(residue);
        Terms image = images.get(index);
        return Scaling.map(
                work,
                image,
                image.domain,
                (x, out) -> WordResidues.write(modulus.multiply(Mem.getLong(x), residue, companion), out));
    }

    /** Returns a multiple of a sum of the coefficients, with small weights that depend on their monomials. */
    private BigInteger probe(int seed, BigInteger factor) {
        try (var _ = work.frame()) {
            long head = Scalar.of(work, factor).slot();
            List<Terms> sums = new ArrayList<>();
            for (int k = 0; k < primes.size(); k++) {
                Terms image = images.get(k);
                Modulus p = primes.get(k).modulus();
                long sum = 0;
                for (int i = 0; i < image.count(); i++) {
                    long hash = (Mem.getLong(image.at(i) + image.stride - Long.BYTES) + seed) * 0x9e3779b97f4a7c15L;
                    sum = p.reduce(
                            sum + Mem.getLong(image.at(i)) * (((hash ^ (hash >>> 29)) * 0xbf58476d1ce4e5b9L) >>> 58));
                }
                work.tick(image.count());
                TermWriter out = new TermWriter(work, image.domain, image.packing, 1);
                if (WordResidues.write(p.multiply(sum, p.reduceHead(head)), out)) {
                    out.commitConstant();
                }
                sums.add(out.finish());
            }
            Terms sum = Remaindering.of(work, primes, sums);
            return sum.isZero() ? BigInteger.ZERO : Heads.read(sum.at(0));
        }
    }
}

package org.polyheap.internal.field;

import java.math.BigInteger;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.coefficient.BigResidues;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.coefficient.Sink;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.modular.Prime;
import org.polyheap.internal.modular.Residues;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Kernels;

/** The integers modulo a prime below 2^63, whose rows run on the vector kernels. */
public final class WordField implements Field<Long> {
    private final Work work;
    private final WordResidues residues;
    private final Modulus modulus;

    /** The modulus, if it is one that transforms run modulo. */
    private final @Nullable Prime prime;

    public WordField(Work work, WordResidues residues) {
        this(work, residues, null);
    }

    public WordField(Work work, Prime prime) {
        this(work, new WordResidues(prime.modulus(), true), prime);
    }

    private WordField(Work work, WordResidues residues, @Nullable Prime prime) {
        this.work = work;
        this.residues = residues;
        this.modulus = residues.modulus();
        this.prime = prime;
    }

    public Modulus modulus() {
        return modulus;
    }

    @Override
    public Work work() {
        return work;
    }

    @Override
    public WordField in(Work other) {
        return new WordField(other, residues, prime);
    }

    @Override
    public double sumCost() {
        return Residues.KERNELS.sumCost(modulus);
    }

    @Override
    public double reductionCost() {
        return 15;
    }

    @Override
    public BigInteger size() {
        return residues.characteristic();
    }

    @Override
    public BigInteger characteristic() {
        return residues.characteristic();
    }

    @Override
    public Long zero() {
        return 0L;
    }

    @Override
    public Long one() {
        return 1L;
    }

    @Override
    public Long add(Long x, Long y) {
        return modulus.add(x, y);
    }

    @Override
    public Long subtract(Long x, Long y) {
        return modulus.subtract(x, y);
    }

    @Override
    public Long multiply(Long x, Long y) {
        return modulus.multiply(x, y);
    }

    @Override
    public Long inverse(Long x) {
        long inverse = modulus.inverse(x);
        if (inverse == 0) {
            throw BigResidues.noInverse(BigInteger.valueOf(x), size());
        }
        return inverse;
    }

    @Override
    public Long pow(Long base, long exponent) {
        return modulus.pow(base, exponent);
    }

    @Override
    public Long random(SplittableRandom random) {
        return random.nextLong(1, modulus.value());
    }

    @Override
    public Long valueOf(long value) {
        return modulus.reduce(value);
    }

    @Override
    public int bytes() {
        return Long.BYTES;
    }

    @Override
    public Row<Long> rowAt(long address) {
        return new WordRow(this, address);
    }

    @Override
    public double cost() {
        return modulus.value() < 1L << 50 && Kernels.active().lanes() > 1
                ? 1.6 / Kernels.active().lanes()
                : 1.2;
    }

    @Override
    public Embedding<Long> embedding(long products) {
        return embedding(prime != null ? List.of(prime) : Embedding.primesFor(size(), products));
    }

    /** Returns the embedding in some primes, whose product is above every sum. */
    public Embedding<Long> embedding(List<Prime> primes) {
        return new WordEmbedding(work, modulus, primes);
    }

    @Override
    public Domain residues() {
        return residues;
    }

    @Override
    public boolean write(Long x, Sink out) {
        return WordResidues.write(x, out);
    }
}

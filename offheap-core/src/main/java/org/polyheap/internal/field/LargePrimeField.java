package org.polyheap.internal.field;

import java.math.BigInteger;
import java.util.Random;
import java.util.SplittableRandom;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.coefficient.Sink;
import org.polyheap.internal.modular.Residues;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;
import org.polyheap.kernel.ModularKernels;
import org.polyheap.kernel.RowKernels;

/** The integers modulo a prime of 2^63 or more. A row holds each as a fixed number of limbs. */
final class LargePrimeField implements Field<BigInteger> {
    final int limbs;

    // Addresses of the kernel's context, of R and R^2 for its radix R, and of room for two elements.
    final long context;
    final long radix;
    final long radixSquared;
    final long scratch;

    private final Work work;
    private final Domain domain;
    private final BigInteger size;
    private final Scalar operand;
    private final Scalar result;

    /** Makes the field of a domain of residues, in the current frame. */
    LargePrimeField(Work work, Domain domain) {
        this.work = work;
        this.domain = domain;
        this.size = domain.characteristic();
        this.limbs = Math.ceilDiv(size.bitLength(), Long.SIZE);
        this.operand = new Scalar(work);
        this.result = new Scalar(work);
        this.context = work.buffer(8 * (9L * limbs + 3)).address();
        this.radix = context + 8 * (5L * limbs + 3);
        this.radixSquared = radix + bytes();
        this.scratch = radixSquared + bytes();
        Mem.putLong(context, -ModularKernels.wordInverse(size.longValue()));
        store(size, context + Long.BYTES);
        BigInteger power = BigInteger.ONE.shiftLeft(Long.SIZE * limbs).mod(size);
        store(power, radix);
        BigInteger square = multiply(power, power);
        store(square, radixSquared);
        store(square.shiftLeft(Long.SIZE).mod(size), context + Long.BYTES + bytes());
    }

    @Override
    public Work work() {
        return work;
    }

    @Override
    public LargePrimeField in(Work other) {
        return new LargePrimeField(other, domain);
    }

    @Override
    public BigInteger size() {
        return size;
    }

    @Override
    public BigInteger characteristic() {
        return size;
    }

    @Override
    public BigInteger zero() {
        return BigInteger.ZERO;
    }

    @Override
    public BigInteger one() {
        return BigInteger.ONE;
    }

    @Override
    public BigInteger add(BigInteger x, BigInteger y) {
        BigInteger sum = x.add(y);
        return sum.compareTo(size) < 0 ? sum : sum.subtract(size);
    }

    @Override
    public BigInteger subtract(BigInteger x, BigInteger y) {
        return x.compareTo(y) < 0 ? x.add(size).subtract(y) : x.subtract(y);
    }

    @Override
    public BigInteger multiply(BigInteger x, BigInteger y) {
        work.tick(16L * limbs * limbs);
        return x.multiply(y).mod(size);
    }

    @Override
    public BigInteger inverse(BigInteger x) {
        try (var _ = work.frame()) {
            Heads.write(x, operand.clear().slot(), operand.limbs);
            domain.divider(operand.slot(), work)
                    .divide(Scalar.of(work, BigInteger.ONE).slot(), result.clear());
            return Heads.read(result.slot());
        }
    }

    @Override
    public BigInteger random(SplittableRandom random) {
        return new BigInteger(size.bitLength() - 1, Random.from(random)).add(BigInteger.ONE);
    }

    @Override
    public BigInteger valueOf(long value) {
        return BigInteger.valueOf(value);
    }

    @Override
    public int bytes() {
        return Long.BYTES * limbs;
    }

    @Override
    public Row<BigInteger> rowAt(long address) {
        return new LimbRow(this, address);
    }

    @Override
    public double cost() {
        return 8 + 1.1 * limbs * limbs;
    }

    @Override
    public double sumCost() {
        return 0.45 * limbs * limbs;
    }

    @Override
    public double reductionCost() {
        return 40 + 1.5 * cost();
    }

    @Override
    public Embedding<BigInteger> embedding(long products) {
        return new LimbEmbedding(this, Embedding.primesFor(size, products));
    }

    @Override
    public Domain residues() {
        return domain;
    }

    @Override
    public boolean write(BigInteger x, Sink out) {
        Heads.write(x, out.slot(), out.limbs);
        return true;
    }

    /** Writes a number as an element's limbs. */
    void store(BigInteger value, long address) {
        Heads.write(value, operand.clear().slot(), operand.limbs);
        storeHead(operand.slot(), address);
    }

    void storeHead(long head, long address) {
        Mem.copyWords(Heads.limbs(head), address, 8L * Heads.length(head));
        for (int k = Heads.length(head); k < limbs; k++) {
            Mem.putLong(address + 8L * k, 0);
        }
    }

    BigInteger load(long address) {
        Heads.set(result.slot(), Heads.normalized(address, limbs), address);
        return Heads.read(result.slot());
    }

    /** As {@link RowKernels#montgomery}, for any count. */
    void montgomery(long to, int toStep, long x, int xStep, long y, int yStep, int count, boolean adds) {
        long batch = Math.max(1, RowKernels.MOST / limbs / limbs);
        for (long i = 0; i < count; i += batch) {
            int part = (int) Math.min(batch, count - i);
            Residues.KERNELS.montgomery(
                    limbs,
                    to + 8L * toStep * i,
                    toStep,
                    x + 8L * xStep * i,
                    xStep,
                    y + 8L * yStep * i,
                    yStep,
                    part,
                    adds,
                    context);
            work.tick((long) part * limbs * limbs);
        }
    }

    /** Multiplies elements by the radix, which the next product with them divides by. */
    void raise(long address, int count) {
        montgomery(address, limbs, radixSquared, 0, address, limbs, count, false);
    }
}

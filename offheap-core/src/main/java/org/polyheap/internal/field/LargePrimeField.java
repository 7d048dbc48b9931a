package org.polyheap.internal.field;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.work.Work;

/** The integers modulo a prime of 2^63 or more. Its rows are on the Java heap, so their size is checked against the budget. */
public record LargePrimeField(Work work, BigInteger size) implements Field<BigInteger> {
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
        work.tick(size.bitLength() / 4);
        return x.multiply(y).mod(size);
    }

    @Override
    public BigInteger inverse(BigInteger x) {
        work.tick(16L * size.bitLength());
        return x.modInverse(size);
    }

    @Override
    public BigInteger random(SplittableRandom random) {
        return new BigInteger(size.bitLength() - 1, Random.from(random)).add(BigInteger.ONE);
    }

    @Override
    public Row<BigInteger> row(int length) {
        work.budget().foresee(length * (64 + size.bitLength() / 8.0));
        BigInteger[] elements = new BigInteger[length];
        Arrays.fill(elements, BigInteger.ZERO);
        return new Row<>(this, work, 4) {
            @Override
            public BigInteger get(int index) {
                return elements[index];
            }

            @Override
            public void set(int index, BigInteger value) {
                elements[index] = value;
            }
        };
    }

    @Override
    public BigInteger image(Domain domain, long coefficient) {
        return Heads.read(coefficient);
    }

    @Override
    public BigInteger lift(BigInteger x) {
        return x;
    }
}

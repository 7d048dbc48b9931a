package org.polyheap.internal.field;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.coefficient.Sink;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.modular.Prime;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * A field of p^k elements, for primes too small to evaluate at enough points. An element is a polynomial modulo an
 * irreducible one, with its coefficients packed into a word.
 */
public final class ExtensionField implements Extension {
    private final Work work;
    private final WordResidues residues;
    private final Modulus modulus;
    private final int degree;
    private final int digitBits;
    private final long order;

    /** The coefficients of x^degree in terms of lower powers, apart and packed. */
    private final long[] reduction;

    private final long packedReduction;
    private final long[] product;

    ExtensionField(Work work, WordResidues residues, long[] reduction) {
        this.work = work;
        this.residues = residues;
        this.modulus = residues.modulus();
        this.degree = reduction.length;
        this.digitBits = Fields.bits(modulus.value() - 1);
        this.order = Math.powExact(modulus.value(), degree);
        this.reduction = reduction;
        this.packedReduction = pack(reduction);
        this.product = new long[2 * degree];
    }

    /** Returns a field of at least 2^bits elements if a word holds one, for a prime below 2^31. */
    public static ExtensionField of(Work work, WordResidues residues, int bits, SplittableRandom random) {
        Modulus prime = residues.modulus();
        int degree = Math.clamp(
                (long) Math.ceil(bits * Math.log(2) / Math.log((double) prime.value())),
                2,
                62 / Fields.bits(prime.value() - 1));
        return ofDegree(work, residues, degree, random);
    }

    static ExtensionField ofDegree(Work work, WordResidues residues, int degree, SplittableRandom random) {
        Modulus prime = residues.modulus();
        while (true) {
            long[] reduction = random.longs(degree, 0, prime.value()).toArray();
            ExtensionField field = new ExtensionField(work, residues, reduction);
            if (field.isField()) {
                return field;
            }
        }
    }

    @Override
    public Work work() {
        return work;
    }

    @Override
    public BigInteger characteristic() {
        return residues.characteristic();
    }

    @Override
    public ExtensionField in(Work other) {
        return new ExtensionField(other, residues, reduction);
    }

    @Override
    public long[] reduction() {
        return reduction.clone();
    }

    @Override
    public long coordinate(Long x, int index) {
        return digit(x, index);
    }

    /** Returns the number below the field's size whose digits are an element's coordinates. */
    long number(long x) {
        long number = 0;
        for (int i = degree - 1; i >= 0; i--) {
            number = number * modulus.value() + digit(x, i);
        }
        return number;
    }

    @Override
    public BigInteger size() {
        return BigInteger.valueOf(order);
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
        return combine(x, y, false);
    }

    @Override
    public Long subtract(Long x, Long y) {
        return combine(x, y, true);
    }

    @Override
    public Long multiply(Long x, Long y) {
        work.tick(degree);
        if (modulus.value() == 2) {
            return carryless(x, y);
        }
        Arrays.fill(product, 0);
        // Sums stay below 2^64: a long degree means a small prime, and the largest prime has degree 2.
        for (int i = 0; i < degree; i++) {
            long digit = digit(x, i);
            for (int j = 0; j < degree && digit != 0; j++) {
                product[i + j] += digit * digit(y, j);
            }
        }
        return reduced();
    }

    /** Returns the element that the digits of a product stand for. */
    private long reduced() {
        for (int i = 2 * degree - 2; i >= 0; i--) {
            product[i] = modulus.reduce(product[i]);
            for (int j = 0; i >= degree && j < degree; j++) {
                product[i - degree + j] += product[i] * reduction[j];
            }
        }
        return pack(product);
    }

    @Override
    public Long inverse(Long x) {
        return pow(x, order - 2);
    }

    @Override
    public Long random(SplittableRandom random) {
        long rest = random.nextLong(1, order);
        for (int i = 0; i < degree; i++, rest /= modulus.value()) {
            product[i] = rest % modulus.value();
        }
        return pack(product);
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
        return new Row<>(this, address) {
            @Override
            public Long get(int index) {
                return Mem.getLong(at(index));
            }

            @Override
            public void set(int index, Long value) {
                Mem.putLong(at(index), value);
            }

            @Override
            public void setImages(Terms terms) {
                new WordField(work, residues).rowAt(base).setImages(terms);
            }
        };
    }

    @Override
    public double cost() {
        return 10 + (modulus.value() == 2 ? degree : 2.0 * degree * degree);
    }

    /** An element's digits become coefficients of one more variable, with room for those of a product. */
    @Override
    public Embedding<Long> embedding(long products) {
        WordField primeField = new WordField(work, residues);
        Embedding<Long> digits = primeField.embedding(products * degree);
        return new Embedding<>() {
            @Override
            public List<Prime> primes() {
                return digits.primes();
            }

            @Override
            public int width() {
                return 2 * degree - 1;
            }

            @Override
            public double cost() {
                return width() * (digits.cost() + 2 + degree);
            }

            @Override
            public void spread(Row<Long> row, int count, long address, Prime prime) {
                for (int i = 0; i < count; i++, work.tick(degree)) {
                    for (int k = 0; k < degree; k++) {
                        Mem.putLong(address + 8 * ((long) i * width() + k), digit(row.get(i), k));
                    }
                }
            }

            @Override
            public void gather(Row<Long> row, int count, long address, long plane, long[] scales) {
                try (var _ = work.frame()) {
                    Row<Long> all = primeField.row(count * width());
                    digits.gather(all, count * width(), address, plane, scales);
                    for (int i = 0; i < count; i++, work.tick((long) degree * degree)) {
                        for (int k = 0; k < width(); k++) {
                            product[k] = all.get(i * width() + k);
                        }
                        row.set(i, reduced());
                    }
                }
            }
        };
    }

    @Override
    public Domain residues() {
        return residues;
    }

    @Override
    public boolean write(Long x, Sink out) {
        return x >>> digitBits == 0 && WordResidues.write(x, out);
    }

    /** Rabin's test: x^(p^k) is x, and no x^(p^(k/d)) - x is a zero divisor. */
    private boolean isField() {
        long x = 1L << digitBits;
        long power = x;
        long differences = 1;
        for (int i = 1; i <= degree; i++) {
            power = pow(power, modulus.value());
            differences = i < degree && degree % i == 0 ? multiply(differences, subtract(power, x)) : differences;
        }
        // The ring is now a product of fields whose unit groups have orders that divide p^k - 1.
        return power == x && pow(differences, order - 1) == 1;
    }

    private long combine(long x, long y, boolean subtract) {
        if (modulus.value() == 2) {
            return x ^ y;
        }
        long result = 0;
        for (int i = 0; i < degree; i++) {
            result |= (subtract ? modulus.subtract(digit(x, i), digit(y, i)) : modulus.add(digit(x, i), digit(y, i)))
                    << (digitBits * i);
        }
        return result;
    }

    private long carryless(long x, long y) {
        long result = 0;
        for (int i = degree - 1; i >= 0; i--) {
            result <<= 1;
            result ^= (-(result >>> degree) & (packedReduction | 1L << degree)) ^ (-(y >>> i & 1) & x);
        }
        return result;
    }

    private long digit(long x, int index) {
        return (x >>> (digitBits * index)) & ((1L << digitBits) - 1);
    }

    private long pack(long[] digits) {
        long packed = 0;
        for (int i = 0; i < degree; i++) {
            packed |= digits[i] << (digitBits * i);
        }
        return packed;
    }
}

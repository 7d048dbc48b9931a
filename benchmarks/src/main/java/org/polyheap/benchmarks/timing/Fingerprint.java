package org.polyheap.benchmarks.timing;

import java.math.BigInteger;
import java.util.stream.IntStream;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;

/** Identifies results across libraries: each one's value at a fixed point modulo 2^61 - 1, folded together, and their terms. */
public final class Fingerprint {
    public static final BigInteger PRIME = BigInteger.ONE.shiftLeft(61).subtract(BigInteger.ONE);

    private BigInteger value = BigInteger.ZERO;
    private long terms;

    public static BigInteger coordinate(int variable) {
        return BigInteger.valueOf(1_000_003 + 1009L * variable);
    }

    public static BigInteger valueOf(Polynomial<?> polynomial) {
        PolynomialRing<?> ring = polynomial.ring();
        PolynomialRing<BigInteger> residues =
                PolynomialRing.modulo(PRIME).withVariables(ring.variables()).withOrder(ring.order());
        try (Polynomial<BigInteger> image = residues.convert(polynomial)) {
            return image.evaluate(IntStream.range(0, ring.variables().size())
                    .mapToObj(Fingerprint::coordinate)
                    .toList());
        }
    }

    public void add(BigInteger resultValue, long resultTerms) {
        value = value.multiply(BigInteger.valueOf(31)).add(resultValue).mod(PRIME);
        terms += resultTerms;
    }

    /** Returns a factor's part of its product's value, which depends on neither the order nor the signs. */
    public static BigInteger ofFactor(BigInteger value, long multiplicity) {
        return value.pow(2).multiply(BigInteger.valueOf(multiplicity));
    }

    public long value() {
        return value.longValue();
    }

    public long terms() {
        return terms;
    }
}

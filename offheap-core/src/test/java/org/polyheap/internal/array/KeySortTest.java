package org.polyheap.internal.array;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.Term;

/** Sorting by keys, through the terms of a polynomial that are given in no order. */
class KeySortTest {
    @ParameterizedTest
    @ValueSource(ints = {30, 1000, 50_000})
    void keysThatCrowdAtZeroComeOutInOrder(int count) {
        Random random = new Random(count);
        TreeMap<Long, BigInteger> expected = new TreeMap<>(Comparator.reverseOrder());
        List<Term<BigInteger>> terms = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            // Some keys differ only in bits that a double drops.
            long exponent = (1L << random.nextInt(61)) + (random.nextLong() >>> (4 + random.nextInt(60)));
            terms.add(Term.of(BigInteger.ONE, exponent));
            expected.merge(exponent, BigInteger.ONE, BigInteger::add);
        }
        try (Polynomial<BigInteger> sum = PolynomialRing.overIntegers("x").fromTerms(terms)) {
            assertEquals(
                    expected.entrySet().stream()
                            .map(entry ->
                                    Term.of(entry.getValue(), entry.getKey().longValue()))
                            .toList(),
                    sum.terms().toList());
        }
    }
}

package org.polyheap.internal.coefficient;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigInteger;
import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polyheap.Options;
import org.polyheap.PolynomialRing;
import org.polyheap.TimeLimitException;
import org.polyheap.fraction.FractionField;
import org.polyheap.internal.api.Calls;

/** The tests for primes agree with BigInteger's, refuse the known pseudoprimes, and keep the deadline. */
class PrimalityTest {
    @Test
    void wordsAgreeWithBigInteger() {
        Random random = new Random(1);
        for (int i = 0; i < 30_000; i++) {
            long number = i < 10_000 ? i : random.nextLong() >>> (1 + random.nextInt(40));
            assertEquals(BigInteger.valueOf(number).isProbablePrime(60), Primality.isPrime(number), "" + number);
        }
    }

    @ParameterizedTest
    @ValueSource(
            longs = {
                3_215_031_751L,
                4_759_123_141L,
                341_550_071_728_321L,
                3_825_123_056_546_413_051L,
                1093 * 1093,
                3511 * 3511
            })
    void strongPseudoprimesAreComposite(long number) {
        assertFalse(Primality.isPrime(number));
        assertFalse(passes(BigInteger.valueOf(number)));
    }

    @Test
    void theLongTestAgreesWithTheShortOne() {
        for (long number = 1_000_001; number < 1_100_000; number += 2) {
            assertEquals(Primality.isPrime(number), passes(BigInteger.valueOf(number)), "" + number);
        }
    }

    /** Every composite 2^p - 1 passes the test to the base 2, so only the Lucas test can refuse it. */
    @ParameterizedTest
    @CsvSource({"1277, false", "1279, true", "4253, true", "4259, false"})
    void mersenneNumbers(int exponent, boolean prime) {
        assertEquals(prime, passes(mersenne(exponent)));
    }

    @Test
    @Timeout(60)
    void aVastModulusKeepsTheDeadline() {
        PolynomialRing<BigInteger> ring = PolynomialRing.modulo(mersenne(756_839), "x")
                .withOptions(Options.defaults().withTimeout(Duration.ofMillis(200)));
        assertThrows(TimeLimitException.class, () -> FractionField.over(ring));
    }

    private static BigInteger mersenne(int exponent) {
        return BigInteger.ONE.shiftLeft(exponent).subtract(BigInteger.ONE);
    }

    private static boolean passes(BigInteger number) {
        return Calls.run(
                PolynomialRing.overIntegers(),
                "test",
                call -> Primality.passesBaillieWagstaff(call.algebra().work(), number));
    }
}

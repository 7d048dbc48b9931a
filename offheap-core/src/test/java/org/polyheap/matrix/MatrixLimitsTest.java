package org.polyheap.matrix;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigInteger;
import java.time.Duration;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polyheap.MemoryLimitException;
import org.polyheap.Options;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;
import org.polyheap.SizeLimitException;
import org.polyheap.TimeLimitException;

/** A matrix's entries count against the budget and the deadline. */
class MatrixLimitsTest {
    private static final PolynomialRing<BigInteger> RING = PolynomialRing.overIntegers("x");

    @Test
    void zerosShareOneEntryAndTheirPlacesAreCharged() {
        Options options = Options.defaults().withMemoryLimit(1L << 30);
        try (var _ = Scope.open(options)) {
            Matrix<BigInteger> column = filled("0", 1000, 1);
            Matrix<BigInteger> square = column.multiply(column.transpose());
            assertEquals(square, square.multiply(square));
            assertEquals(2 * 16_000_000, (double) options.budget().current(), 100_000);
        }
        assertEquals(0, options.budget().current());
    }

    @ParameterizedTest
    @CsvSource({"0, 2000", "1, 1000"})
    void aProductBeyondTheBudgetIsRefused(String entry, int size) {
        Options options = Options.defaults().withMemoryLimit(8 << 20);
        try (var _ = Scope.open(options)) {
            Matrix<BigInteger> column = filled(entry, size, 1);
            assertThrows(MemoryLimitException.class, () -> column.multiply(column.transpose()));
            assertThrows(
                    MemoryLimitException.class, () -> filled(entry, 1, 30_000).nullSpace());
        }
        assertEquals(0, options.budget().current());
    }

    @Test
    void aProductWithTooManyEntriesIsRefusedAtOnce() {
        try (var _ = Scope.open()) {
            Matrix<BigInteger> column = filled("0", 70_000, 1);
            assertThrows(SizeLimitException.class, () -> column.multiply(column.transpose()));
        }
    }

    @Test
    void aProductWhoseEntriesAreAllZeroKeepsTheDeadline() {
        try (var _ = Scope.open()) {
            Matrix<BigInteger> ones = filled("1", 300, 300);
            Matrix<BigInteger> zeros = filled("0", 300, 1).multiply(filled("0", 1, 10_000));
            try (var _ = Scope.open(Options.defaults().withTimeout(Duration.ofMillis(50)))) {
                assertThrows(TimeLimitException.class, () -> ones.multiply(zeros));
            }
        }
    }

    private static Matrix<BigInteger> filled(String entry, int rows, int columns) {
        return Matrix.ofPolynomials(Collections.nCopies(rows, Collections.nCopies(columns, RING.parse(entry))));
    }
}

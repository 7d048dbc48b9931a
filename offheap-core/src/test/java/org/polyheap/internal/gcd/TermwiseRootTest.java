package org.polyheap.internal.gcd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polyheap.Algorithm;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.testing.Trial;

final class TermwiseRootTest {
    @Property(tries = 150)
    void rootsAgreeWithNewtonsMethod(@ForAll long seed) {
        Trial.run(
                seed,
                new int[] {1, 2, 5},
                TermwiseRootTest::check,
                Trial.Kind.INTEGERS,
                Trial.Kind.RATIONALS,
                Trial.Kind.PRIME);
    }

    private static <C extends Number> void check(Trial<C> trial) {
        Polynomial<C> root = trial.nonZero(trial.isIntegers() ? 40 : 12, 1 + trial.random.nextInt(12), trial.anyBits());
        Polynomial<C> square = root.multiply(root);
        assertTrue(List.of(root, root.negate()).contains(square.sqrt()));
        for (Polynomial<C> near : List.of(square, square.multiply(3), square.add(trial.nonZero(1, 3, 3)))) {
            assertEquals(Trial.forcing(Algorithm.HEAP, near).trySqrt(), near.trySqrt());
        }
    }

    /** Modulo 3, the square (x + 1)^730 is (x^729 + 1)(x + 1), far shorter than its root. */
    @Test
    void aRootThatOutgrowsTheAttemptIsStillFound() {
        Trial.in(PolynomialRing.modulo(3, "x"), ring -> {
            Polynomial<BigInteger> root = ring.parse("(x + 1)^365");
            assertEquals(4, root.multiply(root).termCount());
            assertEquals(root, root.multiply(root).sqrt());
        });
    }

    @ParameterizedTest
    @ValueSource(longs = {3, 5, 17, 97, 257, 7681})
    void everyResidueIsToldRightly(long prime) {
        Trial.in(PolynomialRing.modulo(prime, "x"), ring -> {
            Map<Long, Long> roots = new HashMap<>();
            for (long root = 1; root <= prime / 2; root++) {
                roots.put(root * root % prime, root);
            }
            for (long residue = 1; residue < prime; residue++) {
                assertEquals(
                        Optional.ofNullable(roots.get(residue)).map(ring::valueOf),
                        ring.valueOf(residue).trySqrt());
            }
        });
    }
}

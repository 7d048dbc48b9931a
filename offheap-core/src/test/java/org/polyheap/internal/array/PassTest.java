package org.polyheap.internal.array;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.polyheap.Accumulator;
import org.polyheap.Algorithm;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.kernel.PassLayout;
import org.polyheap.testing.Trial;

/** Sums, short products, derivatives and short quotients, long enough for several calls of a kernel, against the term heap. */
final class PassTest {
    @Property(tries = 120)
    void passesAgreeWithTheHeap(@ForAll long seed) {
        Trial.run(
                seed,
                new int[] {1, 2, 5, 45},
                PassTest::check,
                Trial.Kind.INTEGERS,
                Trial.Kind.RATIONALS,
                Trial.Kind.PRIME);
    }

    private static <C extends Number> void check(Trial<C> trial) {
        int terms = trial.random.nextInt(10) == 0 && trial.isIntegers() && trial.variables() < 45 ? 6000 : 60;
        Polynomial<C> a = trial.any(terms);
        Polynomial<C> b = trial.any(terms);
        Polynomial<C> few = trial.nonZero(6, 1 + trial.random.nextInt(2), trial.anyBits());
        String x = trial.name(trial.random.nextInt(trial.variables()));
        Polynomial<C> slow = Trial.forcing(Algorithm.HEAP, a);
        Polynomial<C> sum = a.add(b);
        assertEquals(slow.add(b), sum);
        assertEquals(b.negate(), a.subtract(sum));
        Polynomial<C> product = a.multiply(few);
        assertEquals(slow.multiply(few), product);
        assertEquals(product.derivative(x), a.derivative(x).multiply(few).add(a.multiply(few.derivative(x))));
        if (!a.isZero()) {
            Polynomial<C> linear = trial.ring.variable(x).add(1);
            assertEquals(few, product.divideExact(a));
            assertEquals(Optional.of(linear), a.multiply(linear).tryDivideExact(a));
            Polynomial<C> near = a.multiply(linear).add(1);
            assertEquals(Trial.forcing(Algorithm.HEAP, near).tryDivideExact(a), near.tryDivideExact(a));
        }
    }

    @Test
    void degreesFollowCancellationAndChangesInPlace() {
        Trial.in(PolynomialRing.overIntegers("x", "y"), ring -> {
            Polynomial<BigInteger> base = ring.parse("x + y + 1").pow(9);
            Polynomial<BigInteger> high = base.multiply(ring.parse("y^3"));
            Polynomial<BigInteger> both = base.multiply(2).add(high);
            assertArrayEquals(new long[] {9, 12}, both.degrees());
            assertArrayEquals(new long[] {9, 9}, both.subtract(high).degrees());
            Accumulator<BigInteger> sum = ring.accumulator().add(both);
            for (long exponent : List.of(20L, 1L << 40, 1L << 41)) {
                sum.addTerm(BigInteger.ONE, 0, exponent);
            }
            assertArrayEquals(new long[] {9, 1L << 41}, sum.take().degrees());
        });
    }

    @Test
    void integersTooLongForTheKernelGoToGmp() {
        Trial.in(PolynomialRing.overIntegers("x", "y"), ring -> {
            Polynomial<BigInteger> base = ring.parse("(x + y + 1)^9");
            for (int limbs = PassLayout.MOST_LIMBS - 2; limbs <= PassLayout.MOST_LIMBS + 1; limbs++) {
                BigInteger vast = BigInteger.ONE.shiftLeft(64 * limbs).subtract(BigInteger.ONE);
                Polynomial<BigInteger> a = base.add(ring.monomial(vast, 1, 10));
                assertEquals(vast.shiftLeft(1), a.add(a).coefficient(1, 10));
                assertEquals(vast.multiply(BigInteger.TEN), a.derivative("y").coefficient(1, 9));
                assertEquals(
                        vast.multiply(BigInteger.valueOf(-3)),
                        a.multiply(ring.parse("x - 3*y")).coefficient(1, 11));
            }
        });
    }

    /** An empty array that has been repacked has no memory of its own, and still is no view of the narrow one. */
    @Test
    void anEmptyListOfWaitingTermsIsWidened() {
        Trial.in(PolynomialRing.overRationals("a", "b", "c", "d", "e", "f", "g", "h"), ring -> {
            Polynomial<BigFraction> longer = ring.parse("(1 + h)^15");
            Accumulator<BigFraction> sum =
                    ring.accumulator().add(longer).add(ring.zero()).add(ring.parse("b^256/2"));
            assertEquals("1/2*b^256", sum.take().subtract(longer).toString());
            assertEquals(
                    "1/2*b^256",
                    ring.parse("(1 + h)^15 + (a - a) + (b^256/2)")
                            .subtract(longer)
                            .toString());
        });
    }
}

package org.polyheap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.math.BigInteger;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.polyheap.gmp.generated.Gmp;
import org.polyheap.internal.array.Terms;
import org.polyheap.testing.Trial;

class StorageTest {
    @Test
    void gmpReadsTheHeadsInPlace() {
        Trial.in(PolynomialRing.overIntegers("x"), ring -> {
            Polynomial<BigInteger> a = ring.parse("(2^70*x - 3)^3");
            List<String> read = Operation.run(ring, "test", op -> {
                Terms terms = op.read(a);
                assertEquals(24, terms.stride);
                try (Arena arena = Arena.ofConfined()) {
                    return IntStream.range(0, terms.count())
                            .mapToObj(i -> Gmp.__gmpz_get_str(
                                            arena.allocate(100), 10, MemorySegment.ofAddress(terms.at(i)))
                                    .getString(0))
                            .toList();
                }
            });
            assertEquals(a.terms().map(term -> term.coefficient().toString()).toList(), read);
        });
    }

    @Test
    void ringsMayHaveNoVariablesOrAThousand() {
        Trial.in(
                PolynomialRing.overIntegers(),
                ring -> assertEquals(
                        "-42", ring.valueOf(6).multiply(ring.parse("-7")).toString()));
        List<String> names = IntStream.range(0, 1000).mapToObj(i -> "x" + i).toList();
        for (MonomialOrder order : MonomialOrder.values()) {
            Trial.in(PolynomialRing.overIntegers().withVariables(names).withOrder(order), ring -> {
                Polynomial<BigInteger> all = ring.parse(String.join(" + ", names));
                Polynomial<BigInteger> few = ring.parse("x0 - x500^3 + x999^70000");
                Polynomial<BigInteger> product = all.multiply(few);
                assertEquals(3000, product.termCount());
                assertEquals(70_001, product.degree("x999"));
                assertEquals(all, product.divideExact(few));
            });
        }
    }

    @Test
    void exponentsReachTheLimitAndNeverWrap() {
        for (MonomialOrder order : MonomialOrder.values()) {
            Trial.in(PolynomialRing.overIntegers("x", "y").withOrder(order), ring -> {
                Polynomial<BigInteger> half = ring.parse("x^2305843009213693952 + y");
                Polynomial<BigInteger> top = half.multiply(half);
                assertEquals(1L << 62, top.degree("x"));
                assertEquals(half, top.divideExact(half));
                assertEquals(top, ring.parse(top.toString()));
                assertThrows(SizeLimitException.class, () -> top.multiply(ring.parse("x + 1")));
                assertThrows(SizeLimitException.class, () -> top.multiply(top));
                assertThrows(SizeLimitException.class, () -> half.pow(3));
                assertThrows(SizeLimitException.class, () -> top.integral("x"));
                assertThrows(SizeLimitException.class, () -> ring.monomial(BigInteger.ONE, Long.MAX_VALUE, 0));
                assertThrows(IllegalArgumentException.class, () -> ring.monomial(BigInteger.ONE, -1, 0));
            });
        }
    }

    @Test
    void arraysMayPassTwoGibibytes() {
        Trial.in(PolynomialRing.modulo(101, "x", "y"), ring -> {
            int side = 11_700;
            Polynomial<BigInteger> a = ring.parse("(x^" + side + " - 1)/(x - 1)");
            Polynomial<BigInteger> b = ring.parse("2*(y^" + side + " - 1)/(y - 1)");
            Polynomial<BigInteger> product = a.multiply(b);
            assertTrue(product.nativeBytes() > 1L << 31);
            assertEquals((long) side * side, product.termCount());
            assertEquals(BigInteger.TWO, product.coefficient(0, 1));
            assertEquals(b, product.divideExact(a));
        });
    }

    @Test
    void theBudgetCountsExactly() {
        Trial.in(PolynomialRing.overIntegers("x", "y", "z"), ring -> {
            MemoryBudget budget = ring.options().budget();
            Polynomial<BigInteger> a = ring.parse("(1 + x + y^7 + z^9)^12");
            assertEquals(a.nativeBytes(), budget.current());
            budget.resetPeak();
            assertEquals(budget.current(), budget.peak());
            Polynomial<BigInteger> square = a.multiply(a);
            assertEquals(a.nativeBytes() + square.nativeBytes(), budget.current());
            // A head, a monomial word and a limb for each term, and the unused end of a slab.
            assertTrue(square.nativeBytes() <= 32 * square.termCount() + 8192);
            long peak = budget.peak();
            assertTrue(peak >= budget.current());
            square.close();
            assertEquals(a.nativeBytes(), budget.current());
            assertEquals(peak, budget.peak());
        });
    }

    @Test
    void aLimitOfThePeakIsEnoughAndOneByteLessIsNot() {
        Function<Long, Long> peakWithin = limit -> {
            Options options = Options.defaults().withThreads(1).withMemoryLimit(limit);
            PolynomialRing.overIntegers("x", "y")
                    .withOptions(options)
                    .parse("(x + y + 1)^9 * (x - y)^9")
                    .close();
            return options.budget().peak();
        };
        long peak = peakWithin.apply(1L << 30);
        assertEquals(peak, peakWithin.apply(peak));
        assertThrows(MemoryLimitException.class, () -> peakWithin.apply(peak - 1));
    }

    @Test
    void useAfterCloseThrows() {
        Trial.in(PolynomialRing.overIntegers("x"), ring -> {
            Polynomial<BigInteger> a = ring.parse("x + 1");
            Iterator<Term<BigInteger>> terms = a.iterator();
            Accumulator<BigInteger> sum = ring.accumulator();
            a.close();
            a.close();
            sum.close();
            assertTrue(a.isClosed());
            for (Executable use : List.<Executable>of(
                    a::termCount,
                    a::toString,
                    a::hashCode,
                    a::negate,
                    terms::next,
                    () -> ring.one().add(a),
                    () -> sum.add(ring.one()),
                    sum::take)) {
                assertThrows(IllegalStateException.class, use);
            }
        });
    }

    @Test
    void droppedPolynomialsAreReclaimedBeforeTheBudgetRefuses() {
        PolynomialRing<BigInteger> ring = PolynomialRing.overIntegers("x", "y")
                .withOptions(Options.defaults().withMemoryLimit(1 << 20));
        long made = 0;
        try (Polynomial<BigInteger> a = ring.random(3000, 60, 5, 1)) {
            for (int i = 0; i < 100; i++) {
                made += a.negate().nativeBytes();
            }
        }
        assertTrue(made > 8 << 20);
    }

    @Test
    void aScopeClosesAllButWhatIsKept() {
        Trial.in(PolynomialRing.overIntegers("x"), ring -> {
            Polynomial<BigInteger> before = ring.one();
            Polynomial<BigInteger> kept;
            Polynomial<BigInteger> temporary;
            try (var _ = Scope.open()) {
                try (Scope inner = Scope.open()) {
                    temporary = before.add(before);
                    kept = inner.keep(temporary.negate());
                    inner.keep(before);
                }
                assertTrue(temporary.isClosed());
                assertEquals("-2", kept.toString());
            }
            assertTrue(kept.isClosed());
            assertFalse(before.isClosed());
        });
    }

    @Test
    void defaultsFollowThePropertiesAndTheMachine() {
        Options options = Options.fromProperties("3", "1.5g");
        assertEquals(3, options.threads());
        assertEquals(3L << 29, options.budget().limit());
        assertThrows(IllegalArgumentException.class, () -> Options.fromProperties("0", null));
        assertThrows(IllegalArgumentException.class, () -> Options.fromProperties(null, "lots"));
        assertEquals(600, Options.defaultLimit(1200, 300));
        assertEquals(200, Options.defaultLimit(1200, 900));
    }
}

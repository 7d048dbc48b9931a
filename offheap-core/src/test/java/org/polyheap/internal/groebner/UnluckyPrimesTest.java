package org.polyheap.internal.groebner;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polyheap.Algorithm;
import org.polyheap.Dialect;
import org.polyheap.MonomialOrder;
import org.polyheap.gmp.GmpLoader;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Space;
import org.polyheap.internal.array.Remapping;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.memory.Budget;
import org.polyheap.internal.text.Reading;
import org.polyheap.internal.text.TextReader;
import org.polyheap.internal.text.Variables;
import org.polyheap.internal.work.Settings;
import org.polyheap.internal.work.Work;

class UnluckyPrimesTest {
    private static final List<Long> PRIMES = Stream.iterate(BigInteger.ONE.shiftLeft(30), BigInteger::nextProbablePrime)
            .skip(1)
            .limit(400)
            .map(BigInteger::longValue)
            .toList();

    /** N is the product of the primes from one index up to another, so those lose a lead, a term, or a whole member. */
    @ParameterizedTest
    @CsvSource({"0, 1", "0, 5", "1, 5", "9, 10", "17, 19"})
    void theyChangeNothing(int from, int to) {
        GmpLoader.load();
        String n = PRIMES.subList(from, to).stream()
                .map(BigInteger::valueOf)
                .reduce(BigInteger.ONE, BigInteger::multiply)
                .toString();
        Budget budget = new Budget(1L << 30);
        for (String text : List.of(
                "N*x^2 + y, y^2 - x + 1",
                "x + y + 1, x + (N + 1)*y + 1",
                "x^2 + N*y + 1, x*y - 1",
                "x*y - 1, x*y + N*x - 1 - N, y^3 - x")) {
            for (MonomialOrder order : MonomialOrder.values()) {
                try (Work work = new Work(
                        new Settings(budget, 1, Algorithm.AUTO, Long.MAX_VALUE, null, null, Long.MAX_VALUE), "test")) {
                    Groebner unlucky = new Groebner(
                            work,
                            Integers.DOMAIN,
                            2,
                            false,
                            PRIMES.stream().mapToLong(prime -> prime).iterator()::nextLong);
                    List<Terms> generators = TextReader.readAll(
                            unlucky.algebra,
                            new Variables(List.of("x", "y")),
                            java.io.Reader.of(text.replace("N", n)),
                            new Reading(Dialect.DEFAULT, false, false, null));
                    List<Terms> basis = unlucky.basis(generators, Ordering.of(2, order));
                    Algebra target = new Algebra(work, Space.of(Integers.DOMAIN, true, order, 2));
                    List<Terms> inOrder = basis.stream()
                            .map(member -> Remapping.variables(work, member, order, new int[] {0, 1}))
                            .toList();
                    Groebner engine = new Groebner(work, Integers.DOMAIN, 2, true, null);
                    assertTrue(Certificate.holds(engine, generators, target, inOrder), text);
                    assertFalse(Certificate.holds(engine, generators, target, List.of(target.one())), text);
                    assertFalse(Certificate.holds(engine, generators, target, inOrder.subList(0, 1)), text);
                }
            }
        }
        assertEquals(0, budget.current());
    }
}

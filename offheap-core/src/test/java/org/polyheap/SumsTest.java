package org.polyheap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Sums of many polynomials and of many products equal the same sums taken one step at a time. */
class SumsTest {
    @Property(seed = "1", tries = 400)
    void oneMergeEqualsManySteps(@ForAll long seed) {
        Trial.run(seed, new int[] {0, 1, 3, 12}, SumsTest::check);
    }

    private static <C extends Number> void check(Trial<C> t) {
        List<Polynomial<C>> left = new ArrayList<>();
        List<Polynomial<C>> right = new ArrayList<>();
        for (int i = t.random.nextInt(7); i > 0; i--) {
            boolean cancels = !left.isEmpty() && t.random.nextInt(4) == 0;
            left.add(cancels ? left.getLast().negate() : t.any(25));
            right.add(cancels ? right.getLast() : t.any(25));
        }
        Polynomial<C> sum = left.stream().reduce(t.ring.zero(), Polynomial::add);
        Polynomial<C> products = IntStream.range(0, left.size())
                .mapToObj(i -> left.get(i).multiply(right.get(i)))
                .reduce(t.ring.zero(), Polynomial::add);
        for (Algorithm algorithm : List.of(Algorithm.AUTO, Algorithm.HEAP)) {
            PolynomialRing<C> ring = t.ring.withOptions(t.ring.options().withAlgorithm(algorithm));
            t.check(Model.of(sum), ring.sum(left));
            t.check(Model.of(products), ring.sumOfProducts(left, right));
        }
    }

    @Test
    void longSumsAgreeOnAnyThreads() {
        Trial.in(PolynomialRing.overIntegers("x", "y", "z"), ring -> {
            List<Polynomial<BigInteger>> left = IntStream.range(0, 6)
                    .mapToObj(i -> ring.random(200 + 40 * i, 20 + 20 * i, 50, i))
                    .toList();
            List<Polynomial<BigInteger>> right = IntStream.range(0, 6)
                    .mapToObj(i -> ring.random(300, 40, 900, -i))
                    .toList();
            Accumulator<BigInteger> expected = ring.accumulator();
            IntStream.range(0, 6).forEach(i -> expected.addProduct(left.get(i), right.get(i)));
            Polynomial<BigInteger> sum = expected.take();
            for (Algorithm algorithm : List.of(Algorithm.AUTO, Algorithm.HEAP)) {
                for (int threads : new int[] {1, 3}) {
                    assertEquals(
                            sum,
                            ring.withOptions(ring.options()
                                            .withAlgorithm(algorithm)
                                            .withThreads(threads))
                                    .sumOfProducts(left, right));
                }
            }
            assertThrows(IllegalArgumentException.class, () -> ring.sumOfProducts(left, right.subList(0, 2)));
        });
    }
}

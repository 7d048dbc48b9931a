package org.polyheap.internal.recursive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.polyheap.Accumulator;
import org.polyheap.Algorithm;
import org.polyheap.MonomialOrder;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.PseudoDivisionResult;
import org.polyheap.PseudoMode;
import org.polyheap.PseudoReduction;
import org.polyheap.RecursiveView;
import org.polyheap.Reduction;
import org.polyheap.Term;
import org.polyheap.internal.divide.DivisionTest;
import org.polyheap.testing.Model;
import org.polyheap.testing.Trial;

class ReductionTest {
    private static final Trial.Kind[] EXACT = {
        Trial.Kind.INTEGERS, Trial.Kind.RATIONALS, Trial.Kind.PRIME, Trial.Kind.COMPOSITE
    };

    @Property(seed = "1", tries = 300)
    void theRecursiveViewHoldsTheCoefficients(@ForAll long seed) {
        Trial.run(seed, new int[] {1, 2, 4, 30}, ReductionTest::view);
    }

    private static <C extends Number> void view(Trial<C> t) {
        Polynomial<C> a = t.any(20);
        Polynomial<C> copy = t.ring.convert(a);
        Model model = Model.of(a);
        int v = t.random.nextInt(t.variables());
        RecursiveView<C> view = a.recursiveView(t.name(v));
        t.check(model, a);
        a.close();
        assertEquals(model.degree(v), view.degree());
        assertEquals(copy, view.toPolynomial());
        Map<Long, Polynomial<C>> coefficients = new HashMap<>();
        Arrays.stream(view.degrees()).forEach(degree -> coefficients.put(degree, view.coefficient(degree)));
        Polynomial<C> initial = view.initial();
        assertTrue(view.coefficient(view.degree() + 1).isZero());
        view.close();
        t.check(model.coefficient(v, model.degree(v)), initial);
        t.check(Model.of(initial), initial.recursiveView(t.name(0)).toPolynomial());
        coefficients.forEach((degree, coefficient) -> t.check(model.coefficient(v, degree), coefficient));
        t.check(model, t.ring.fromCoefficients(t.name(v), coefficients));
    }

    @Test
    void theViewInTheMainVariableTakesNoMemory() {
        Trial.in(PolynomialRing.overIntegers("x", "y"), ring -> {
            Polynomial<BigInteger> a = ring.parse("(x + 2^100*y + 1)^20");
            long before = ring.options().budget().current();
            Polynomial<BigInteger> coefficient = a.recursiveView("x").coefficient(19);
            assertEquals(before, ring.options().budget().current());
            assertEquals(ring.parse("20*(2^100*y + 1)"), coefficient);
        });
    }

    @Property(seed = "2", tries = 500)
    void pseudoDivisionMeetsItsIdentity(@ForAll long seed) {
        Trial.run(seed, new int[] {1, 2, 3, 4}, ReductionTest::pseudoDivides, EXACT);
    }

    private static <C extends Number> void pseudoDivides(Trial<C> t) {
        int v = t.random.nextInt(t.variables());
        Polynomial<C> a = t.polynomial(t.random.nextInt(9), t.random.nextInt(7), 20);
        Polynomial<C> b = t.nonZero(4, t.random.nextInt(3), 4);
        Polynomial<C> initial = b.recursiveView(t.name(v)).initial();
        for (PseudoMode mode : PseudoMode.values()) {
            PseudoDivisionResult<C> result = a.pseudoDivide(b, t.name(v), mode);
            t.check(
                    Model.of(initial.pow(result.exponent())
                            .multiply(a)
                            .subtract(result.quotient().multiply(b))),
                    result.remainder());
            t.check(Model.of(result.quotient()), result.quotient());
            assertTrue(result.remainder().degree(t.name(v)) < b.degree(t.name(v)));
            if (mode == PseudoMode.FULL) {
                assertEquals(
                        a.isZero() ? 0 : Math.max(0, a.degree(t.name(v)) - b.degree(t.name(v)) + 1), result.exponent());
            } else if (!Trial.COMPOSITES.contains(t.ring.characteristic())) {
                assertEquals(result.quotient().recursiveView(t.name(v)).degrees().length, result.exponent());
            }
        }
        assertThrows(ArithmeticException.class, () -> a.pseudoDivide(t.ring.zero(), t.name(v), PseudoMode.FULL));
    }

    @Property(seed = "3", tries = 300)
    void oneHeapOverAllDivisorsMatchesTheModel(@ForAll long seed) {
        Trial.run(seed, new int[] {0, 1, 2, 3}, ReductionTest::reduces, EXACT);
    }

    private static <C extends Number> void reduces(Trial<C> t) {
        List<Polynomial<C>> divisors = Stream.generate(() -> DivisionTest.divisor(t, t.nonZero(3, 2, 4)))
                .limit(t.random.nextInt(4))
                .toList();
        Polynomial<C> a = t.polynomial(8, 4, 30);
        List<Model> expected =
                Model.of(a).divide(divisors.stream().map(Model::of).toList(), t.isIntegers());
        Reduction<C> result = Trial.forcing(Algorithm.NAIVE, a).reduce(divisors);
        IntStream.range(0, divisors.size())
                .forEach(i -> t.check(expected.get(i), result.quotients().get(i)));
        t.check(expected.getLast(), result.remainder());
        for (Algorithm algorithm : List.of(Algorithm.AUTO, Algorithm.HEAP, Algorithm.DENSE, Algorithm.HASHED)) {
            t.check(
                    expected.getLast(),
                    Trial.forcing(algorithm, a)
                            .normalForm(Stream.concat(Stream.of(t.ring.zero()), divisors.stream())
                                    .toList()));
        }
    }

    @Property(seed = "4", tries = 200)
    void lazardSetsGiveOneNormalForm(@ForAll long seed) {
        Trial.run(seed, new int[] {2, 3, 4}, ReductionTest::lazard, EXACT);
    }

    private static <C extends Number> void lazard(Trial<C> t) {
        List<Polynomial<C>> set = triangular(t, t.variables(), v -> t.ring.one());
        Polynomial<C> a = t.polynomial(8, 3, 10);
        Reduction<C> result = a.reduce(set);
        assertEquals(a, combination(result.quotients(), set, result.remainder()));
        t.check(Model.of(Trial.forcing(Algorithm.NAIVE, a).normalForm(set)), result.remainder());
        assertEquals(result.remainder(), a.normalForm(set));
    }

    @Property(seed = "5", tries = 300)
    void pseudoDivisionByATriangularSetMeetsItsIdentity(@ForAll long seed) {
        Trial.run(seed, new int[] {1, 2, 3}, ReductionTest::pseudoReduces, EXACT);
    }

    private static <C extends Number> void pseudoReduces(Trial<C> t) {
        // The last variable is in every other initial, so the set is normalized only if that one is not a main
        // variable.
        int size = t.variables() - t.random.nextInt(2);
        List<Polynomial<C>> set = triangular(
                t,
                size,
                v -> t.ring.parse(
                        v + 1 < t.variables() && t.random.nextBoolean() ? t.name(t.variables() - 1) + " + 11" : "11"));
        Polynomial<C> a = t.polynomial(t.random.nextInt(6), 3, 10);
        for (Algorithm algorithm : List.of(Algorithm.NAIVE, Algorithm.RECURSIVE)) {
            for (PseudoMode mode : PseudoMode.values()) {
                PseudoReduction<C> result = Trial.forcing(algorithm, a).pseudoReduce(set, mode);
                t.check(
                        Model.of(result.multiplier().multiply(a)),
                        combination(result.quotients(), set, result.remainder()));
                assertFalse(result.multiplier().isZero());
                for (Polynomial<C> member : set) {
                    String main = t.ring.variables().stream()
                            .filter(name -> member.degree(name) > 0)
                            .findFirst()
                            .orElseThrow();
                    assertTrue(result.remainder().degree(main) < member.degree(main));
                }
                assertEquals(
                        new PseudoReduction<>(result.multiplier(), List.of(), result.remainder()),
                        Trial.forcing(algorithm, a).pseudoRemainder(set, mode));
            }
        }
    }

    @Test
    void aListThatIsNotTriangularIsNamed() {
        Trial.in(PolynomialRing.overIntegers("x", "y"), ring -> {
            List<Polynomial<BigInteger>> list =
                    Stream.of("x*y + 1", "y^2 - 2", "x^2 + y").map(ring::parse).toList();
            assertEquals(
                    "the list is not a triangular set: members 1 and 3 share the main variable x",
                    assertThrows(
                                    IllegalArgumentException.class,
                                    () -> ring.one().pseudoReduce(list, PseudoMode.FULL))
                            .getMessage());
            assertThrows(
                    IllegalArgumentException.class,
                    () -> ring.one().pseudoReduce(List.of(ring.one()), PseudoMode.LAZY));
        });
    }

    /** Returns, shuffled, a member for each of the first variables, with these initials. */
    private static <C extends Number> List<Polynomial<C>> triangular(
            Trial<C> t, int size, IntFunction<Polynomial<C>> initial) {
        List<Polynomial<C>> set = new ArrayList<>();
        for (int v = 0; v < size; v++) {
            int main = v;
            int degree = 1 + t.random.nextInt(2);
            List<Term<C>> tail = t.polynomial(3 << v, 1, 4)
                    .terms()
                    .filter(term -> term.exponent(main) < degree
                            && (t.ring.order() == MonomialOrder.LEX
                                    || LongStream.of(term.exponents()).sum() < degree)
                            && IntStream.range(0, main).allMatch(i -> term.exponent(i) == 0))
                    .toList();
            set.add(initial.apply(v)
                    .multiply(t.ring.variable(t.name(v)).pow(degree))
                    .add(t.ring.fromTerms(tail)));
        }
        Collections.shuffle(set, t.random);
        return set;
    }

    private static <C extends Number> Polynomial<C> combination(
            List<Polynomial<C>> quotients, List<Polynomial<C>> divisors, Polynomial<C> remainder) {
        Accumulator<C> sum = remainder.ring().accumulator().add(remainder);
        IntStream.range(0, divisors.size()).forEach(i -> sum.addProduct(quotients.get(i), divisors.get(i)));
        return sum.take();
    }
}

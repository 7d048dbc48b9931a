package org.polyheap.internal.univariate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.polyheap.Algorithm;
import org.polyheap.gmp.GmpLoader;
import org.polyheap.internal.coefficient.BigResidues;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.field.ExtensionField;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.field.TableField;
import org.polyheap.internal.field.WordField;
import org.polyheap.internal.memory.Budget;
import org.polyheap.internal.modular.Prime;
import org.polyheap.internal.work.Settings;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** The fast algorithms against their definitions, in each kind of field and on both sides of each cutoff. */
class UnivariateTest {
    private static final List<String> MODULI = List.of(
            "2",
            "3",
            "101",
            "2147483647",
            "1125899906842597",
            "4611686018427387847",
            "9223372036854775783",
            "18446744073709551557",
            "340282366920938463463374607431768211297",
            "6864797660130609714981900799081393217269435300143305409394463459185543183397656052122559640661454554977296311391480858037121987999716643812574028291115057151");

    @Property(seed = "1", tries = 150)
    void productsAndDivisionsHoldAtAPoint(@ForAll long seed) {
        inAnyField(seed, (field, random) -> checkProducts(field, random));
    }

    @Property(seed = "2", tries = 100)
    void gcdsAndResultantsMatchPlainEuclid(@ForAll long seed) {
        inAnyField(seed, (field, random) -> checkEuclid(field, random));
    }

    @Property(seed = "3", tries = 100)
    void interpolationUndoesEvaluationAndAShiftMovesThePoint(@ForAll long seed) {
        inAnyField(seed, (field, random) -> checkPoints(field, random));
    }

    private static void inAnyField(long seed, BiConsumer<Field<?>, SplittableRandom> check) {
        GmpLoader.load();
        SplittableRandom random = new SplittableRandom(seed);
        Budget budget = new Budget(1L << 30);
        try (Work work =
                new Work(new Settings(budget, 1, Algorithm.AUTO, Long.MAX_VALUE, null, null, Long.MAX_VALUE), "test")) {
            int kind = random.nextInt(MODULI.size() + 5);
            check.accept(
                    kind < MODULI.size()
                            ? Field.of(work, BigResidues.modulo(new BigInteger(MODULI.get(kind))))
                            : kind == MODULI.size()
                                    ? new WordField(work, Prime.get(random.nextInt(5)))
                                    : kind > MODULI.size() + 2
                                            ? TableField.of(work, new WordResidues(kind % 2 == 0 ? 2 : 5, true), 0)
                                            : ExtensionField.of(
                                                    work, new WordResidues(kind % 2 == 0 ? 2 : 5, true), 14, random),
                    random);
        }
        assertEquals(0, budget.current());
    }

    private static <E> void checkProducts(Field<E> field, SplittableRandom random) {
        Poly<E> a = any(field, random);
        Poly<E> b = any(field, random);
        Poly<E> product = PolyProduct.of(a, b);
        for (int k = 0; k <= product.degree(); k += 1 + product.degree() / 20) {
            E sum = field.zero();
            for (int i = 0; i <= k; i++) {
                sum = field.add(sum, field.multiply(a.get(i), b.get(k - i)));
            }
            assertEquals(sum, product.get(k));
        }
        Poly<E> rest = any(field, random).truncate(b.degree());
        Poly<E> dividend = product.copy(product.degree()).addShifted(rest, 0, field.one());
        assertEqual(a, PolyModulus.divide(dividend, b));
        assertEqual(rest, dividend);
        PolyModulus<E> modulo = new PolyModulus<>(b, b.degree());
        Poly<E> cube = modulo.reduce(PolyProduct.of(a, PolyProduct.of(a, a)), null);
        assertEqual(cube, modulo.pow(a, BigInteger.valueOf(3)));
    }

    private static <E> void checkEuclid(Field<E> field, SplittableRandom random) {
        Poly<E> common = random.nextBoolean() ? any(field, random) : new Poly<>(field, 0).addTerm(0, field.one());
        Poly<E> a = PolyProduct.of(any(field, random), common);
        Poly<E> b = PolyProduct.of(any(field, random), common);
        Poly<E> x = a.copy(a.degree());
        Poly<E> y = b.copy(b.degree());
        E resultant = field.one();
        while (!y.isZero()) {
            int degree = x.degree();
            while (x.degree() >= y.degree()) {
                x.addShifted(
                        y, x.degree() - y.degree(), field.negate(field.multiply(x.lead(), field.inverse(y.lead()))));
            }
            resultant = field.multiply(
                    field.pow(y.lead(), degree - Math.max(0, x.degree())),
                    (degree & y.degree() & 1) == 0 ? resultant : field.negate(resultant));
            Poly<E> remainder = x;
            x = y;
            y = remainder;
        }
        Euclid.Bezout<E> bezout = Euclid.extended(a, b);
        assertEqual(x.withLead(field.one()), bezout.gcd());
        assertEqual(
                x,
                PolyProduct.add(
                        PolyProduct.of(bezout.s(), a).copy(a.degree() + b.degree()), bezout.t(), b, 0, field.one()));
        assertTrue(bezout.s().degree() < Math.max(1, b.degree() - x.degree())
                && bezout.t().degree() < Math.max(1, a.degree() - x.degree()));
        assertEqual(x, Euclid.gcd(a.copy(a.degree()), b.copy(b.degree())).withLead(field.one()));
        if (a.degree() > 0 && b.degree() > 0) {
            assertEquals(x.degree() > 0 ? field.zero() : resultant, Euclid.resultant(a, a.degree(), b, b.degree()));
        }
    }

    private static <E> void checkPoints(Field<E> field, SplittableRandom random) {
        Poly<E> a = any(field, random);
        E shift = field.random(random);
        E point = field.random(random);
        assertEquals(at(a, field.add(point, shift)), at(TaylorShift.of(a, shift), point));
        assertEqual(a, TaylorShift.of(TaylorShift.of(a, shift), field.negate(shift)));
        int count = field.size()
                .shiftRight(1)
                .min(BigInteger.valueOf(a.degree() + 1L))
                .intValue();
        List<E> distinct = Stream.generate(() -> field.random(random))
                .distinct()
                .limit(count)
                .toList();
        Row<E> row = field.row(count);
        IntStream.range(0, count).forEach(i -> row.set(i, distinct.get(i)));
        Points<E> points = new Points<>(field, row, count);
        Row<E> values = points.evaluate(a);
        for (int i = 0; i < count; i += 1 + count / 10) {
            assertEquals(at(a, row.get(i)), values.get(i));
        }
        assertEqual(new PolyModulus<>(points.product(), count).reduce(a, null), points.interpolate(values));
    }

    /** Returns a polynomial that is not zero; some have long gaps. */
    private static <E> Poly<E> any(Field<E> field, SplittableRandom random) {
        int longest = Mem.CHECKED ? 200 : field.cost() < 1 ? 4000 : field.cost() < 20 ? 900 : 400;
        int degree = random.nextInt(random.nextBoolean() ? 40 : longest);
        int gap = random.nextInt(3) == 0 ? 1 + random.nextInt(60) : 1;
        Poly<E> a = new Poly<>(field, degree).addTerm(degree, field.random(random));
        for (int i = 0; i < degree; i += 1 + random.nextInt(gap)) {
            a.addTerm(
                    i,
                    random.nextInt(4) == 0
                            ? field.zero()
                            : random.nextBoolean() ? field.random(random) : field.negate(field.one()));
        }
        return a;
    }

    private static <E> E at(Poly<E> a, E point) {
        E value = a.field.zero();
        for (int i = a.degree(); i >= 0; i--) {
            value = a.field.add(a.field.multiply(value, point), a.get(i));
        }
        return value;
    }

    private static <E> void assertEqual(Poly<E> expected, Poly<E> actual) {
        assertEquals(expected.degree(), actual.degree());
        for (int i = 0; i <= expected.degree(); i++) {
            assertEquals(expected.get(i), actual.get(i));
        }
    }
}

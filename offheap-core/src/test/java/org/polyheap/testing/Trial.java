package org.polyheap.testing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.polyheap.Algorithm;
import org.polyheap.MonomialOrder;
import org.polyheap.Options;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;
import org.polyheap.Term;

/** A random ring with its own budget, and random polynomials in it. After each trial no native byte may be held. */
public final class Trial<C extends Number> {
    public static final List<BigInteger> PRIMES = Stream.of(
                    "2",
                    "3",
                    "7",
                    "32003",
                    "2147483647",
                    "4294967311",
                    "9223372036854775783",
                    "9223372036854775837",
                    "170141183460469231731687303715884105727")
            .map(BigInteger::new)
            .toList();
    public static final List<BigInteger> COMPOSITES = Stream.of(
                    "4",
                    "30",
                    "4294967296",
                    "9223372036854775807",
                    "9223372036854775808",
                    "1000000000000000000000000000000")
            .map(BigInteger::new)
            .toList();

    /** The sizes at which one accumulator gives way to the next. */
    private static final int[] BITS = {
        1, 3, 15, 30, 31, 32, 61, 62, 63, 64, 65, 94, 95, 127, 128, 129, 192, 256, 512, 513, 1100
    };

    public final PolynomialRing<C> ring;
    public final Random random;

    /** The kinds of coefficient. */
    public enum Kind {
        INTEGERS,
        RATIONALS,
        PRIME,
        COMPOSITE,
        DOUBLES
    }

    private Trial(PolynomialRing<C> ring, Random random) {
        this.ring = ring;
        this.random = random;
    }

    /** Runs a check in a ring of one of these kinds, or of any, with one of these numbers of variables. */
    public static void run(long seed, int[] variableCounts, Consumer<Trial<?>> check, Kind... kinds) {
        Random random = new Random(seed);
        Kind[] choices = kinds.length == 0 ? Kind.values() : kinds;
        PolynomialRing<?> base = switch (choices[random.nextInt(choices.length)]) {
            case INTEGERS -> PolynomialRing.overIntegers();
            case RATIONALS -> PolynomialRing.overRationals();
            case PRIME -> PolynomialRing.modulo(PRIMES.get(random.nextInt(PRIMES.size())));
            case COMPOSITE -> PolynomialRing.modulo(COMPOSITES.get(random.nextInt(COMPOSITES.size())));
            case DOUBLES -> PolynomialRing.overDoubles();
        };
        List<String> names = IntStream.range(0, variableCounts[random.nextInt(variableCounts.length)])
                .mapToObj(i -> "x" + i)
                .toList();
        in(
                base.withVariables(names).withOrder(MonomialOrder.values()[random.nextInt(3)]),
                ring -> check.accept(new Trial<>(ring, random)));
    }

    /** Runs a check in a ring with a new budget, closes all that it made, and checks that nothing is held. */
    public static <C extends Number> void in(PolynomialRing<C> ring, Consumer<PolynomialRing<C>> check) {
        Options options = ring.options().withMemoryLimit(8L << 30);
        try (var _ = Scope.open()) {
            check.accept(ring.withOptions(options));
        }
        assertEquals(0, options.budget().current(), "native bytes held");
    }

    public static <C extends Number> Polynomial<C> using(Polynomial<C> a, UnaryOperator<Options> change) {
        return a.ring().withOptions(change.apply(a.ring().options())).convert(a);
    }

    public static <C extends Number> Polynomial<C> forcing(Algorithm algorithm, Polynomial<C> a) {
        return using(a, options -> options.withAlgorithm(algorithm));
    }

    public boolean isIntegers() {
        return ring.coefficientType() == BigInteger.class
                && ring.characteristic().signum() == 0;
    }

    public int variables() {
        return ring.variables().size();
    }

    public String name(int variable) {
        return ring.variables().get(variable);
    }

    public int anyBits() {
        return BITS[random.nextInt(random.nextBoolean() ? 3 : BITS.length)];
    }

    /** Returns a polynomial of any shape: dense or sparse, with narrow or wide coefficients. */
    public Polynomial<C> any(int maxTerms) {
        long[] degrees = {1, 3, 8, 40, 1000, 1L << 20, 1L << 40};
        return polynomial(
                random.nextInt(maxTerms + 1),
                degrees[random.nextInt(random.nextBoolean() ? 3 : degrees.length)],
                anyBits());
    }

    public Polynomial<C> nonZero(int maxTerms, long degree, int bits) {
        Polynomial<C> a = polynomial(1 + random.nextInt(maxTerms), degree, bits);
        return a.isZero() ? ring.one() : a;
    }

    public Polynomial<C> polynomial(int count, long degree, int bits) {
        int style = random.nextInt(4);
        List<Term<C>> terms = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            terms.add(Term.of(
                    coefficient(bits, style),
                    random.longs(variables(), 0, degree + 1).toArray()));
        }
        return ring.fromTerms(terms);
    }

    /** Style 0 has all bits set and one sign, so that sums reach their bound; style 1 has unrelated denominators. */
    public C coefficient(int bits, int style) {
        BigInteger magnitude =
                style == 0 ? BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE) : new BigInteger(bits, random);
        BigInteger value = style == 0 || random.nextBoolean() ? magnitude.negate() : magnitude;
        Number number = value;
        if (ring.coefficientType() == Double.class) {
            // Small multiples of a quarter keep the arithmetic of doubles exact.
            number = (random.nextInt(17) - 8) / 4.0;
        } else if (ring.coefficientType() == BigFraction.class) {
            number = BigFraction.of(
                    value,
                    BigInteger.ONE.add(
                            style == 1
                                    ? new BigInteger(100, random)
                                    : BigInteger.valueOf(style == 2 ? random.nextInt(6) : 0)));
        }
        return ring.coefficientType().cast(number);
    }

    /** Returns a polynomial whose leading coefficient is 1. */
    public Polynomial<C> monic(Polynomial<C> a) {
        Term<C> lead = a.leadingTerm();
        return a.subtract(ring.monomial(lead.coefficient(), lead.exponents()))
                .add(ring.monomial(ring.one().leadingCoefficient(), lead.exponents()));
    }

    /** Checks a result against the model, and that it equals the same terms built afresh, which takes a canonical form. */
    public void check(Model expected, Polynomial<C> actual) {
        assertEquals(expected.terms(), Model.of(actual).terms(), ring::toString);
        Polynomial<C> rebuilt = ring.fromTerms(actual);
        assertEquals(rebuilt, actual);
        assertEquals(rebuilt.hashCode(), actual.hashCode());
        assertArrayEquals(rebuilt.degrees(), actual.degrees());
    }
}

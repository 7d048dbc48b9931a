package org.polyheap.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.polyheap.MonomialOrder;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.Term;

/** A naive polynomial with exact coefficients, to check the library against. A modulus of zero means none. */
public record Model(
        int variables, MonomialOrder order, BigInteger modulus, NavigableMap<List<Long>, BigFraction> terms) {
    public static Model zero(PolynomialRing<?> ring) {
        return new Model(
                ring.variables().size(), ring.order(), ring.characteristic(), new TreeMap<>(descending(ring.order())));
    }

    /** Also checks that the terms come in order and none is zero. */
    public static Model of(Polynomial<?> polynomial) {
        Model model = zero(polynomial.ring());
        for (Term<?> term : polynomial) {
            List<Long> monomial = Arrays.stream(term.exponents()).boxed().toList();
            BigFraction value = exact(term.coefficient());
            assertTrue(
                    model.terms.isEmpty() || descending(model.order).compare(model.terms.lastKey(), monomial) < 0,
                    "order");
            model.put(monomial, value);
            assertEquals(value, model.terms.get(monomial), "a reduced coefficient that is not zero");
        }
        assertEquals(model.terms.size(), polynomial.termCount());
        return model;
    }

    public static BigFraction exact(Number value) {
        return switch (value) {
            case BigFraction fraction -> fraction;
            case BigInteger integer -> BigFraction.of(integer);
            default -> BigFraction.from(value.doubleValue());
        };
    }

    public Model empty() {
        return new Model(variables, order, modulus, new TreeMap<>(terms.comparator()));
    }

    public Model term(List<Long> monomial, BigFraction value) {
        Model term = empty();
        term.put(monomial, value);
        return term;
    }

    public Model constant(BigFraction value) {
        return term(Collections.nCopies(variables, 0L), value);
    }

    public void put(List<Long> monomial, BigFraction value) {
        BigFraction sum = terms.getOrDefault(monomial, BigFraction.ZERO).add(value);
        if (modulus.signum() > 0) {
            sum = BigFraction.of(sum.getNumerator()
                    .multiply(sum.getDenominator().modInverse(modulus))
                    .mod(modulus));
        }
        if (sum.signum() == 0) {
            terms.remove(monomial);
        } else {
            terms.put(monomial, sum);
        }
    }

    public Model add(Model other) {
        Model sum = empty();
        terms.forEach(sum::put);
        other.terms.forEach(sum::put);
        return sum;
    }

    public Model subtract(Model other) {
        return add(other.multiply(constant(BigFraction.of(-1))));
    }

    public Model multiply(Model other) {
        Model product = empty();
        terms.forEach((m, c) -> other.terms.forEach((n, d) -> product.put(combine(m, n, 1), c.multiply(d))));
        return product;
    }

    public Model pow(long exponent) {
        return exponent == 0 ? constant(BigFraction.ONE) : multiply(pow(exponent - 1));
    }

    public Model filter(Predicate<List<Long>> test) {
        Model kept = empty();
        terms.entrySet().stream()
                .filter(term -> test.test(term.getKey()))
                .forEach(term -> kept.put(term.getKey(), term.getValue()));
        return kept;
    }

    /** Returns a quotient for each divisor, then the remainder. If {@code integral}, coefficients must divide too. */
    public List<Model> divide(List<Model> divisors, boolean integral) {
        List<Model> parts =
                Stream.generate(this::empty).limit(divisors.size() + 1L).toList();
        Model rest = add(empty());
        while (!rest.terms.isEmpty()) {
            Map.Entry<List<Long>, BigFraction> top = Map.Entry.copyOf(rest.terms.firstEntry());
            int i = 0;
            for (; i < divisors.size(); i++) {
                Map.Entry<List<Long>, BigFraction> lead = divisors.get(i).terms.firstEntry();
                List<Long> monomial = combine(top.getKey(), lead.getKey(), -1);
                BigFraction value = top.getValue().divide(lead.getValue());
                if (monomial.stream().allMatch(e -> e >= 0)
                        && (!integral || value.getDenominator().abs().equals(BigInteger.ONE))) {
                    parts.get(i).put(monomial, value);
                    term(monomial, value.negate())
                            .multiply(divisors.get(i))
                            .terms
                            .forEach(rest::put);
                    break;
                }
            }
            if (i == divisors.size()) {
                parts.getLast().put(top.getKey(), rest.terms.remove(top.getKey()));
            }
        }
        return parts;
    }

    public long degree(int variable) {
        return terms.keySet().stream().mapToLong(m -> m.get(variable)).max().orElse(-1);
    }

    public Model coefficient(int variable, long degree) {
        Model coefficient = empty();
        filter(m -> m.get(variable) == degree).terms.forEach((m, c) -> coefficient.put(with(m, variable, 0), c));
        return coefficient;
    }

    public static List<Long> with(List<Long> monomial, int variable, long exponent) {
        List<Long> changed = new ArrayList<>(monomial);
        changed.set(variable, exponent);
        return changed;
    }

    public static long total(List<Long> monomial) {
        return monomial.stream().mapToLong(e -> e).sum();
    }

    private static List<Long> combine(List<Long> x, List<Long> y, int sign) {
        return IntStream.range(0, x.size())
                .mapToObj(i -> x.get(i) + sign * y.get(i))
                .toList();
    }

    private static Comparator<List<Long>> descending(MonomialOrder order) {
        return (x, y) -> {
            int result = order == MonomialOrder.LEX ? 0 : Long.compare(total(y), total(x));
            for (int i = 0; i < x.size() && result == 0; i++) {
                int last = x.size() - 1 - i;
                result = order == MonomialOrder.GREVLEX
                        ? x.get(last).compareTo(y.get(last))
                        : y.get(i).compareTo(x.get(i));
            }
            return result;
        };
    }
}

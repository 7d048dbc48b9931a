package org.polyheap.internal.factor;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.array.TermCollector;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Primality;
import org.polyheap.internal.coefficient.Sink;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.univariate.Flat;
import org.polyheap.internal.univariate.Poly;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** Cyclotomic polynomials, which are irreducible and are products of powers of binomials {@code 1 - x^d}. */
final class Cyclotomic {
    /** No order is more than this multiple of its polynomial's degree, for any degree that an array holds. */
    private static final int ORDER_RATIO = 7;

    private Cyclotomic() {}

    /** Returns the orders of the factors of a square-free polynomial in one variable, or null unless all are cyclotomic. */
    static @Nullable List<Long> orders(Algebra algebra, Terms a) {
        Work work = algebra.work();
        long degree = a.fields(0)[0];
        int last = a.count() - 1;
        boolean possible = Heads.isUnit(a.at(0)) && degree <= Poly.MAX_DEGREE;
        for (int i = 0; possible && i <= last / 2; i++, work.tick(8)) {
            possible = Heads.bits(a.at(i)) < Long.SIZE
                    && Heads.compareMagnitudes(a.at(i), a.at(last - i)) == 0
                    && a.fields(i)[0] + a.fields(last - i)[0] == degree;
        }
        try (var _ = work.frame()) {
            List<Long> orders = possible ? candidates(work, a, degree) : null;
            return orders != null
                            && algebra.equal(
                                    a,
                                    Classes.product(
                                            algebra,
                                            orders.stream()
                                                    .map(order -> of(algebra, order))
                                                    .toList()))
                    ? orders
                    : null;
        }
    }

    /** Takes binomials off the power series until it is 1. Their exponents soon grow large for any other polynomial. */
    private static @Nullable List<Long> candidates(Work work, Terms a, long degree) {
        long length = ORDER_RATIO * degree + 1;
        long series = work.zeroed(8 * length);
        int sign = Heads.size(a.at(a.count() - 1));
        for (int i = 0; i < a.count(); i++) {
            Mem.putLong(series + 8 * a.fields(i)[0], Heads.limb(a.at(i), 0) * sign * Heads.size(a.at(i)));
        }
        Map<Long, Long> multiplicities = new TreeMap<>();
        long binomials = 0;
        for (long d = 1; d < length; d++) {
            long exponent = Mem.getLong(series + 8 * d);
            binomials += Math.abs(exponent);
            if (binomials < 0 || binomials > 2 * degree + 2) {
                return null;
            }
            for (long k = 0; k < Math.abs(exponent); k++) {
                apply(work, series, length, d, exponent < 0);
            }
            for (long order = 1; exponent != 0 && order <= d; order++) {
                if (d % order == 0) {
                    multiplicities.merge(order, -exponent, Long::sum);
                }
            }
        }
        multiplicities.values().removeIf(multiplicity -> multiplicity == 0);
        boolean fits = multiplicities.values().stream().allMatch(multiplicity -> multiplicity == 1)
                && multiplicities.keySet().stream()
                                .mapToLong(order -> totient(work, order))
                                .sum()
                        == degree;
        return fits ? List.copyOf(multiplicities.keySet()) : null;
    }

    /** Returns the orders of the factors after the variable is raised to a prime power. */
    static Stream<Long> inflated(long order, long prime) {
        return order % prime == 0
                ? Stream.of(Fields.multiply(order, prime))
                : Stream.of(order, Fields.multiply(order, prime));
    }

    /** Returns the polynomial of an order. Words wrap round on the way, but no coefficient of such a degree overflows one. */
    static Terms of(Algebra algebra, long order) {
        Work work = algebra.work();
        if (order == 1) {
            return algebra.subtract(algebra.power(0, 1), algebra.one());
        }
        List<Long> primes = primeFactors(work, order).stream().distinct().toList();
        long radical = primes.stream().reduce(1L, Math::multiplyExact);
        int degree = Flat.denseDegree(totient(work, radical));
        try (Owner.Frame frame = work.frame()) {
            long series = work.zeroed(8L * (degree + 1));
            Mem.putLong(series, 1);
            for (int subset = 0; subset < 1 << primes.size(); subset++) {
                long d = radical;
                for (int i = 0; i < primes.size(); i++) {
                    d /= (subset >> i & 1) == 0 ? 1 : primes.get(i);
                }
                apply(work, series, degree / 2 + 1L, d, Integer.bitCount(subset) % 2 == 1);
            }
            TermCollector terms =
                    new TermCollector(work, Integers.DOMAIN, algebra.space().packing(), degree + 1L);
            for (int i = degree; i >= 0; i--) {
                long value = Mem.getLong(series + 8L * Math.min(i, degree - i));
                if (value != 0) {
                    Sink out = terms.start(new long[] {i * (order / radical)});
                    Heads.write(value, out.slot(), out.limbs);
                    terms.commit();
                }
            }
            return frame.keep(terms.finish());
        }
    }

    /** Returns the prime factors of a positive number, with repeats and ascending. */
    static List<Long> primeFactors(Work work, long number) {
        List<Long> primes = new ArrayList<>();
        for (long rest = number; rest > 1; rest /= primes.getLast()) {
            primes.add(leastFactor(work, rest));
        }
        return primes;
    }

    static long leastFactor(Work work, long number) {
        for (long divisor = 2; divisor * divisor <= number; divisor += 1 + (divisor & 1), work.tick(2)) {
            if (number % divisor == 0) {
                return divisor;
            }
            if (divisor == (1 << 16) + 1 && Primality.isPrime(number)) {
                break;
            }
        }
        return number;
    }

    private static long totient(Work work, long number) {
        return primeFactors(work, number).stream()
                .distinct()
                .reduce(number, (count, prime) -> count / prime * (prime - 1));
    }

    /** Multiplies a power series by {@code 1 - x^d}, or divides by it. */
    private static void apply(Work work, long series, long length, long d, boolean divides) {
        for (long k = d; k < length; k++, work.tick(1)) {
            long at = series + 8 * (divides ? k : length - 1 - k + d);
            Mem.putLong(at, Mem.getLong(at) + (divides ? 1 : -1) * Mem.getLong(at - 8 * d));
        }
    }
}

package org.polyheap.internal.factor;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.array.Remapping;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Primality;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.gcd.Exponents;
import org.polyheap.internal.gcd.Gcd;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.univariate.DistinctDegrees;
import org.polyheap.internal.univariate.Flat;
import org.polyheap.internal.univariate.Poly;
import org.polyheap.internal.work.Work;

/** Factors square-free polynomials in one variable, which are primitive and have a constant term. Its algebra has that variable alone. */
record OneVariable(Algebra algebra) {
    private static final int RESIDUE_TESTS = 12;

    List<Terms> factors(Terms a) {
        if (a.fields(0)[0] == 1) {
            return List.of(a);
        }
        try (Owner.Frame frame = algebra.work().frame()) {
            return frame.keepAll(
                    algebra.space().isIntegers()
                            ? overIntegers(Gcd.normalize(algebra, a))
                            : terms(new DistinctDegrees<>(monic(a)).factors(new SplittableRandom(1)), a));
        }
    }

    /** Returns the factors of degree one. */
    List<Terms> linearFactors(Terms a) {
        return algebra.space().isIntegers()
                ? new Recombination(algebra, a).linearFactors()
                : terms(DistinctDegrees.linearFactors(monic(a), new SplittableRandom(1)), a);
    }

    private Poly<?> monic(Terms a) {
        return HenselTree.monic(new Flat(a, new long[] {1}).in(Field.of(algebra.work(), a.domain)));
    }

    private static List<Terms> terms(List<? extends Poly<?>> factors, Terms like) {
        return factors.stream()
                .map(factor -> Flat.terms(factor, 0, like.packing))
                .toList();
    }

    /** A polynomial in a power of the variable is factored as one in that power first, and then a prime at a time. */
    private List<Terms> overIntegers(Terms a) {
        Work work = algebra.work();
        long stride = new Exponents(work, a).stride(0, 0);
        List<Long> primes = Cyclotomic.primeFactors(work, stride);
        Terms deflated =
                stride == 1 ? a : Remapping.exponents(work, a, a.packing, (from, to) -> to[0] = from[0] / stride);
        List<Terms> whole = cyclotomic(deflated, primes);
        if (whole != null) {
            return whole;
        }
        List<Terms> factors = new ArrayList<>();
        for (Terms factor : new Recombination(algebra, deflated).factors()) {
            List<Terms> known = primes.isEmpty() ? null : cyclotomic(factor, primes);
            factors.addAll(known != null ? known : inflated(factor, primes));
        }
        return factors;
    }

    private @Nullable List<Terms> cyclotomic(Terms a, List<Long> primes) {
        List<Long> orders = Cyclotomic.orders(algebra, a);
        if (orders == null) {
            return null;
        }
        for (long prime : primes) {
            orders = orders.stream()
                    .flatMap(order -> Cyclotomic.inflated(order, prime))
                    .toList();
        }
        return orders.stream().map(order -> Cyclotomic.of(algebra, order)).toList();
    }

    private List<Terms> inflated(Terms irreducible, List<Long> primes) {
        List<Terms> factors = List.of(irreducible);
        for (long prime : primes) {
            List<Terms> next = new ArrayList<>();
            for (Terms factor : factors) {
                Terms wide = Remapping.exponents(
                        algebra.work(), factor, factor.packing, (from, to) -> to[0] = from[0] * prime);
                next.addAll(mayBePower(factor, prime) ? new Recombination(algebra, wide).factors() : List.of(wide));
            }
            factors = next;
        }
        return factors;
    }

    /**
     * By Capelli's theorem an irreducible polynomial stays so in a prime power of the variable, unless its root is such a
     * power. The root's norm then is one too, up to its sign, and so modulo every prime that is no factor of it.
     */
    private boolean mayBePower(Terms a, long exponent) {
        BigInteger step = BigInteger.valueOf(exponent);
        BigInteger lead = Heads.read(a.at(0)).abs();
        BigInteger constant = Heads.read(a.at(a.count() - 1)).abs();
        BigInteger cofactor = BigInteger.ZERO;
        for (int tests = 0; tests < RESIDUE_TESTS; algebra.work().tick(1000)) {
            cofactor = cofactor.add(BigInteger.TWO);
            BigInteger prime = cofactor.multiply(step).add(BigInteger.ONE);
            if (Primality.isPrime(algebra.work(), prime)
                    && lead.mod(prime).signum() != 0
                    && constant.mod(prime).signum() != 0) {
                if (!lead.modPow(cofactor, prime).equals(constant.modPow(cofactor, prime))) {
                    return false;
                }
                tests++;
            }
        }
        return true;
    }
}

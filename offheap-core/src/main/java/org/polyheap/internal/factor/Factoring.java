package org.polyheap.internal.factor;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Rationals;
import org.polyheap.internal.algebra.RingDivision;
import org.polyheap.internal.algebra.Space;
import org.polyheap.internal.array.Content;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Remapping;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.calculus.Calculus;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.gcd.Exponents;
import org.polyheap.internal.gcd.Gcd;
import org.polyheap.internal.gcd.SquareFree;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.small.Small;
import org.polyheap.internal.univariate.Flat;
import org.polyheap.internal.work.Work;

/** Takes the cheap structure out of a polynomial, and passes what is left on to be factored in one variable or in several. */
public final class Factoring {
    /** Up to about this degree in t, lifting costs no more than a look for contents. */
    private static final int LOW_DEGREE = 16;

    private final Algebra algebra;
    private final Work work;
    private final RingDivision dividing;
    private final List<Power> found = new ArrayList<>();

    /** An irreducible factor and its multiplicity. */
    public record Power(Terms base, long exponent) {}

    /** What is known of a part. */
    private record Known(long multiplicity, boolean squareFree, boolean inflated) {}

    private Factoring(Algebra algebra) {
        this.algebra = algebra;
        this.work = algebra.work();
        this.dividing = new RingDivision(algebra);
    }

    /** Returns the irreducible factors in their fixed order, normalized as gcds are and with no integer content. */
    public static List<Power> of(Algebra algebra, Terms a) {
        Gcd.requireUniqueFactors(algebra);
        if (a.isConstant()) {
            return List.of();
        }
        Factoring factoring = new Factoring(algebra.withoutDenominators());
        Terms whole = Rationals.common(algebra.work(), a).numerator(algebra.work());
        if (!factoring.splitsSmall(whole, 1)) {
            factoring.split(primitive(algebra.work(), whole), new Known(1, false, false), false);
        }
        List<Power> powers = new ArrayList<>(factoring.found.size());
        for (Power power : factoring.found) {
            powers.add(new Power(Gcd.normalize(algebra, power.base), power.exponent));
        }
        return FactorOrder.merged(algebra, powers);
    }

    /** Returns the factors of degree one of a polynomial in one variable. */
    public static List<Power> linear(Algebra algebra, Terms a) {
        Gcd.requireUniqueFactors(algebra);
        Work work = algebra.work();
        int variable = Flat.soleVariable(work, a);
        if (variable < 0) {
            if (a.isZero() || !a.isConstant()) {
                throw new IllegalArgumentException(
                        a.isZero()
                                ? "every value is a root of zero"
                                : "roots need a polynomial in one variable, and this has several");
            }
            return List.of();
        }
        Factoring factoring = new Factoring(algebra.withoutDenominators());
        factoring.inOneVariable(
                factoring.withoutMonomial(primitive(work, a), 1),
                variable,
                new Known(1, false, false),
                OneVariable::linearFactors);
        return factoring.found.stream()
                .map(power -> new Power(Gcd.normalize(algebra, power.base), power.exponent))
                .toList();
    }

    private static Terms primitive(Work work, Terms a) {
        Terms whole = Rationals.common(work, a).numerator(work);
        return whole.domain instanceof Integers ? Content.remove(work, whole, Content.of(work, whole)) : whole;
    }

    private Terms withoutMonomial(Terms a, long multiplicity) {
        long[] lowest = Degrees.lowest(work, a);
        for (int v = 0; v < lowest.length; v++) {
            if (lowest[v] > 0) {
                found.add(new Power(algebra.power(v, 1), lowest[v] * multiplicity));
            }
        }
        return Scaling.divideByMonomial(work, a, Fields.of(a.packing.order(), lowest));
    }

    /** Finds the factors of a small polynomial, or returns false. */
    private boolean splitsSmall(Terms a, long multiplicity) {
        List<Small.Factor> factors = Small.factors(work, a);
        for (int i = 0; factors != null && i < factors.size(); i++) {
            found.add(new Power(factors.get(i).base(), factors.get(i).exponent() * multiplicity));
        }
        return factors != null;
    }

    private void split(Terms whole, Known known) {
        split(whole, known, true);
    }

    private void split(Terms whole, Known known, boolean maybeSmall) {
        try (Owner.Frame frame = work.frame()) {
            int first = found.size();
            Terms a = withoutMonomial(whole, known.multiplicity);
            if (!a.isConstant() && !(maybeSmall && splitsSmall(a, known.multiplicity))) {
                splitStripped(a, known);
            }
            found.subList(first, found.size()).forEach(power -> frame.keep(power.base));
        }
    }

    private void splitStripped(Terms a, Known known) {
        Exponents exponents = new Exponents(work, a);
        long[] degrees = exponents.highest;
        int[] present = IntStream.range(0, degrees.length)
                .filter(v -> degrees[v] > 0)
                .boxed()
                .sorted(Comparator.comparingLong(v -> degrees[v]))
                .mapToInt(v -> v)
                .toArray();
        if (present.length == 1) {
            inOneVariable(a, present[0], known, OneVariable::factors);
        } else if (degrees[present[0]] == 1) {
            Terms content = content(exponents, present[0]);
            found.add(new Power(dividing.exact(a, content), known.multiplicity));
            split(content, known);
        } else if (!dehomogenizes(a, present[present.length - 1], known)
                && (known.inflated || !deflates(exponents, known))) {
            inSeveralVariables(exponents, present, known);
        }
    }

    private void inOneVariable(Terms a, int variable, Known known, BiFunction<OneVariable, Terms, List<Terms>> method) {
        Algebra line = lex(1);
        Terms alone = Remapping.variables(work, a, MonomialOrder.LEX, new int[] {variable});
        int[] back = IntStream.range(0, algebra.space().variables())
                .map(v -> v == variable ? 0 : -1)
                .toArray();
        // Two terms over Z have no repeated root, whatever their degree.
        boolean squareFree = !a.isConstant()
                && (known.squareFree || (a.count() == 2 && line.space().isIntegers()));
        (squareFree ? Map.of(1L, alone) : SquareFree.factors(line, alone)).forEach((multiplicity, part) -> {
            for (Terms factor : method.apply(new OneVariable(line), part)) {
                found.add(new Power(
                        Remapping.variables(work, factor, algebra.space().order(), back),
                        multiplicity * known.multiplicity));
            }
        });
    }

    /** A homogeneous polynomial has the factors of its value at 1 in one variable. */
    private boolean dehomogenizes(Terms a, int variable, Known known) {
        long degree = Degrees.total(a, 0);
        for (int i = a.count() - 1; i >= 0; i--, work.tick(a.packing.fields())) {
            if (degree > Fields.MAX || Degrees.total(a, i) != degree) {
                return false;
            }
        }
        Factoring inner = new Factoring(algebra);
        inner.split(
                Remapping.exponents(
                        work, a, a.packing, (from, to) -> Arrays.setAll(to, v -> v == variable ? 0 : from[v])),
                known);
        for (Power power : inner.found) {
            long total = Degrees.total(work, power.base);
            Terms factor = Remapping.exponents(work, power.base, a.packing, (from, to) -> {
                System.arraycopy(from, 0, to, 0, from.length);
                to[variable] = total - Arrays.stream(from).sum();
            });
            found.add(new Power(factor, power.exponent));
        }
        return true;
    }

    /** A polynomial in powers of its variables is factored in those first, which leaves smaller parts. */
    private boolean deflates(Exponents a, Known known) {
        long[] strides = new long[a.highest.length];
        Arrays.setAll(strides, v -> Math.max(1, a.highest[v] == 0 ? 1 : a.stride(v, 0)));
        if (Arrays.stream(strides).allMatch(stride -> stride == 1)) {
            return false;
        }
        Factoring inner = new Factoring(algebra);
        Packing packing = algebra.space().packing();
        inner.split(
                Remapping.exponents(work, a.terms, packing, (from, to) -> Arrays.setAll(to, v -> from[v] / strides[v])),
                known);
        for (Power power : inner.found) {
            split(
                    Remapping.exponents(
                            work, power.base, packing, (from, to) -> Arrays.setAll(to, v -> from[v] * strides[v])),
                    new Known(
                            power.exponent, known.squareFree || algebra.space().isIntegers(), true));
        }
        return true;
    }

    private void inSeveralVariables(Exponents exponents, int[] present, Known known) {
        Terms a = exponents.terms;
        Direction direction = Direction.plain(work, exponents, present);
        if (direction == null || direction.degree() > LOW_DEGREE + 2 * exponents.highest[present[0]]) {
            for (int variable : present) {
                Terms content = content(exponents, variable);
                if (!content.isConstant()) {
                    split(content, known);
                    split(dividing.exact(a, content), known);
                    return;
                }
            }
        }
        if (direction == null && !known.squareFree && isPower(exponents)) {
            splitSquareFree(a, known);
            return;
        }
        if (direction == null
                || direction.degree() > 4 * (exponents.highest[present[0]] + exponents.highest[present[1]])) {
            Direction other = Direction.search(work, exponents, present, new SplittableRandom(a.count()));
            direction = direction == null || (other != null && other.degree() < direction.degree()) ? other : direction;
        }
        if (direction == null) {
            if (known.squareFree || !splitSquareFree(a, known)) {
                Subsets.factors(algebra, a).forEach(factor -> found.add(new Power(factor, known.multiplicity)));
            }
            return;
        }
        along(direction, a, direction.kept(present), known);
    }

    private void along(Direction direction, Terms a, int[] kept, Known known) {
        Algebra inner = lex(kept.length);
        Terms turned = direction.apply(inner, a, kept);
        Attempts attempts = new Attempts(inner, turned);
        List<Terms> factors = direction.degree() == 1 ? List.of(turned) : attempts.hopefully();
        if (factors == null && !known.squareFree && splitSquareFree(a, known)) {
            return;
        }
        if (factors == null) {
            // In characteristic p a factor may be a polynomial in the p-th power of t, and then needs another
            // direction.
            Terms common = Gcd.of(inner, List.of(turned, Calculus.derivative(inner, turned, 0)));
            if (!common.isConstant()) {
                Terms part = direction.undo(algebra, common, kept);
                split(part, known);
                split(dividing.exact(a, part), known);
                return;
            }
            factors = attempts.surely();
        }
        for (Terms factor : factors) {
            found.add(new Power(factors.size() == 1 ? a : direction.undo(algebra, factor, kept), known.multiplicity));
        }
    }

    /** Factors each part of the square-free decomposition, or returns false if the polynomial is its only one. */
    private boolean splitSquareFree(Terms a, Known known) {
        NavigableMap<Long, Terms> parts = SquareFree.factors(algebra, a);
        if (parts.lastKey() == 1) {
            return false;
        }
        parts.forEach((multiplicity, part) ->
                split(part, new Known(multiplicity * known.multiplicity, true, known.inflated)));
        return true;
    }

    /** Returns whether every exponent is a multiple of the characteristic. */
    private static boolean isPower(Exponents a) {
        BigInteger p = a.terms.domain.characteristic();
        return p.signum() > 0
                && IntStream.range(0, a.highest.length)
                        .allMatch(v -> BigInteger.valueOf(a.stride(v, 0)).mod(p).signum() == 0);
    }

    /** Returns the gcd of the coefficients in a variable. It is 1 if one of them is a single term. */
    private Terms content(Exponents a, int variable) {
        work.tick(2L * a.count);
        return a.countWith(variable, a.highest[variable]) == 1 || a.countWith(variable, 0) == 1
                ? algebra.one()
                : Gcd.content(algebra, a.terms, variable);
    }

    private Algebra lex(int variables) {
        return new Algebra(work, Space.of(algebra.space().domain(), false, MonomialOrder.LEX, variables));
    }
}

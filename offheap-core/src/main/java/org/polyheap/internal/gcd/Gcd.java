package org.polyheap.internal.gcd;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Rationals;
import org.polyheap.internal.algebra.RingDivision;
import org.polyheap.internal.algebra.Space;
import org.polyheap.internal.array.Content;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Remapping;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.BigResidues;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Doubles;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.recursive.Grouping;
import org.polyheap.internal.recursive.Univariate;
import org.polyheap.internal.small.IntegerImages;
import org.polyheap.internal.small.Small;
import org.polyheap.internal.univariate.Flat;
import org.polyheap.internal.work.Choice;
import org.polyheap.internal.work.Work;

/** Greatest common divisors over Z and Z/p. It takes the cheap structure out of a problem and passes on what is left. */
public final class Gcd {
    /** Degree bounds hold in any field, and are seldom loose in one of this size. */
    private static final double BOUNDS_FIELD = 64;

    final Algebra algebra;
    private final Work work;
    private final RingDivision dividing;

    Gcd(Algebra algebra) {
        this.algebra = algebra;
        this.work = algebra.work();
        this.dividing = new RingDivision(algebra);
    }

    /** Refuses the rings that have no gcds. */
    public static void requireUniqueFactors(Algebra algebra) {
        requireUniqueFactors(algebra, "gcds, factors, resultants and roots");
    }

    /** Refuses them in the name of something that is built on gcds. */
    public static void requireUniqueFactors(Algebra algebra, String subject) {
        Domain domain = algebra.space().domain();
        if (domain instanceof Doubles) {
            throw new UnsupportedOperationException(subject + " need exact coefficients, not doubles; work over Q");
        }
        if (!BigResidues.isField(domain, algebra.work())) {
            throw new UnsupportedOperationException(
                    subject + " need a prime modulus, and " + Numbers.show(domain.characteristic()) + " is composite");
        }
    }

    /** Returns the gcd of any number of polynomials: with a positive leading coefficient over Z, and otherwise monic. */
    public static Terms of(Algebra algebra, List<Terms> operands) {
        requireUniqueFactors(algebra);
        Work work = algebra.work();
        List<Terms> whole = new ArrayList<>(operands.size());
        for (Terms operand : operands) {
            whole.add(Rationals.common(work, operand).numerator(work));
        }
        return normalize(algebra, new Gcd(algebra.withoutDenominators()).ofAll(whole));
    }

    /** Returns the least common multiple, normalized as a gcd is. */
    public static Terms lcm(Algebra algebra, Terms a, Terms b) {
        Terms gcd = of(algebra, List.of(a, b));
        return gcd.isZero() ? gcd : normalize(algebra, algebra.multiply(new RingDivision(algebra).exact(a, gcd), b));
    }

    /** Returns the gcd of the coefficients in one variable. */
    public static Terms content(Algebra algebra, Terms a, int variable) {
        return of(algebra, Univariate.of(algebra, a, variable).coefficients());
    }

    public static Terms normalize(Algebra algebra, Terms a) {
        if (a.isZero() || algebra.space().isIntegers()) {
            return a.isZero() || Heads.size(a.at(0)) > 0 ? a : algebra.negate(a);
        }
        return !a.hasDenominator() && a.domain.isOne(a.at(0))
                ? a
                : new RingDivision(algebra).exact(a, algebra.coefficient(a, 0));
    }

    Terms contentIn(Terms a, int variable) {
        return ofAll(Univariate.of(algebra, a, variable).coefficients());
    }

    /** Returns a gcd, up to a unit. Short operands come first, as they soonest bring it down to one term. */
    Terms ofAll(List<Terms> operands) {
        if (operands.size() == 2
                && !operands.getFirst().isZero()
                && !operands.getLast().isZero()) {
            try (Owner.Frame frame = work.frame()) {
                return frame.keep(of(operands.getFirst(), operands.getLast()));
            }
        }
        try (Owner.Frame frame = work.frame()) {
            Terms gcd = algebra.zero();
            for (Terms next : operands.stream()
                    .sorted(Comparator.comparingInt(Terms::count))
                    .toList()) {
                gcd = gcd.isZero() ? next : gcd.isOne() ? gcd : of(gcd, next);
                frame.retain(gcd);
            }
            return frame.keep(gcd);
        }
    }

    /** Returns a gcd, up to a unit, of two polynomials that are not zero. */
    Terms of(Terms a, Terms b) {
        Terms small = Small.gcd(work, a, b);
        if (small != null) {
            return small;
        }
        if (a.count() == 1 || b.count() == 1) {
            Terms term = a.count() == 1 ? a : b;
            return commonTerm(
                    a,
                    b,
                    term.exponents(0),
                    term.isConstant() ? term.exponents(0) : Degrees.lowest(work, term == a ? b : a));
        }
        int sole = work.algorithm() == Algorithm.AUTO ? Flat.soleVariable(work, a, b) : -1;
        if (sole >= 0 && isPlainlyDense(a, sole) && isPlainlyDense(b, sole)) {
            try (Owner.Frame frame = work.frame()) {
                Terms common = a.hasHeads() ? commonTerm(a, b, a.exponents(0), new long[a.packing.fields()]) : null;
                Terms gcd = new OneVariableGcd(algebra, sole).of(primitive(a), primitive(b));
                return frame.keep(common == null ? gcd : algebra.times(gcd, common));
            }
        }
        if (IntegerImages.suit(work, a) && IntegerImages.suit(work, b)) {
            IntegerImages x = new IntegerImages(work, a);
            IntegerImages y = new IntegerImages(work, b);
            if (x.shareOnlyATerm(work, y)) {
                return commonTerm(a, b, x.lowest, y.lowest);
            }
        }
        try (Owner.Frame frame = work.frame()) {
            Exponents x = new Exponents(work, a);
            Exponents y = new Exponents(work, b);
            Terms common = commonTerm(a, b, x.lowest, y.lowest);
            long[] strides = new long[x.lowest.length];
            Arrays.setAll(strides, v -> y.stride(v, x.stride(v, 0)));
            x.deflate(work, strides);
            y.deflate(work, strides);
            Terms direct = inOneVariable(x, y, strides);
            if (direct != null) {
                return frame.keep(algebra.times(direct, common));
            }
            ImageFields fields = new ImageFields(work, a.domain);
            DegreeBounds<?> images = new DegreeBounds<>(work, fields.next(BOUNDS_FIELD, 0), x, y, fields.random);
            long[] degrees = new long[strides.length];
            Arrays.setAll(degrees, images::inVariable);
            if (Arrays.stream(degrees).allMatch(degree -> degree == 0)) {
                return frame.keep(common);
            }
            int[] variables = rank(x, y, degrees);
            Gcd inner = new Gcd(new Algebra(work, Space.of(a.domain, false, MonomialOrder.LEX, variables.length)));
            Terms core = inner.ofStripped(
                    inner.primitive(x.rebuild(inner.algebra, variables)),
                    inner.primitive(y.rebuild(inner.algebra, variables)),
                    Arrays.stream(variables).mapToLong(v -> degrees[v]).toArray(),
                    images,
                    fields);
            Terms inflated = Remapping.exponents(work, core, algebra.space().packing(), (from, to) -> {
                for (int i = 0; i < variables.length; i++) {
                    to[variables[i]] = from[i] * strides[variables[i]];
                }
            });
            return frame.keep(algebra.times(inflated, common));
        }
    }

    /** Returns whether a polynomial in one variable has so many of its terms that there is no stride to look for. */
    private boolean isPlainlyDense(Terms a, int variable) {
        return Flat.isDense(work, a, variable) && 2L * a.count() > Degrees.total(a, 0) + 2;
    }

    /** Returns the gcd of deflated operands in one variable, or null for any others. */
    private @Nullable Terms inOneVariable(Exponents x, Exponents y, long[] strides) {
        int[] present =
                IntStream.range(0, strides.length).filter(v -> strides[v] != 0).toArray();
        if (present.length != 1 || work.algorithm() == Algorithm.SUBRESULTANT) {
            return null;
        }
        int variable = present[0];
        long stride = strides[variable];
        if (Math.min(x.highest[variable], y.highest[variable]) > Image.MAX_DEGREE) {
            return null;
        }
        Terms gcd = new OneVariableGcd(algebra, variable)
                .of(primitive(deflated(x, variable, stride)), primitive(deflated(y, variable, stride)));
        return stride == 1
                ? gcd
                : Remapping.exponents(work, gcd, gcd.packing, (from, to) -> to[variable] = from[variable] * stride);
    }

    private Terms deflated(Exponents a, int variable, long stride) {
        return stride == 1 && Arrays.stream(a.lowest).allMatch(exponent -> exponent == 0)
                ? a.terms
                : Remapping.exponents(
                        work,
                        a.terms,
                        a.terms.packing,
                        (from, to) -> to[variable] = (from[variable] - a.lowest[variable]) / stride);
    }

    /**
     * Returns the variables that occur, the main one first. One that the gcd lacks is best, as the problem then falls
     * apart. Otherwise a short initial is, as the interpolated polynomial is a multiple of the gcd by part of it.
     */
    private static int[] rank(Exponents a, Exponents b, long[] degrees) {
        int[] present = IntStream.range(0, degrees.length)
                .filter(v -> a.highest[v] > 0 || b.highest[v] > 0)
                .toArray();
        int main = present[0];
        double best = Double.POSITIVE_INFINITY;
        for (int v : present) {
            double degree = (double) Math.max(a.highest[v], b.highest[v]);
            double cost = degrees[v] == 0
                    ? 0
                    : Math.min(a.countWith(v, a.highest[v]), b.countWith(v, b.highest[v]))
                            * (a.count + degree * degree)
                            / (degrees[v] + 1.0);
            if (cost < best) {
                main = v;
                best = cost;
            }
        }
        int first = main;
        return IntStream.concat(IntStream.of(first), Arrays.stream(present).filter(v -> v != first))
                .toArray();
    }

    /** Returns the gcd of two polynomials in lex with no integer or monomial content, given bounds on its degrees. */
    private Terms ofStripped(Terms a, Terms b, long[] degrees, DegreeBounds<?> images, ImageFields fields) {
        for (Terms candidate : List.of(a, b)) {
            if (Arrays.equals(degrees, candidate.bounds(work)) && dividing.divides(candidate, candidate == a ? b : a)) {
                return candidate;
            }
        }
        Terms scale = of(initial(a), initial(b));
        // The content in the main variable divides the scale, and has no monomial or integer factor.
        Terms content = scale.count() == 1
                ? algebra.one()
                : ofAll(Stream.concat(
                                Stream.of(scale),
                                Stream.of(a, b).flatMap(t -> Univariate.of(algebra, t, 0).coefficients().stream()))
                        .toList());
        if (degrees[0] == 0) {
            return content;
        }

        long[] scaled = degrees.clone();
        // The scale divides each operand's initial, so the scaled gcd has no higher degrees than either operand.
        Arrays.setAll(
                scaled,
                v -> Math.min(
                        degrees[v] + Math.min(scale.bounds(work)[v], Fields.MAX - degrees[v]),
                        Math.min(a.bounds(work)[v], b.bounds(work)[v])));
        long total = Math.min(Fields.MAX - 1, degrees.length == 1 ? 0 : images.total())
                + Math.min(
                        Fields.MAX,
                        LongStream.of(scale.bounds(work)).anyMatch(d -> d > Image.MAX_DEGREE)
                                ? Fields.MAX
                                : Degrees.total(work, scale));
        Problem problem = new Problem(
                new Exponents(work, a), new Exponents(work, b), new Exponents(work, scale), scaled, total, false);
        return algebra.times(
                Choice.solve(
                        work,
                        problem,
                        List.of(
                                ModularGcd.method(this, fields, true),
                                ModularGcd.method(this, fields, false),
                                this::offerRemainders),
                        0),
                content);
    }

    /** The remainder sequence swells, but it always applies. */
    private void offerRemainders(Problem problem, Choice<Terms> choice) {
        choice.offer(Algorithm.SUBRESULTANT, Double.POSITIVE_INFINITY, () -> {
            Terms last = Subresultants.lastNonZero(algebra, problem.a().terms, problem.b().terms);
            Terms primitive = dividing.exact(last, contentIn(last, 0));
            work.trace().led(Algorithm.SUBRESULTANT);
            return primitive;
        });
    }

    private Terms initial(Terms a) {
        return Grouping.strip(algebra, a.slice(work, 0, Degrees.search(a, 0, 0, a.fields(0)[0] - 1)), 0);
    }

    private Terms primitive(Terms a) {
        return a.domain instanceof Integers ? Content.remove(work, a, Content.of(work, a)) : a;
    }

    /** Returns the gcd of two monomials, times that of two polynomials' integer contents. */
    private Terms commonTerm(Terms a, Terms b, long[] first, long[] second) {
        long[] exponents = new long[first.length];
        for (int v = 0; v < exponents.length; v++) {
            exponents[v] = Math.min(first[v], second[v]);
        }
        return algebra.term(
                a.domain instanceof Integers ? Heads.read(Content.of(work, b, Content.of(work, a))) : BigInteger.ONE,
                exponents);
    }
}

package org.polyheap.internal.small;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Work;

/**
 * The attempts on small operands. Each ignores denominators, and returns null if its operands or its work are not small, or an
 * algorithm is forced.
 */
public final class Small {
    /** From about this many products on, a kernel repays its call. */
    private static final int MOST_PRODUCTS = 96;

    private static final int MOST_DIVIDEND_TERMS = 96;
    private static final int MOST_DIVISOR_TERMS = 12;
    private static final int MOST_TERMS = 64;

    /** Longer operands of a gcd or a factorisation are taken if they are sparse, as they then seldom get past the easy cases. */
    private static final int MOST_SPARSE_TERMS = 2048;

    private static final int SPARSE_VARIABLES = 4;

    // An attempt may take about as long as the general algorithm takes to start, so giving up at most doubles the time.
    private static final long ARITHMETIC_STEPS = 4_000;
    private static final long GCD_STEPS = 30_000;
    private static final long FACTOR_STEPS = 150_000;
    private static final long RESULTANT_STEPS = 20_000;

    /** In many variables the general methods of a resultant are far slower, as they interpolate a box or swell. */
    private static final long SPARSE_RESULTANT_STEPS = 3_000_000;

    private Small() {}

    /** An irreducible factor and its multiplicity. */
    public record Factor(Terms base, long exponent) {}

    public static Terms toTerms(Work work, Domain domain, Packing packing, SmallPolynomial a) {
        return Terms.ofWords(work, domain, packing, a.monomials, a.coefficients, a.count);
    }

    public static @Nullable Terms multiply(Work work, Terms a, Terms b) {
        if ((long) a.count() * b.count() > MOST_PRODUCTS || !sharesWord(work, a, b)) {
            return null;
        }
        SmallPolynomial x = SmallCopies.read(a);
        SmallPolynomial y = x == null ? null : SmallCopies.read(b);
        // Exceptions are slow, and long coefficients are common.
        if (x == null
                || y == null
                || (a.hasHeads() && x.coefficientBits + y.coefficientBits > SmallRing.INTEGER_BITS - 3)) {
            return null;
        }
        try {
            return toTerms(
                    work,
                    a.domain,
                    a.packing,
                    new SmallRing(work, a.domain, a.packing, ARITHMETIC_STEPS).multiply(x, y));
        } catch (NotSmall e) {
            return null;
        }
    }

    /** Returns the quotient over Z, or an empty value if there is none. */
    @SuppressWarnings("NullableOptional")
    public static @Nullable Optional<Terms> divide(Work work, Terms a, Terms b) {
        if (a.count() > MOST_DIVIDEND_TERMS
                || b.count() > MOST_DIVISOR_TERMS
                || !a.hasHeads()
                || a.packing.order() != MonomialOrder.LEX
                || !sharesWord(work, a, b)) {
            return null;
        }
        SmallPolynomial x = SmallCopies.read(a);
        SmallPolynomial y = x == null ? null : SmallCopies.read(b);
        if (x == null || y == null) {
            return null;
        }
        try {
            SmallPolynomial quotient = new SmallRing(work, a.domain, a.packing, ARITHMETIC_STEPS).divide(x, y);
            return quotient == null ? Optional.empty() : Optional.of(toTerms(work, a.domain, a.packing, quotient));
        } catch (NotSmall e) {
            return null;
        }
    }

    /** Returns the gcd over Z of two polynomials that are not zero, with a positive leading coefficient. */
    public static @Nullable Terms gcd(Work work, Terms a, Terms b) {
        if (!isOverIntegers(work, a) || !isOverIntegers(work, b)) {
            return null;
        }
        try {
            SmallCopies copies = new SmallCopies(work, a, b, GCD_STEPS + stepsToRead(a) + stepsToRead(b));
            return copies.out(new SmallGcd(copies.variables).of(copies.in(a), copies.in(b)), true);
        } catch (NotSmall e) {
            return null;
        }
    }

    /** Returns the distinct factors over Z of a polynomial that is not zero: primitive, positive and in no order. */
    public static @Nullable List<Factor> factors(Work work, Terms a) {
        if (!isOverIntegers(work, a)) {
            return null;
        }
        try {
            SmallCopies copies = new SmallCopies(work, a, a, FACTOR_STEPS + stepsToRead(a));
            SmallFactoring factoring = new SmallFactoring(copies.variables, copies.in(a));
            List<Factor> factors = new ArrayList<>(factoring.factors.size());
            for (SmallPolynomial factor : factoring.factors) {
                factors.add(new Factor(copies.out(factor, true), factoring.multiplicities[factors.size()]));
            }
            return factors;
        } catch (NotSmall e) {
            return null;
        }
    }

    /** Returns the resultant in a variable that both hold. */
    public static @Nullable Terms resultant(Work work, Terms a, Terms b, int variable) {
        if (!isPlain(work, a, variable) || !isPlain(work, b, variable)) {
            return null;
        }
        try {
            SmallCopies copies = new SmallCopies(work, a, b, resultantSteps(work, a, b));
            SmallPolynomial[] x = copies.variables.coefficients(copies.in(a), copies.indexOf(variable));
            SmallPolynomial[] y = copies.variables.coefficients(copies.in(b), copies.indexOf(variable));
            return copies.out(SmallResultant.of(copies.ring, x, y), false);
        } catch (NotSmall e) {
            return null;
        }
    }

    /** Returns the discriminant over Z in a variable that occurs. */
    public static @Nullable Terms discriminant(Work work, Terms a, int variable) {
        if (!a.hasHeads() || !isPlain(work, a, variable)) {
            return null;
        }
        try {
            SmallCopies copies = new SmallCopies(work, a, a, resultantSteps(work, a, a));
            SmallRing ring = copies.ring;
            SmallPolynomial[] x = copies.variables.coefficients(copies.in(a), copies.indexOf(variable));
            // The resultant of the two partial derivatives of the homogeneous form is smaller than that with the
            // derivative.
            int degree = x.length - 1;
            SmallPolynomial[] first = new SmallPolynomial[degree];
            SmallPolynomial[] second = new SmallPolynomial[degree];
            long excess = degree % 4 < 2 ? 1 : -1;
            for (int i = 0; i < degree; i++) {
                first[i] = ring.multiply(x[i + 1], 0, i + 1L);
                second[i] = ring.multiply(x[i], 0, degree - i);
                excess = i < 2 ? excess : ring.multiplyCoefficients(excess, degree);
            }
            return copies.out(
                    ring.divideExactly(SmallResultant.of(ring, first, second), SmallPolynomial.term(0, excess)), false);
        } catch (NotSmall e) {
            return null;
        }
    }

    private static boolean sharesWord(Work work, Terms a, Terms b) {
        return a.packing.words() == 1 && SmallRing.suits(work, a.domain) && a.packing.equals(b.packing);
    }

    private static boolean isPlain(Work work, Terms a, int variable) {
        return a.count() <= MOST_TERMS
                && SmallRing.suits(work, a.domain)
                && !a.hasDenominator()
                && startsSmall(a)
                && Degrees.highest(work, a)[variable] <= SmallResultant.MOST_DEGREE;
    }

    /** Giving up takes an exception, which is slow, so the first term is asked whether that is certain. */
    private static boolean startsSmall(Terms a) {
        return (!a.hasHeads() || Heads.length(a.at(0)) == 1)
                && (a.packing.fields() == 0 || a.packing.field(a.monomial(0), 0) <= SmallVariables.MOST_DEGREE);
    }

    private static boolean isOverIntegers(Work work, Terms a) {
        return a.hasHeads()
                && SmallRing.suits(work, a.domain)
                && startsSmall(a)
                && (a.count() <= MOST_TERMS
                        || (a.count() <= MOST_SPARSE_TERMS && occurring(work, a, a) >= SPARSE_VARIABLES));
    }

    private static long stepsToRead(Terms a) {
        return 100L * a.count();
    }

    private static long resultantSteps(Work work, Terms a, Terms b) {
        return occurring(work, a, b) >= SPARSE_VARIABLES ? SPARSE_RESULTANT_STEPS : RESULTANT_STEPS;
    }

    private static int occurring(Work work, Terms a, Terms b) {
        long[] first = Degrees.highest(work, a);
        long[] second = Degrees.highest(work, b);
        int count = 0;
        for (int v = 0; v < first.length; v++) {
            count += first[v] > 0 || second[v] > 0 ? 1 : 0;
        }
        return count;
    }
}

package org.polyheap.internal.gcd;

import java.util.List;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Rationals;
import org.polyheap.internal.algebra.RingDivision;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.Norms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.WordField;
import org.polyheap.internal.modular.Remaindering;
import org.polyheap.internal.univariate.Euclid;
import org.polyheap.internal.univariate.Flat;
import org.polyheap.internal.work.Work;

/** The monic gcd of polynomials in one variable over a field, as {@code s * a + t * b} with the least degrees. */
public record Bezout(Terms gcd, Terms s, Terms t) {
    public static Bezout of(Algebra algebra, Terms a, Terms b) {
        int variable = requireOneVariable(algebra, a, b);
        RingDivision dividing = new RingDivision(algebra);
        if (a.isZero() || b.isConstant()) {
            Terms only = b.isZero() ? a : b;
            Terms unit = only.isZero() ? only : dividing.exact(algebra.one(), algebra.coefficient(only, 0));
            return new Bezout(
                    algebra.multiply(only, unit),
                    b.isZero() ? unit : algebra.zero(),
                    b.isZero() ? algebra.zero() : unit);
        }
        if (!algebra.space().rational()) {
            Euclid.Bezout<?> found = extended(Field.of(algebra.work(), a.domain), a, b, variable);
            return new Bezout(
                    Flat.terms(found.gcd(), variable, a.packing),
                    Flat.terms(found.s(), variable, a.packing),
                    Flat.terms(found.t(), variable, a.packing));
        }
        Terms gcd = Gcd.of(algebra, List.of(a, b));
        Terms x = dividing.exact(a, gcd);
        Terms y = dividing.exact(b, gcd);
        Terms s = inverseOverQ(algebra, x, y, variable);
        return new Bezout(gcd, s, dividing.exact(algebra.subtract(algebra.one(), algebra.multiply(s, x)), y));
    }

    /** Returns the inverse of a modulo m, of lower degree than m. */
    public static Terms inverse(Algebra algebra, Terms a, Terms m) {
        requireOneVariable(algebra, a, m);
        if (m.isZero()) {
            throw new ArithmeticException("division by zero");
        }
        Bezout found = of(algebra, a, m);
        if (!found.gcd.isConstant()) {
            throw new ArithmeticException(
                    "there is no inverse: the polynomial and the modulus share a factor of degree "
                            + Degrees.total(algebra.work(), found.gcd));
        }
        return found.s;
    }

    private static int requireOneVariable(Algebra algebra, Terms a, Terms b) {
        Gcd.requireUniqueFactors(algebra);
        if (algebra.space().isIntegers()) {
            throw new UnsupportedOperationException(
                    "an extended gcd or inverse needs a field, not Z; work over Q or modulo a prime");
        }
        int variable = Flat.soleVariable(algebra.work(), a, b);
        if (variable < 0 && !(a.isConstant() && b.isConstant())) {
            throw new IllegalArgumentException(
                    "an extended gcd or inverse needs polynomials in one and the same variable");
        }
        return variable;
    }

    private static <E> Euclid.Bezout<E> extended(Field<E> field, Terms a, Terms b, int variable) {
        long[] weights = Flat.only(variable, a.packing.fields());
        return Euclid.extended(new Flat(a, weights).in(field), new Flat(b, weights).in(field));
    }

    /** For coprime integer polynomials, the inverse times the resultant has minors of Sylvester's matrix as its coefficients. */
    private static Terms inverseOverQ(Algebra algebra, Terms a, Terms m, int variable) {
        Work work = algebra.work();
        if (a.isConstant() || m.isConstant()) {
            return m.isConstant() ? algebra.zero() : new RingDivision(algebra).exact(algebra.one(), a);
        }
        Terms common = Rationals.common(work, a);
        Terms x = common.numerator(work);
        Terms y = Rationals.common(work, m).numerator(work);
        long resultant = Subresultants.resultant(algebra.withoutDenominators(), x, y, variable)
                .at(0);
        double bits = 1
                + Degrees.total(work, y) * Norms.of(work, x).euclidean()
                + Degrees.total(work, x) * Norms.of(work, y).euclidean();
        Terms scaled = Remaindering.upTo(work, bits, prime -> {
            long scale = prime.modulus().reduceHead(resultant);
            return scale == 0 || prime.modulus().reduceHead(y.at(0)) == 0
                    ? null
                    : Flat.terms(
                            extended(new WordField(work, prime), x, y, variable)
                                    .s()
                                    .scale(scale),
                            Flat.only(variable, y.packing.fields()),
                            y.packing);
        });
        return Rationals.over(work, Scaling.multiply(work, scaled, common.denominator()), Heads.read(resultant));
    }
}

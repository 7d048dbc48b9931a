package org.polyheap.internal.calculus;

import java.math.BigInteger;
import java.util.Map;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Rationals;
import org.polyheap.internal.algebra.Space;
import org.polyheap.internal.array.Pass;
import org.polyheap.internal.array.Remapping;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.TermCollector;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.BigResidues;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** Derivatives and integrals in one variable. */
public final class Calculus {
    /** Terms between two checks of the room and the limits. */
    private static final int STEP = 2048;

    private Calculus() {}

    public static Terms derivative(Algebra algebra, Terms a, int variable) {
        Work work = algebra.work();
        Terms quick = a.packing.words() == 1 && a.domain instanceof WordResidues residues
                ? derivativeOfWords(work, a, variable, residues.modulus())
                : Pass.derivative(work, a, variable);
        if (quick != null) {
            return a.domain instanceof BigResidues
                    ? Scaling.map(work, quick, a.domain, a.domain::fromInteger)
                    : algebra.like(a, quick);
        }
        Scalar integer = new Scalar(work);
        Scalar factor = new Scalar(work);
        TermCollector out = new TermCollector(work, a.domain, a.packing, a.count());
        long[] exponents = new long[a.packing.fields()];
        for (int i = 0; i < a.count(); i++) {
            a.packing.exponents(a.monomial(i), exponents);
            Heads.write(exponents[variable]--, integer.clear().slot(), integer.limbs);
            if (a.domain.fromInteger(integer.slot(), factor.clear())
                    && a.domain.multiply(a.at(i), factor.slot(), out.start(exponents))) {
                out.commit();
            }
            work.tick(exponents.length);
        }
        return algebra.like(a, out.finish());
    }

    /** Returns the terms, each times the power of a variable that gives it the total degree of the whole. */
    public static Terms homogenize(Algebra algebra, Terms a, int variable) {
        return algebra.like(a, Remapping.homogenized(algebra.work(), a, a.packing, variable));
    }

    /** Returns the antiderivative with no term free of the variable. */
    public static Terms integral(Algebra algebra, Terms source, int variable) {
        Work work = algebra.work();
        Terms a = algebra.space().rational() ? Rationals.fractions(work, source) : source;
        Scalar integer = new Scalar(work);
        Scalar divisor = new Scalar(work);
        Scalar quotient = new Scalar(work);
        TermCollector out = new TermCollector(work, a.domain, a.packing, a.count());
        long[] exponents = new long[a.packing.fields()];
        for (int i = 0; i < a.count(); i++) {
            a.packing.exponents(a.monomial(i), exponents);
            exponents[variable] = Fields.add(exponents[variable], 1);
            Heads.write(exponents[variable], integer.clear().slot(), integer.limbs);
            if (!a.domain.fromInteger(integer.slot(), divisor.clear())) {
                throw BigResidues.noInverse(BigInteger.valueOf(exponents[variable]), a.domain.characteristic());
            }
            boolean divides;
            try (var _ = work.frame()) {
                divides = a.domain.divider(divisor.slot(), work).divide(a.at(i), quotient.clear());
            }
            if (divides) {
                out.add(quotient.slot(), exponents);
            } else if (a.domain instanceof Integers) {
                throw notIntegral();
            }
        }
        return algebra.like(a, out.finish());
    }

    /** Returns the integral between two bounds. Over Z only the result has to be integral. */
    public static Terms integral(Algebra algebra, Terms a, int variable, Terms from, Terms to) {
        Space space = algebra.space();
        Algebra field = space.isIntegers() ? algebra.overRationals() : algebra;
        Terms antiderivative = integral(field, a, variable);
        Terms result = field.subtract(
                Substitution.apply(field, antiderivative, Map.of(variable, to)),
                Substitution.apply(field, antiderivative, Map.of(variable, from)));
        if (space.isIntegers() && (result.hasDenominator() || result.domain instanceof Fractions)) {
            throw notIntegral();
        }
        return result;
    }

    private static ArithmeticException notIntegral() {
        return new ArithmeticException("the integral has a coefficient that is not an integer; work over Q");
    }

    /** With monomials of one word, lowering an exponent is one subtraction. */
    private static Terms derivativeOfWords(Work work, Terms a, int variable, Modulus modulus) {
        Packing packing = a.packing;
        long step = packing.pack(Fields.ofPower(packing.order(), packing.fields(), variable, 1))[0];

        TermWriter out = new TermWriter(work, a.domain, packing, a.count());
        for (int done = 0; done < a.count(); done += Math.min(STEP, a.count() - done)) {
            int count = Math.min(STEP, a.count() - done);
            deriveResidues(a, done, count, variable, step, modulus, out);
            work.tick(count);
        }
        return out.finish();
    }

    private static void deriveResidues(
            Terms a, int first, int count, int variable, long step, Modulus modulus, TermWriter out) {
        long to = out.reserve(count);
        for (long from = a.at(first), end = a.at(first + count); from != end; from += 16) {
            long exponent = a.packing.exponent(from + 8, variable);
            long value = modulus.multiply(
                    Mem.getLong(from), exponent < modulus.value() ? exponent : modulus.reduce(exponent));
            Mem.putLong(to, value);
            Mem.putLong(to + 8, Mem.getLong(from + 8) - step);
            to += 16 & (-value >> 63);
        }
        out.advance(to);
    }
}

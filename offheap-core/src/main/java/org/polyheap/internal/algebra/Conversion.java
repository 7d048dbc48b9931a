package org.polyheap.internal.algebra;

import java.math.BigInteger;
import org.apache.commons.numbers.fraction.BigFraction;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.BigResidues;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Doubles;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.coefficient.Sink;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** Moves coefficients between domains. */
public final class Conversion {
    private Conversion() {}

    /**
     * Returns the terms with coefficients in an algebra's domain; their monomials stay as they are. A residue stands for
     * its least non-negative representative, and a double for its exact value.
     *
     * @throws ArithmeticException if a coefficient has no image
     */
    public static Terms coefficients(Algebra target, Terms source) {
        Work work = target.work();
        Domain to = target.space().domain();
        if (source.domain instanceof Doubles) {
            return to instanceof Doubles ? source : coefficients(target, exactly(work, source));
        }
        if (source.domain instanceof WordResidues) {
            Terms lifted = Scaling.map(work, source, Integers.DOMAIN, (x, out) -> {
                Heads.write(Mem.getLong(x), out.slot(), out.limbs);
                return true;
            });
            return coefficients(target, lifted);
        }
        if (target.space().rational() && !(source.domain instanceof BigResidues)) {
            return source;
        }
        if (!(source.domain instanceof Fractions) && !source.hasDenominator()) {
            return source.domain.equals(to) ? source : Scaling.map(work, source, to, to::fromInteger);
        }
        return Scaling.map(
                work,
                Rationals.fractions(work, source),
                to,
                (x, out) -> fraction(to, x, Fractions.denominator(x), out));
    }

    /** Returns the integers of least magnitude that have these residues. */
    public static Terms symmetric(Work work, Terms residues) {
        BigInteger modulus = residues.domain.characteristic();
        try (Owner.Frame frame = work.frame()) {
            long whole = Scalar.of(work, modulus).slot();
            long half = Scalar.of(work, modulus.shiftRight(1)).slot();
            long word = modulus.longValue();
            return frame.keep(Scaling.map(work, residues, Integers.DOMAIN, (x, out) -> {
                if (!residues.hasHeads()) {
                    Heads.write(Mem.getLong(x) - (Mem.getLong(x) > word / 2 ? word : 0), out.slot(), out.limbs);
                    return true;
                }
                return Heads.compareMagnitudes(x, half) > 0
                        ? Integers.DOMAIN.add(x, whole, -1, out)
                        : Integers.DOMAIN.fromInteger(x, out);
            }));
        }
    }

    /** Maps a fraction in lowest terms, given as two heads, into a domain other than Q. */
    public static boolean fraction(Domain to, long numerator, long denominator, Sink out) {
        if (Heads.isUnit(denominator)) {
            return to.fromInteger(numerator, out);
        }
        if (to instanceof Doubles) {
            out.work.tick((long) Heads.length(numerator) + Heads.length(denominator) + 50);
            return Doubles.write(Doubles.nearest(Heads.read(numerator), Heads.read(denominator)), out);
        }
        if (to instanceof Integers) {
            throw new ArithmeticException(Numbers.show(Heads.read(numerator)) + "/"
                    + Numbers.show(Heads.read(denominator)) + " is not an integer; work over Q");
        }
        out.work.tick(50);
        BigInteger modulus = to.characteristic();
        BigInteger divisor = Heads.read(denominator);
        if (!Numbers.gcd(out.work, divisor, modulus).equals(BigInteger.ONE)) {
            throw BigResidues.noInverse(divisor, modulus);
        }
        // The sink may grow its slabs, but they are not resources of this frame.
        try (var _ = out.work.frame()) {
            Scalar x = new Scalar(out.work);
            Scalar y = new Scalar(out.work);
            return to.fromInteger(numerator, x)
                    && to.fromInteger(denominator, y)
                    && to.divider(y.slot(), out.work).divide(x.slot(), out);
        }
    }

    /** Writes a BigInteger, a BigFraction or a Double to a domain that holds it, unless it is zero. */
    public static boolean write(Domain domain, Number value, Scalar scratch, Sink out) {
        if (value instanceof Double real) {
            if (!Double.isFinite(real)) {
                throw new IllegalArgumentException("a coefficient must be finite, not " + real);
            }
            return Doubles.write(real, out);
        }
        if (value instanceof BigFraction fraction) {
            if (fraction.signum() != 0) {
                BigInteger numerator = fraction.getNumerator().abs();
                Heads.write(fraction.signum() < 0 ? numerator.negate() : numerator, out.slot(), out.limbs);
                Heads.write(fraction.getDenominator().abs(), Fractions.denominator(out.slot()), out.limbs);
            }
            return fraction.signum() != 0;
        }
        Heads.write((BigInteger) value, scratch.clear().slot(), scratch.limbs);
        return domain.fromInteger(scratch.slot(), out);
    }

    private static Terms exactly(Work work, Terms doubles) {
        Scalar scratch = new Scalar(work);
        return Rationals.settle(work, Scaling.map(work, doubles, Fractions.DOMAIN, (x, out) -> {
            work.tick(50);
            return write(Fractions.DOMAIN, BigFraction.from(Mem.getDouble(x)), scratch, out);
        }));
    }
}

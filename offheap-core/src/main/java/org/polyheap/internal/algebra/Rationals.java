package org.polyheap.internal.algebra;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.array.Content;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.coefficient.ReducedFraction;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.work.Work;

/**
 * The two forms of a polynomial over Q. The <em>common</em> form is integer terms over one denominator that shares no
 * factor with all of them; it runs at integer speed. With unrelated denominators that one would be huge, and the
 * <em>fraction</em> form keeps a numerator and a denominator in each term.
 */
public final class Rationals {
    /** A common denominator lives on the Java heap, so its size is bounded. */
    private static final int MAX_COMMON_BITS = 1 << 18;

    /** A common denominator of up to this many bits is always fine. */
    private static final int FREE_BITS = 192;

    /**
     * Beyond that, it may be this multiple of the average fraction's size: GMP's fractions are tens of times slower than
     * integers. A polynomial leaves the common form at twice this, so that it does not flip to and fro.
     */
    private static final int SWELL = 3;

    private static final int SAMPLES = 8;

    private Rationals() {}

    /** Returns integer terms over a denominator that is not zero, in the better form. */
    public static Terms over(Work work, Terms numerator, BigInteger denominator) {
        if (denominator.equals(BigInteger.ONE) || numerator.isZero()) {
            return numerator.numerator(work);
        }
        try (Owner.Frame frame = work.frame()) {
            long gcd = Content.of(work, numerator, Scalar.of(work, denominator).slot());
            Terms reduced = Content.remove(work, numerator, gcd);
            BigInteger rest = Numbers.divide(work, denominator.abs(), Heads.read(gcd));
            Terms common = (denominator.signum() < 0 ? Scaling.negate(work, reduced) : reduced).over(work, rest);
            return frame.keep(isSwollen(work, common) ? fractions(work, common) : common);
        }
    }

    /** Returns any terms over Q in the better form. */
    public static Terms settle(Work work, Terms terms) {
        if (!(terms.domain instanceof Fractions)) {
            return over(work, terms, terms.denominator());
        }
        double bits = 0;
        int step = terms.count() / SAMPLES + 1;
        for (long i = 0; i < terms.count(); i += step) {
            bits += Heads.bits(terms.at((int) i)) + Heads.bits(Fractions.denominator(terms.at((int) i)));
        }
        double average = bits / Math.max(1, Math.ceilDiv(terms.count(), step));
        BigInteger denominator =
                commonDenominator(work, terms, (long) Math.min(MAX_COMMON_BITS, FREE_BITS + SWELL * average));
        return denominator == null ? terms : cleared(work, terms, denominator);
    }

    /** Returns the least common multiple of denominators, or null if it is far larger than each of them. */
    static @Nullable BigInteger modestMultiple(Work work, List<BigInteger> denominators) {
        long most = Math.min(
                MAX_COMMON_BITS,
                FREE_BITS
                        + (long) SWELL
                                * denominators.stream()
                                        .mapToInt(BigInteger::bitLength)
                                        .max()
                                        .orElse(0));
        BigInteger multiple = BigInteger.ONE;
        for (BigInteger denominator : denominators) {
            multiple = Numbers.lcm(work, multiple, denominator);
            work.tick(8L + multiple.bitLength());
            if (multiple.bitLength() > most) {
                return null;
            }
        }
        return multiple;
    }

    /** Returns the common form, however large. */
    public static Terms common(Work work, Terms terms) {
        return terms.domain instanceof Fractions
                ? cleared(work, terms, multiple(work, terms, 0, terms.count()))
                : terms;
    }

    /** Returns a common form whose denominator has an extra factor, and so is not in lowest terms. */
    static Terms common(Work work, Terms terms, BigInteger extra) {
        return terms.domain instanceof Fractions
                ? cleared(work, terms, Numbers.multiply(work, extra, multiple(work, terms, 0, terms.count())))
                : Scaling.multiply(work, terms, extra).over(work, Numbers.multiply(work, extra, terms.denominator()));
    }

    /** Returns the content of fractions: the gcd of the numerators, which shares nothing with the multiple of the denominators. */
    static Terms content(Algebra algebra, Terms fractions) {
        Work work = algebra.work();
        return over(
                work,
                algebra.constant(Integers.DOMAIN, Content.of(work, fractions)),
                multiple(work, fractions, 0, fractions.count()));
    }

    /** Returns the least common multiple of a range of denominators, by halves so that GMP's fast methods apply. */
    private static BigInteger multiple(Work work, Terms fractions, int from, int to) {
        if (to - from <= SAMPLES) {
            try (var _ = work.frame()) {
                return Objects.requireNonNull(commonDenominator(work, fractions.slice(work, from, to), Long.MAX_VALUE));
            }
        }
        int middle = (from + to) >>> 1;
        return Numbers.lcm(work, multiple(work, fractions, from, middle), multiple(work, fractions, middle, to));
    }

    /** Returns the fraction form. */
    public static Terms fractions(Work work, Terms terms) {
        if (terms.domain instanceof Fractions) {
            return terms;
        }
        try (Owner.Frame frame = work.frame()) {
            Scalar denominator = new Scalar(work);
            Fractions.DOMAIN.fromInteger(Scalar.of(work, terms.denominator()).slot(), denominator);
            Domain.Divider divider = Fractions.DOMAIN.divider(denominator.slot(), work);
            Scalar whole = new Scalar(work);
            Scaling.Mapping mapping = terms.hasDenominator()
                    ? (x, out) -> Fractions.DOMAIN.fromInteger(x, whole.clear()) && divider.divide(whole.slot(), out)
                    : Fractions.DOMAIN::fromInteger;
            return frame.keep(Scaling.map(work, terms, Fractions.DOMAIN, mapping));
        }
    }

    /** Returns a term's coefficient, in either form. */
    public static BigFraction value(Terms terms, int index) {
        return terms.domain instanceof Fractions fractions
                ? fractions.value(terms.at(index))
                : BigFraction.of(Heads.read(terms.at(index)), terms.denominator());
    }

    /** As {@link #value(Terms, int)}, for a common denominator so large that GMP must take the gcd. */
    public static BigFraction value(Work work, Terms common, int index) {
        BigInteger numerator = Heads.read(common.at(index));
        BigInteger gcd = Numbers.gcd(work, numerator, common.denominator());
        return ReducedFraction.of(
                Numbers.divide(work, numerator, gcd), Numbers.divide(work, common.denominator(), gcd));
    }

    private static boolean isSwollen(Work work, Terms common) {
        int bits = common.denominator().bitLength();
        if (bits <= FREE_BITS || bits > MAX_COMMON_BITS) {
            return bits > MAX_COMMON_BITS;
        }
        long denominator = Scalar.of(work, common.denominator()).slot();
        Scalar gcd = new Scalar(work);
        double reduced = 0;
        int step = common.count() / SAMPLES + 1;
        for (long i = 0; i < common.count(); i += step) {
            Integers.gcd(common.at((int) i), denominator, gcd.clear());
            reduced += Heads.bits(common.at((int) i)) + bits - 2.0 * Heads.bits(gcd.slot());
        }
        return bits > 2 * (FREE_BITS + SWELL * reduced / Math.ceilDiv(common.count(), step));
    }

    /** Returns the least common denominator of fractions, or null as soon as it passes this many bits. */
    private static @Nullable BigInteger commonDenominator(Work work, Terms terms, long maxBits) {
        try (var _ = work.frame()) {
            Scalar multiple = Scalar.of(work, BigInteger.ONE);
            Scalar next = new Scalar(work);
            Scalar gcd = new Scalar(work);
            Scalar factor = new Scalar(work);
            for (int i = 0; i < terms.count(); i++) {
                long denominator = Fractions.denominator(terms.at(i));
                work.tick(8);
                if (!Integers.divide(multiple.slot(), denominator, factor.clear())) {
                    Integers.gcd(multiple.slot(), denominator, gcd.clear());
                    Integers.divide(denominator, gcd.slot(), factor.clear());
                    Integers.DOMAIN.multiply(multiple.slot(), factor.slot(), next.clear());
                    Integers.DOMAIN.copy(next.slot(), multiple.clear());
                    if (Heads.bits(multiple.slot()) > maxBits) {
                        return null;
                    }
                }
            }
            return Heads.read(multiple.slot());
        }
    }

    private static Terms cleared(Work work, Terms terms, BigInteger denominator) {
        try (Owner.Frame frame = work.frame()) {
            long multiple = Scalar.of(work, denominator).slot();
            Scalar factor = new Scalar(work);
            Terms integers = Scaling.map(
                    work,
                    terms,
                    Integers.DOMAIN,
                    (x, out) -> Integers.divide(multiple, Fractions.denominator(x), factor.clear())
                            && Integers.DOMAIN.multiply(x, factor.slot(), out));
            return frame.keep(integers.over(work, denominator));
        }
    }
}

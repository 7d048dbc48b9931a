package org.polyheap.internal.divide;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.coefficient.RunningSum;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.work.Work;

/** Tests that an exact division must pass. They hold only where there are no zero divisors and no rounding. */
final class Divisibility {
    private static final long PRIME = (1L << 61) - 1;

    private Divisibility() {}

    /** Tests the degrees and the trailing terms. */
    static boolean endsAllow(Work work, Terms a, Terms b) {
        if (a.isZero() || !a.domain.isIntegral()) {
            return true;
        }
        long[] above = a.bounds(work);
        long[] below = b.bounds(work);
        long[] aLast = a.exponents(a.count() - 1);
        long[] bLast = b.exponents(b.count() - 1);
        for (int i = 0; i < above.length; i++) {
            if (above[i] < below[i] || aLast[i] < bLast[i]) {
                return false;
            }
        }
        return (a.count() > 1 || b.count() == 1) && divides(work, a.domain, b.at(b.count() - 1), a.at(a.count() - 1));
    }

    /** Tests the values where all variables are 1, and where all are -1. */
    static boolean valuesAllow(Work work, Terms a, Terms b) {
        try (var _ = work.frame()) {
            long[] divisor = values(work, b);
            if (divisor[0] != 0 && divisor[1] != 0 && !(a.domain instanceof Integers)) {
                // In a field only zero fails to divide.
                return true;
            }
            long[] dividend = values(work, a);
            return divides(work, a.domain, divisor[0], dividend[0]) && divides(work, a.domain, divisor[1], dividend[1]);
        }
    }

    /** Tests integers or fractions modulo a prime. That is a whole division, but one whose coefficients cannot swell. */
    static boolean imagesAllow(Work work, Terms a, Terms b) {
        try (var _ = work.frame()) {
            Terms divisor = image(work, b);
            Terms dividend = image(work, a);
            return divisor == null
                    || dividend == null
                    || divisor.isZero()
                    || Division.divide(work, dividend, List.of(divisor), Mode.EXACT) != null;
        }
    }

    /** Returns null if the prime divides a denominator. */
    private static @Nullable Terms image(Work work, Terms terms) {
        WordResidues residues = new WordResidues(PRIME, true);
        if (!(terms.domain instanceof Fractions)) {
            return Scaling.map(work, terms, residues, residues::fromInteger);
        }
        Modulus p = residues.modulus();
        boolean[] defined = {true};
        Terms image = Scaling.map(work, terms, residues, (x, out) -> {
            long denominator = p.reduceHead(Fractions.denominator(x));
            defined[0] &= denominator != 0;
            work.tick(32);
            return denominator != 0 && WordResidues.write(p.multiply(p.reduceHead(x), p.inverse(denominator)), out);
        });
        return defined[0] ? image : null;
    }

    /** An address of 0 stands for the value zero. */
    private static boolean divides(Work work, Domain domain, long divisor, long dividend) {
        return dividend == 0
                || (divisor != 0
                        && (!(domain instanceof Integers) || Integers.divide(dividend, divisor, new Scalar(work))));
    }

    private static long[] values(Work work, Terms terms) {

        RunningSum even = new RunningSum(work, terms.domain);
        RunningSum odd = new RunningSum(work, terms.domain);
        for (int i = 0; i < terms.count(); i++) {
            (isOdd(terms, i) ? odd : even).add(terms.at(i), 1);
        }
        RunningSum difference = new RunningSum(work, terms.domain);
        difference.add(even.value(), 1);
        difference.add(odd.value(), -1);
        even.add(odd.value(), 1);
        return new long[] {even.value(), difference.value()};
    }

    private static boolean isOdd(Terms terms, int index) {
        int fields = terms.packing.order() == MonomialOrder.LEX
                ? terms.packing.fields()
                : Math.min(1, terms.packing.fields());
        long sum = 0;
        for (int f = 0; f < fields; f++) {
            sum ^= terms.packing.field(terms.monomial(index), f);
        }
        return (sum & 1) != 0;
    }
}

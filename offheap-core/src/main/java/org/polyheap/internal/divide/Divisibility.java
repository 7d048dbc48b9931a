package org.polyheap.internal.divide;

import java.util.List;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Integers;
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

    /** Tests integers modulo a prime. That is a whole division, but one whose coefficients cannot swell. */
    static boolean imagesAllow(Work work, Terms a, Terms b) {
        try (var _ = work.frame()) {
            Domain residues = new WordResidues(PRIME, true);
            Terms divisor = Scaling.map(work, b, residues, residues::fromInteger);
            return divisor.isZero()
                    || Division.divide(
                                    work,
                                    Scaling.map(work, a, residues, residues::fromInteger),
                                    List.of(divisor),
                                    Mode.EXACT)
                            != null;
        }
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

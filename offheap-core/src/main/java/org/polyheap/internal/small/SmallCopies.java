package org.polyheap.internal.small;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Remapping;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Work;

/**
 * Copies the operands of one attempt to small polynomials in lex, and its results back. Monomials in lex with room to grow are
 * copied as they are. Any others are packed anew, with only the variables that occur.
 */
final class SmallCopies {
    /** With more variables than these, a word leaves each too few bits for the degrees of a resultant or a discriminant. */
    private static final int ROOMY_VARIABLES = 10;

    private static final int MOST_VARIABLES = 21;

    final SmallRing ring;
    final SmallVariables variables;
    private final Work work;
    private final Terms model;

    /** The operands' index of each variable, or null if monomials are copied as they are. */
    private final int @Nullable [] kept;

    SmallCopies(Work work, Terms a, Terms b, long steps) {
        Packing packing = a.packing;
        boolean same = packing.order() == MonomialOrder.LEX
                && packing.words() == 1
                && packing.fields() <= ROOMY_VARIABLES
                && packing.equals(b.packing);
        this.work = work;
        this.model = a;
        this.kept = same ? null : occurring(Degrees.highest(work, a), Degrees.highest(work, b));
        this.ring = new SmallRing(
                work,
                a.domain,
                kept == null ? packing : Packing.fitting(MonomialOrder.LEX, new long[kept.length]),
                steps);
        this.variables = new SmallVariables(ring);
    }

    /** Copies terms whose monomials are one word, as they are. It returns null if an integer is too long. */
    static @Nullable SmallPolynomial read(Terms terms) {
        int count = terms.count();
        long[] monomials = new long[count];
        long[] coefficients = new long[count];
        return terms.readWords(monomials, coefficients) ? new SmallPolynomial(monomials, coefficients, count) : null;
    }

    /** Returns the index here of one of the operands' variables that occurs. */
    int indexOf(int variable) {
        return kept == null ? variable : Arrays.binarySearch(kept, variable);
    }

    SmallPolynomial in(Terms terms) {
        SmallPolynomial copy = read(terms);
        if (copy == null) {
            throw NotSmall.giveUp();
        }
        if (kept == null) {
            return copy;
        }
        long[] exponents = new long[terms.packing.fields()];
        for (int i = 0; i < copy.count; i++) {
            terms.packing.exponents(terms.monomial(i), exponents);
            copy.monomials[i] = 0;
            for (int v = 0; v < kept.length; v++) {
                copy.monomials[i] += variables.power(v, exponents[kept[v]]);
            }
            work.tick(exponents.length);
        }
        return ring.collect(copy.monomials, copy.coefficients, copy.count);
    }

    /** Returns a result in the operands' order. If asked, its sign is chosen to make the first coefficient there positive. */
    Terms out(SmallPolynomial a, boolean positive) {
        if (kept == null) {
            return Small.toTerms(work, model.domain, model.packing, a);
        }
        try (Owner.Frame frame = work.frame()) {
            Terms packed = Small.toTerms(work, model.domain, ring.packing, a);
            Terms terms = Remapping.exponents(work, packed, model.packing, (from, to) -> {
                for (int v = 0; v < kept.length; v++) {
                    to[kept[v]] = from[v];
                }
            });
            return frame.keep(positive && Heads.size(terms.at(0)) < 0 ? Scaling.negate(work, terms) : terms);
        }
    }

    private static int[] occurring(long[] first, long[] second) {
        int[] occurring = new int[MOST_VARIABLES];
        int count = 0;
        for (int v = 0; v < first.length; v++) {
            if (first[v] > 0 || second[v] > 0) {
                NotSmall.require(count < MOST_VARIABLES);
                occurring[count++] = v;
            }
        }
        return Arrays.copyOf(occurring, count);
    }
}

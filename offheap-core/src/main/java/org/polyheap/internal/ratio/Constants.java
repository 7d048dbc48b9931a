package org.polyheap.internal.ratio;

import java.math.BigInteger;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.array.Remapping;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * A list of numbers over one denominator, packed as a polynomial in one variable whose exponent is the index. A large matrix of
 * numbers is then one array, and each of its entries becomes a quotient of its own, in the current frame, only when it is asked for.
 */
public final class Constants extends AbstractList<Ratio> implements RandomAccess {
    /** The longest list, which is the longest that the dense layer takes. */
    public static final int LONGEST = 1 << 26;

    public static final Packing PACKING = Packing.fitting(MonomialOrder.LEX, new long[] {LONGEST});

    /** The numerators, with integer or residue coefficients. */
    public final Terms terms;

    public final BigInteger denominator;
    private final Algebra algebra;
    private final int size;

    public Constants(Algebra algebra, Terms terms, BigInteger denominator, int size) {
        this.algebra = algebra.withoutDenominators();
        this.terms = terms;
        this.denominator = denominator;
        this.size = size;
    }

    /** Returns a writer for numerators, which come from the last index down. */
    public static TermWriter writer(Algebra algebra, long expected) {
        return new TermWriter(algebra.work(), algebra.space().domain(), PACKING, expected);
    }

    public static void commit(TermWriter out, long index) {
        out.commit(new long[] {index << PACKING.shift(0)});
    }

    /** Returns the index of a term. */
    public static int index(Terms terms, int term) {
        return (int) PACKING.field(terms.monomial(term), 0);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public Ratio get(int index) {
        int term = find(index);
        Work work = algebra.work();
        if (term < 0 || isWhole()) {
            return Ratio.of(term < 0 ? algebra.zero() : algebra.constant(terms.domain, terms.at(term)));
        }
        BigInteger numerator = Heads.read(terms.at(term));
        BigInteger common = Numbers.gcd(work, numerator.abs(), denominator);
        return new Ratio(
                algebra.constant(Numbers.divide(work, numerator, common)),
                Numbers.divide(work, denominator, common),
                List.of());
    }

    /** Returns all entries, with one zero for all that are. */
    public List<Ratio> unpacked() {
        List<Ratio> all = new ArrayList<>(Collections.nCopies(size, Ratio.of(algebra.zero())));
        for (int term = 0; term < terms.count(); term++) {
            all.set(index(terms, term), get(index(terms, term)));
        }
        return all;
    }

    /** Returns the same numbers at other indices. */
    public Constants moved(IntUnaryOperator place) {
        return new Constants(
                algebra,
                Remapping.exponents(
                        algebra.work(), terms, PACKING, (from, to) -> to[0] = place.applyAsInt((int) from[0])),
                denominator,
                size);
    }

    public boolean isWhole() {
        return denominator.equals(BigInteger.ONE);
    }

    /** Returns a numerator if it is below 2^62 in size, or else null. */
    public @Nullable Long shortNumerator(int index) {
        int term = find(index);
        if (term < 0 || !terms.hasHeads()) {
            return term < 0 ? 0 : Mem.getLong(terms.at(term));
        }
        long head = terms.at(term);
        return Heads.bits(head) < Long.SIZE - 1 ? (Long) (Heads.size(head) * Heads.limb(head, 0)) : null;
    }

    private int find(int index) {
        Objects.checkIndex(index, size);
        algebra.work().tick(16);
        // Each term has a lower index than the one before, which leaves a short range where few entries are zero.
        int low = Math.max(0, terms.count() - 1 - index);
        int high = Math.min(terms.count(), size - index) - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            int found = index(terms, middle);
            if (found == index) {
                return middle;
            }
            low = found > index ? middle + 1 : low;
            high = found > index ? high : middle - 1;
        }
        return -1;
    }
}

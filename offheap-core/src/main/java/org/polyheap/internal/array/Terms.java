package org.polyheap.internal.array;

import java.lang.foreign.MemorySegment;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.memory.Budget;
import org.polyheap.internal.memory.Buffer;
import org.polyheap.internal.memory.Limbs;
import org.polyheap.internal.memory.Resource;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.monomial.Words;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * A polynomial's terms in descending order, each a coefficient followed by its packed monomial. Once its writer has
 * finished it never changes, except in an accumulator.
 *
 * <p>Over Q the coefficients are either fractions, or integers over one {@link #denominator}. Operations in this package
 * and the kernels ignore the denominator; the algebra layer applies it.
 */
public final class Terms extends Resource {
    public final Domain domain;
    public final Packing packing;
    public final int stride;
    final int monomialOffset;
    final Buffer array;
    final Limbs limbs;
    long base;
    int count;
    /** The limbs at the end of the array itself, which then never grows. */
    int innerLimbs;

    /** The address of the first of them. */
    long innerStart;

    /** Whether the coefficients are integers whose limbs are all this array's own, with hardly a gap between them. */
    boolean tight;

    private final @Nullable Terms parent;
    private BigInteger denominator = BigInteger.ONE;
    private boolean ownsParent;
    private boolean closed;
    private volatile long @Nullable [] bounds;

    /** Makes an empty array. Its heads may point into the limbs of a parent. */
    Terms(Budget budget, Domain domain, Packing packing, @Nullable Terms parent) {
        this.domain = domain;
        this.packing = packing;
        this.monomialOffset = domain.bytes();
        this.stride = monomialOffset + Long.BYTES * packing.words();
        this.array = new Buffer(budget);
        this.limbs = new Limbs(budget);
        this.parent = parent;
    }

    public static Terms zero(Work work, Domain domain, Packing packing) {
        return work.own(new Terms(work.budget(), domain, packing, null));
    }

    /** Returns descending terms whose monomials and signed coefficients are one word each, with their limbs in the array itself. */
    public static Terms ofWords(
            Work work, Domain domain, Packing packing, long[] monomials, long[] coefficients, int count) {
        Terms terms = zero(work, domain, packing);
        terms.innerLimbs = terms.hasHeads() ? count : 0;
        terms.base = terms.array
                .ensure((long) count * terms.stride + 8L * terms.innerLimbs)
                .address();
        terms.count = count;
        long term = terms.base;
        long limb = terms.at(count);
        terms.innerStart = limb;
        terms.tight = true;
        for (int i = 0; i < count; i++, term += terms.stride, limb += Long.BYTES) {
            long coefficient = coefficients[i];
            if (terms.innerLimbs > 0) {
                Mem.putLong(limb, Math.abs(coefficient));
                Heads.set(term, 1, coefficient < 0 ? -1 : 1, limb);
            } else {
                Mem.putLong(term, coefficient);
            }
            Mem.putLong(term + terms.monomialOffset, monomials[i]);
        }
        return terms;
    }

    /** Copies out the first word of each monomial and each residue or integer, or returns false at an integer of over 62 bits. */
    public boolean readWords(long[] monomials, long[] coefficients) {
        long term = base;
        for (int i = 0; i < count; i++, term += stride) {
            long coefficient = Mem.getLong(term);
            if (monomialOffset > Long.BYTES) {
                long size = coefficient >> Integer.SIZE;
                long limb = Mem.getLong(Mem.getLong(term + 8));
                if (size * size != 1 || limb >>> 62 != 0) {
                    return false;
                }
                coefficient = size * limb;
            }
            coefficients[i] = coefficient;
            monomials[i] = Mem.getLong(term + monomialOffset);
        }
        return true;
    }

    public int count() {
        if (closed) {
            throw new IllegalStateException("these terms are closed");
        }
        return count;
    }

    public boolean isZero() {
        return count() == 0;
    }

    /** Returns whether a coefficient is made of mpz heads, and not one word. */
    public boolean hasHeads() {
        return monomialOffset > Long.BYTES;
    }

    /** Returns the address of a term, which is that of its coefficient. */
    public long at(int index) {
        return base + (long) index * stride;
    }

    public long monomial(int index) {
        return at(index) + monomialOffset;
    }

    /** Returns the terms as a segment, cut from the array that holds them. */
    public MemorySegment segment() {
        Terms holder = this;
        while (holder.array.size() == 0 && holder.parent != null) {
            holder = holder.parent;
        }
        return count() == 0
                ? MemorySegment.NULL
                : holder.array.segment().asSlice(base - holder.array.address(), (long) count * stride);
    }

    /** Returns the slabs that the heads point into. */
    public List<MemorySegment> slabs() {
        List<MemorySegment> slabs = new ArrayList<>();
        for (Terms terms = this; terms != null; terms = terms.parent) {
            slabs.addAll(terms.limbs.segments());
            if (terms.innerLimbs > 0) {
                slabs.add(
                        terms.array.segment().asSlice(terms.innerStart - terms.array.address(), 8L * terms.innerLimbs));
            }
        }
        return slabs;
    }

    /** Returns a term's packed monomial in a new array. */
    public long[] words(int index) {
        return Words.read(monomial(index), new long[packing.words()]);
    }

    /** Returns a term's fields in a new array. */
    public long[] fields(int index) {
        long[] fields = new long[packing.fields()];
        packing.unpack(monomial(index), fields);
        return fields;
    }

    /** Returns a term's exponents in a new array. */
    public long[] exponents(int index) {
        long[] exponents = new long[packing.fields()];
        packing.exponents(monomial(index), exponents);
        return exponents;
    }

    public boolean isConstant() {
        long any = 0;
        for (int i = 0; i < packing.words() && count() > 0; i++) {
            any |= Mem.getLong(monomial(0) + 8L * i);
        }
        return any == 0;
    }

    public boolean isOne() {
        return count() == 1 && isConstant() && domain.isOne(at(0)) && !hasDenominator();
    }

    public BigInteger denominator() {
        return denominator;
    }

    public boolean hasDenominator() {
        return !denominator.equals(BigInteger.ONE);
    }

    /** Gives back the whole pages that an array which has grown in place does not use. */
    public void trim() {
        array.shrinkInPlace(Math.max(1, (long) count * stride));
        limbs.trim();
    }

    /** Changes the denominator of integer terms that are being changed in place. */
    public void setDenominator(BigInteger positive) {
        denominator = positive;
    }

    /** Returns the largest value of each field. Do not change the array. */
    public long[] bounds(Work work) {
        long[] known = bounds;
        if (known == null) {
            known = Degrees.scanFields(work, this);
            bounds = known;
        }
        return known;
    }

    /** Returns the bounds if that takes no scan. */
    long @Nullable [] knownBounds() {
        return bounds;
    }

    /** Returns about how many limbs a term has, going by the memory that holds them. */
    double limbsEach() {
        Terms holder = this;
        while (holder.limbs.bytes() == 0 && holder.innerLimbs == 0 && holder.parent != null) {
            holder = holder.parent;
        }
        return Math.max(
                1,
                (holder.innerLimbs + holder.limbs.bytes() / 8.0 - (double) holder.limbs.spare())
                        / Math.max(1, holder.count));
    }

    /** Records the exact bounds, where an operation knows them without a scan, or forgets them. */
    public void setBounds(long @Nullable [] exact) {
        bounds = exact;
    }

    /** Returns the index of the first term from {@code from} on whose monomial is at most {@code words}. */
    public int search(int from, long[] words) {
        int low = from;
        int high = count();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (Words.compare(monomial(middle), words) > 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns the first index from {@code from} up to {@code to} whose monomial is below {@code words}, or {@code to}. It gallops. */
    public int searchBelow(int from, int to, long[] words) {
        int low = from;
        int high = from;
        for (long step = 4; high < to && Words.compare(monomial(high), words) >= 0; step *= 2) {
            low = high + 1;
            high = (int) Math.min(to, high + step);
        }
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (Words.compare(monomial(middle), words) >= 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns a range of these terms, in place and over the same denominator. */
    public Terms slice(Work work, int from, int to) {
        Terms slice = work.own(new Terms(work.budget(), domain, packing, this));
        slice.base = at(from);
        slice.count = to - from;
        slice.denominator = denominator;
        return slice;
    }

    /** Returns these integer terms, in place, over another positive denominator. */
    public Terms over(Work work, BigInteger other) {
        if (other.equals(denominator)) {
            return this;
        }
        Terms view = slice(work, 0, count());
        view.denominator = other;
        view.bounds = bounds;
        return view;
    }

    /** Returns the integer terms without their denominator, in place. */
    public Terms numerator(Work work) {
        return over(work, BigInteger.ONE);
    }

    /** Takes these terms out of an operation, as a value that owns all its memory; borrowed terms are copied. */
    public Terms release(Work work) {
        Terms root = this;
        while (work.owns(root)
                && root.parent != null
                && root.array.size() == 0
                && root.count == root.parent.count
                && root.packing.equals(root.parent.packing)) {
            root = root.parent;
        }
        if (!work.owns(root) || root.parent != null) {
            return Repacking.copy(work, this).over(work, denominator).release(work);
        }
        for (Terms terms = this; terms != null; terms = terms.parent) {
            terms.ownsParent = true;
            work.detach(terms);
        }
        return this;
    }

    /** Takes these terms out of an operation, as an array that is no view and can be changed in place. */
    public Terms releaseToChange(Work work) {
        Terms root = release(work).root();
        root.denominator = denominator;
        root.tight = false;
        if (root.innerLimbs == 0) {
            return root;
        }
        // An array that holds its own limbs cannot grow.
        try (root) {
            return Repacking.copyEach(work, root).over(work, denominator).releaseToChange(work);
        }
    }

    private Terms root() {
        Terms root = this;
        while (root.parent != null) {
            root = root.parent;
        }
        return root;
    }

    @Override
    public long bytes() {
        return array.size() + limbs.bytes() + (ownsParent && parent != null ? parent.bytes() : 0);
    }

    @Override
    protected @Nullable Resource parent() {
        return parent;
    }

    @Override
    public void close() {
        closed = true;
        array.close();
        limbs.close();
        if (ownsParent && parent != null) {
            parent.close();
        }
    }
}

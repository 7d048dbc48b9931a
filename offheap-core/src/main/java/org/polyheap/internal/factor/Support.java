package org.polyheap.internal.factor;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.field.Rows;
import org.polyheap.internal.univariate.Poly;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * The terms of monic factors in the variables lifted so far, without their leading ones. A term of one stage is a term of
 * the stage before, its parent, times a power of the new variable.
 */
final class Support<E> {
    final Sequence<E> terms;
    private final Field<E> field;
    private final @Nullable Support<E> previous;

    /** For each term, its parent and its exponent relative to its factor's leading term, as words. */
    private final long parents;

    private final long exponents;

    private Support(Field<E> field, @Nullable Support<E> previous, int count) {
        Work work = field.work();
        this.field = field;
        this.previous = previous;
        this.parents = work.buffer(24L * count + 8).address();
        this.exponents = parents + 8L * count;
        this.terms = new Sequence<>(count, field.row(count), field.row(count), exponents + 8L * count);
    }

    /** Starts from factors in t alone. */
    static <E> Support<E> of(Field<E> field, List<Poly<E>> seeds) {
        int[] starts = Lifter.starts(seeds);
        Support<E> support = new Support<>(field, null, starts[seeds.size()]);
        support.terms.ratios().setPowers(support.terms.count(), field.one());
        for (int i = 0; i < seeds.size(); i++) {
            support.terms
                    .values()
                    .copy(starts[i], seeds.get(i).coefficients, 0, seeds.get(i).degree());
            for (long slot = starts[i]; slot < starts[i + 1]; slot++) {
                Mem.putLong(support.terms.cells() + 8 * slot, slot);
                Mem.putLong(support.exponents + 8 * slot, slot - starts[i + 1]);
            }
        }
        return support;
    }

    /** Returns the first term from a slot on. */
    int firstFrom(int slot) {
        int low = 0;
        for (int high = terms.count(); low < high; ) {
            int middle = (low + high) >>> 1;
            low = terms.cell(middle) < slot ? middle + 1 : low;
            high = terms.cell(middle) < slot ? high : middle;
        }
        return low;
    }

    /** Returns the most terms in one of a range of slots. */
    int longestRun(int fromSlot, int toSlot) {
        int longest = 0;
        for (int from = firstFrom(fromSlot), to; from < terms.count() && terms.cell(from) < toSlot; from = to) {
            to = terms.endOfRun(from);
            longest = Math.max(longest, to - from);
        }
        return longest;
    }

    /**
     * Returns the next stage, from each term's series in the new variable. Its ratios are still to be set.
     *
     * @param spans each factor's in that variable
     * @param dropped a factor to leave out from now on, or -1
     */
    Support<E> extend(Rows<E> series, int[] starts, List<Bivariate.Span> spans, int dropped) {
        List<Rows<E>> parts = new ArrayList<>();
        long count = 0;
        for (int i = 0; i < spans.size(); i++) {
            int from = firstFrom(starts[i]);
            int width = i == dropped ? 0 : firstFrom(starts[i + 1]) - from;
            Rows<E> part = new Rows<>(field, width == 0 ? 0 : spans.get(i).degree() + 1L, width);
            for (int m = 0; m < part.height; m++) {
                part.all.copy(m * width, series.all, m * series.width + from, width);
            }
            if (width > 0) {
                Series.contract(part, part.height - 1, spans.get(i).lead());
            }
            for (int at = 0; at < part.height * width; at++) {
                count += part.all.isZero(at) ? 0 : 1;
            }
            parts.add(part);
        }
        Support<E> next = new Support<>(field, this, Math.toIntExact(count));
        int filled = 0;
        for (int i = 0; i < spans.size(); i++) {
            filled = next.append(
                    filled, parts.get(i), firstFrom(starts[i]), spans.get(i).lead(), terms);
            parts.get(i).close();
        }
        return next;
    }

    private int append(int filled, Rows<E> part, int firstParent, int lead, Sequence<E> before) {
        int term = filled;
        for (int column = 0; column < part.width; column++, field.work().tick(part.height)) {
            for (int e = 0; e < part.height; e++) {
                if (!part.all.isZero(e * part.width + column)) {
                    terms.values().copy(term, part.all, e * part.width + column, 1);
                    Mem.putLong(parents + 8L * term, (long) firstParent + column);
                    Mem.putLong(exponents + 8L * term, (long) e - lead);
                    Mem.putLong(terms.cells() + 8L * term++, before.cell(firstParent + column));
                }
            }
        }
        return term;
    }

    /** Gives the newest variable a ratio, and returns whether the terms of each slot then have distinct ones. */
    boolean setRatio(E ratio, int degree, boolean checks) {
        multiply(terms.ratios(), Objects.requireNonNull(previous).terms.ratios(), ratio, degree);
        Set<E> seen = new HashSet<>();
        for (int i = 0; checks && i < terms.count(); i++, field.work().tick(16)) {
            if (i > 0 && terms.cell(i) != terms.cell(i - 1)) {
                seen = new HashSet<>();
            }
            if (!seen.add(terms.ratios().get(i))) {
                return false;
            }
        }
        return true;
    }

    /** Returns each term's monomial, relative to its factor's leading one, at a point that has a value for each stage. */
    Row<E> monomials(List<E> point, long[] degrees) {
        Row<E> row = field.row(0);
        int stage = 0;
        for (Support<E> support : stages()) {
            Row<E> next = field.row(support.terms.count());
            if (stage == 0) {
                row = field.row(1);
                row.set(0, field.one());
                Mem.zero(support.parents, 8L * support.terms.count());
            }
            support.multiply(next, row, point.get(stage), (int) degrees[stage++]);
            row = next;
        }
        return row;
    }

    /** Writes a term's exponents, relative to its factor's leading term. */
    void exponents(int term, long[] result, int variables) {
        long index = term;
        int stage = variables;
        for (Support<E> support = this; support != null; support = support.previous) {
            result[--stage] = Mem.getLong(support.exponents + 8 * index);
            index = stage == 0 ? 0 : Mem.getLong(support.parents + 8 * index);
        }
    }

    private List<Support<E>> stages() {
        List<Support<E>> stages = new ArrayList<>();
        for (Support<E> support = this; support != null; support = support.previous) {
            stages.add(support);
        }
        return stages.reversed();
    }

    /** Sets a row to the parents' entries of another, times the terms' powers of a value. No exponent is beyond a degree. */
    private void multiply(Row<E> result, Row<E> ofParents, E value, int degree) {
        try (var _ = field.work().frame()) {
            Row<E> powers = field.row(2 * degree + 1);
            powers.setPowers(2 * degree + 1, value);
            powers.scale(0, 2 * degree + 1, field.signedPow(value, -degree));
            result.setPowers(terms.count(), field.one());
            result.setProducts(result, terms.count(), powers.from(degree), exponents);
            result.setProducts(result, terms.count(), ofParents, parents);
        }
    }
}

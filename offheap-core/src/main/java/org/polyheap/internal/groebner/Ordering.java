package org.polyheap.internal.groebner;

import java.util.Arrays;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.array.Remapping;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.work.Work;

/**
 * A monomial order, as the {@link Fields} that compare lexicographically in it. Beside a ring's orders it can be a block order,
 * and can take the total degree first.
 *
 * @param kind the order within each block
 * @param eliminated how many of the first variables form a block that is greater than the rest
 * @param homogenized whether the last variable only fills up the total degree, which is then the first field
 */
record Ordering(int variables, MonomialOrder kind, int eliminated, boolean homogenized) {
    public static Ordering of(int variables, MonomialOrder kind) {
        return new Ordering(variables, kind, 0, false);
    }

    /** Returns whether a higher total degree always makes a greater monomial. */
    boolean isGraded() {
        return homogenized || variables <= 1 || (eliminated == 0 && kind != MonomialOrder.LEX);
    }

    Ordering withDegreeFirst() {
        return new Ordering(variables + 1, kind, eliminated, true);
    }

    long[] fields(long[] exponents) {
        long[] fields = new long[variables];
        int offset = homogenized ? 1 : 0;
        int[] ends = {0, eliminated, variables - offset};
        for (int block = 0; block < 2; block++) {
            long[] part = Fields.of(kind, Arrays.copyOfRange(exponents, ends[block], ends[block + 1]));
            System.arraycopy(part, 0, fields, offset + ends[block], part.length);
        }
        if (homogenized) {
            fields[0] = Arrays.stream(exponents).reduce(0, Fields::add);
        }
        return fields;
    }

    /** Replaces fields by their exponents, and returns them. */
    long[] toExponents(long[] values) {
        if (eliminated == 0 && !homogenized) {
            Fields.toExponents(kind, values);
            return values;
        }
        int offset = homogenized ? 1 : 0;
        long rest = values[0];
        int[] ends = {0, eliminated, variables - offset};
        for (int block = 0; block < 2; block++) {
            long[] part = Arrays.copyOfRange(values, offset + ends[block], offset + ends[block + 1]);
            Fields.toExponents(kind, part);
            for (int i = 0; i < part.length; i++) {
                values[ends[block] + i] = part[i];
                rest -= part[i];
            }
        }
        if (homogenized) {
            values[variables - 1] = rest;
        }
        return values;
    }

    /** Returns the exponents of a polynomial's greatest monomial in this order. */
    long[] lead(Work work, Terms a) {
        long[] best = fields(a.exponents(0));
        for (int i = 1; i < a.count(); i++, work.tick(8L * variables)) {
            long[] next = fields(a.exponents(i));
            best = Arrays.compare(next, best) > 0 ? next : best;
        }
        return toExponents(best);
    }

    /** Returns a polynomial whose monomials are this order's fields as one of an algebra. */
    Terms leave(Algebra algebra, Terms inFields) {
        return Remapping.exponents(algebra.work(), inFields, algebra.space().packing(), (from, to) -> {
            System.arraycopy(from, 0, to, 0, from.length);
            toExponents(to);
        });
    }
}

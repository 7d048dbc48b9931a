package org.polyheap.internal.dense;

import java.util.Arrays;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * The monomials with each exponent up to its degree and a total degree up to a bound, numbered in ascending lex order.
 * Without that bound it is a box, and the numbering is Kronecker's substitution.
 */
public final class Shape {
    /** Terms between two checks of the limits. */
    private static final int STEP = 512;

    final int[] degrees;

    /** The bound on the total degree, or -1 in a box. */
    final int total;

    /** For each variable and total degree left for it and the later ones, the number of monomials. */
    private final double[][] sizes;

    Shape(long[] bounds, int total) {
        this.degrees = new int[bounds.length];
        Arrays.setAll(degrees, v -> (int) bounds[v]);
        this.total = total;
        int n = degrees.length;
        sizes = new double[n + 1][Math.max(0, total) + 1];
        Arrays.fill(sizes[n], 1);
        for (int v = n - 1; v >= 0; v--) {
            double sum = total < 0 ? sizes[v + 1][0] * degrees[v] : 0;
            for (int left = 0; left < sizes[v].length; left++) {
                sum += sizes[v + 1][left] - (left > degrees[v] ? sizes[v + 1][left - degrees[v] - 1] : 0);
                sizes[v][left] = sum;
            }
        }
    }

    /** Returns the number of monomials, which may be far too many to list. */
    double size() {
        return sizes[0][Math.max(0, total)];
    }

    /** Returns the number of monomials in the variables from this one on, with this much total degree left. */
    int size(int variable, int left) {
        return (int) sizes[variable][total < 0 ? 0 : left];
    }

    /** Returns the number of monomials whose first exponent is at most a limit, or of all if that is negative. */
    int sizeUpTo(long limit) {
        if (total < 0 && limit >= 0) {
            return (int) (size() / (degrees[0] + 1.0) * (Math.min(limit, degrees[0]) + 1.0));
        }
        int count = 0;
        for (int e = 0; e <= Math.min(limit, highest(0, total)); e++) {
            count += size(1, total - e);
        }
        return limit < 0 ? (int) size() : count;
    }

    /** Returns the highest exponent of a variable, with this much total degree left. */
    int highest(int variable, int left) {
        return total < 0 ? degrees[variable] : Math.min(degrees[variable], left);
    }

    /** Writes the number of each term by its fields, as ints. */
    long numbers(Work work, Terms terms) {
        long numbers = work.zeroed(4L * terms.count());
        Packing packing = terms.packing;
        for (int from = 0; total < 0 && from < terms.count(); from += STEP, work.tick((long) STEP * degrees.length)) {
            for (int v = 0; v < degrees.length; v++) {
                addPlaces(terms, from, Math.min(STEP, terms.count() - from), v, numbers + 4L * from);
            }
        }
        for (int i = 0; total >= 0 && i < terms.count(); i++, work.tick(total)) {
            int number = 0;
            for (int v = 0, left = total; v < degrees.length - 1; v++) {
                for (long e = packing.field(terms.monomial(i), v); e > 0; e--) {
                    number += size(v + 1, left--);
                }
            }
            Mem.putInt(numbers + 4L * i, number + (int) packing.field(terms.monomial(i), degrees.length - 1));
        }
        return numbers;
    }

    private void addPlaces(Terms terms, int from, int count, int variable, long numbers) {
        long mask = terms.packing.capacity(variable);
        int shift = terms.packing.shift(variable);
        int place = size(variable + 1, 0);
        long stride = terms.stride;
        for (long at = numbers, word = terms.monomial(from), end = numbers + 4L * count;
                at != end;
                at += 4, word += stride) {
            Mem.putInt(at, Mem.getInt(at) + place * (int) (Mem.getLong(word) >>> shift & mask));
        }
    }

    /** Lists the packed monomials downwards, in batches. */
    final class Cursor {
        private final Packing packing;
        private final int[] exponents = new int[degrees.length];
        private long word;

        /** Starts at the monomial with this number. The packing has one word, and the variables of this shape are its fields. */
        Cursor(Packing packing, int first) {
            this.packing = packing;
            for (int v = 0, left = total, rest = first; v < degrees.length; left -= exponents[v++]) {
                if (total < 0) {
                    exponents[v] = rest / size(v + 1, 0);
                    rest %= size(v + 1, 0);
                }
                while (total >= 0 && rest >= size(v + 1, left - exponents[v])) {
                    rest -= size(v + 1, left - exponents[v]++);
                }
                word += (long) exponents[v] << packing.shift(v);
            }
        }

        /** Writes the next monomials downwards from an address. */
        void list(long top, int count) {
            int last = degrees.length - 1;
            long unit = 1L << packing.shift(last);
            for (int done = 0; done < count; ) {
                int run = Math.min(count - done, exponents[last] + 1);
                for (long at = top - 8L * done, end = at - 8L * run, next = word; at != end; at -= 8, next -= unit) {
                    Mem.putLong(at, next);
                }
                done += run;
                word -= (run - 1) * unit;
                exponents[last] -= run - 1;
                step();
            }
        }

        private void step() {
            int v = degrees.length - 1;
            while (v >= 0 && exponents[v] == 0) {
                v--;
            }
            if (v >= 0) {
                exponents[v]--;
                word -= 1L << packing.shift(v);
                fillFrom(v + 1);
            }
        }

        /** Raises the exponents from this variable on, which are zero, as far as they go. */
        private void fillFrom(int first) {
            int left = total;
            for (int v = 0; v < degrees.length; left -= exponents[v++]) {
                if (v >= first) {
                    exponents[v] = highest(v, left);
                    word += (long) exponents[v] << packing.shift(v);
                }
            }
        }
    }
}

package org.polyheap.internal.gcd;

import java.util.Arrays;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.array.TermCollector;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** A polynomial's exponents as one off-heap column of longs for each variable, which is how evaluation reads them. */
public final class Exponents {
    public final Terms terms;
    public final int count;
    public final long[] highest;
    public final long[] lowest;
    private final long base;

    public Exponents(Work work, Terms terms) {
        this.terms = terms;
        this.count = terms.count();
        Packing packing = terms.packing;
        int n = packing.fields();
        this.highest = new long[n];
        this.lowest = new long[n];
        this.base = work.buffer(8L * n * count).address();
        long[] exponents = new long[n];
        for (int i = 0; i < count && packing.order() != MonomialOrder.LEX; i++) {
            packing.exponents(terms.monomial(i), exponents);
            for (int v = 0; v < n; v++) {
                Mem.putLong(column(v) + 8L * i, exponents[v]);
            }
            work.tick(n);
        }
        for (int v = 0; v < n; v++) {
            scan(v);
            work.tick(count);
        }
    }

    public long column(int variable) {
        return base + 8L * count * variable;
    }

    public long get(int variable, int term) {
        return Mem.getLong(column(variable) + 8L * term);
    }

    /** Subtracts each variable's lowest exponent from its column, and divides by its stride. */
    void deflate(Work work, long[] strides) {
        for (int v = 0; v < strides.length; v++) {
            for (int i = 0; i < count && (lowest[v] > 0 || strides[v] > 1); i++) {
                long shifted = get(v, i) - lowest[v];
                Mem.putLong(column(v) + 8L * i, strides[v] > 1 ? shifted / strides[v] : shifted);
            }
            highest[v] = (highest[v] - lowest[v]) / Math.max(1, strides[v]);
            work.tick(count);
        }
    }

    /** Returns the gcd of a stride and the distances of a variable's exponents from the lowest. */
    public long stride(int variable, long start) {
        long stride = start;
        for (int i = 0; i < count && stride != 1; i++) {
            stride = Modulus.gcd(stride, get(variable, i) - lowest[variable]);
        }
        return stride;
    }

    /** Returns the number of terms with this degree in a variable. */
    public int countWith(int variable, long degree) {
        int found = 0;
        for (int i = 0; i < count; i++) {
            found += get(variable, i) == degree ? 1 : 0;
        }
        return found;
    }

    /** Returns the polynomial in an algebra whose variable {@code i} has the column {@code variables[i]}. */
    Terms rebuild(Algebra algebra, int[] variables) {
        long[] bounds = Arrays.stream(variables).mapToLong(v -> highest[v]).toArray();
        TermCollector out = new TermCollector(
                algebra.work(),
                terms.domain,
                Packing.choose(
                        bounds, algebra.space().packing(), algebra.space().packing()),
                count);
        long[] exponents = new long[variables.length];
        for (int i = 0; i < count; i++) {
            for (int v = 0; v < variables.length; v++) {
                exponents[v] = get(variables[v], i);
            }
            out.add(terms.at(i), exponents);
        }
        return out.finish();
    }

    private void scan(int variable) {
        Packing packing = terms.packing;
        boolean lex = packing.order() == MonomialOrder.LEX;
        long mask = packing.capacity(variable);
        int shift = packing.shift(variable);
        long word = terms.monomial(0) + 8L * packing.word(variable);
        long high = 0;
        long low = Long.MAX_VALUE;
        for (long at = column(variable), end = at + 8L * count; at < end; at += 8, word += terms.stride) {
            long exponent = lex ? Mem.getLong(word) >>> shift & mask : Mem.getLong(at);
            Mem.putLong(at, exponent);
            high = Math.max(high, exponent);
            low = Math.min(low, exponent);
        }
        highest[variable] = high;
        lowest[variable] = low;
    }
}

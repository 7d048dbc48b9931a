package org.polyheap.internal.recursive;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Rationals;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Repacking;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.TermCollector;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Work;

/** A polynomial in one variable whose coefficients are polynomials in the others, by descending degree and none zero. */
public final class Univariate {
    private final List<Long> degrees = new ArrayList<>();
    private final List<Terms> coefficients = new ArrayList<>();

    public static Univariate of(Algebra algebra, Terms terms, int variable) {
        Terms grouped = Grouping.group(algebra.work(), terms, variable);
        Univariate result = new Univariate();
        for (int from = 0; from < grouped.count(); ) {
            long degree = grouped.packing.exponent(grouped.monomial(from), variable);
            int to = Degrees.search(grouped, variable, from, degree - 1);
            result.append(degree, Grouping.strip(algebra, grouped.slice(algebra.work(), from, to), variable));
            from = to;
        }
        return result;
    }

    /** Appends a coefficient of a lower degree than all before it, unless it is zero. */
    public void append(long degree, Terms coefficient) {
        if (!coefficient.isZero()) {
            degrees.add(degree);
            coefficients.add(coefficient);
        }
    }

    public int size() {
        return degrees.size();
    }

    /** Returns the degree, or -1 for zero. */
    public long degree() {
        return degrees.isEmpty() ? -1 : degrees.getFirst();
    }

    public long degree(int index) {
        return degrees.get(index);
    }

    public Terms coefficient(int index) {
        return coefficients.get(index);
    }

    public List<Terms> coefficients() {
        return coefficients;
    }

    public Terms initial() {
        return coefficients.getFirst();
    }

    /** Returns the flat polynomial. */
    public Terms join(Algebra algebra, int variable) {
        if (degree() <= 0) {
            return degrees.isEmpty() ? algebra.zero() : initial();
        }
        Work work = algebra.work();
        try (Owner.Frame frame = work.frame()) {
            boolean fractions = false;
            BigInteger denominator = BigInteger.ONE;
            long[] bounds = new long[algebra.space().variables()];
            long count = 0;
            for (int i = 0; i < size(); i++) {
                denominator = fractions
                        ? denominator
                        : Numbers.lcm(work, denominator, coefficient(i).denominator());
                fractions |= coefficient(i).domain instanceof Fractions;
                bounds = Fields.max(bounds, Fields.add(coefficient(i).bounds(work), shift(algebra, variable, i)));
                count += coefficient(i).count();
            }
            Packing packing = Packing.choose(bounds, algebra.space().packing(), initial().packing);
            TermWriter out = new TermWriter(
                    work, fractions ? Fractions.DOMAIN : algebra.space().domain(), packing, count);
            for (int i = 0; i < size(); i++) {
                try (var _ = work.frame()) {
                    Terms part = fractions
                            ? Rationals.fractions(work, coefficient(i))
                            : Scaling.multiply(
                                    work,
                                    coefficient(i),
                                    Numbers.divide(
                                            work, denominator, coefficient(i).denominator()));
                    Scaling.appendShifted(
                            Repacking.to(work, part, packing), packing.pack(shift(algebra, variable, i)), 0, out);
                }
            }
            Terms joined = TermCollector.sort(work, out.finish());
            joined.setBounds(bounds);
            return frame.keep(fractions ? Rationals.settle(work, joined) : Rationals.over(work, joined, denominator));
        }
    }

    private long[] shift(Algebra algebra, int variable, int index) {
        return Fields.ofPower(algebra.space().order(), algebra.space().variables(), variable, degree(index));
    }
}

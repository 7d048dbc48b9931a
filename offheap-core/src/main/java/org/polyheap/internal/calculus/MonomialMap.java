package org.polyheap.internal.calculus;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Rationals;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.TermCollector;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.CoefficientPower;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.univariate.Flat;
import org.polyheap.internal.work.Work;

/** Replaces variables by single terms without a common denominator, in one pass and a sort. */
final class MonomialMap {
    private MonomialMap() {}

    static Terms apply(Algebra algebra, Terms source, Map<Integer, Terms> values) {
        Work work = algebra.work();
        try (Owner.Frame frame = work.frame()) {
            int[] variables =
                    values.keySet().stream().mapToInt(Integer::intValue).toArray();
            boolean fractions = source.domain instanceof Fractions
                    || values.values().stream().anyMatch(value -> value.domain instanceof Fractions);
            Terms a = fractions ? Rationals.fractions(work, source) : source;
            List<Terms> terms = values.values().stream()
                    .map(value -> fractions ? Rationals.fractions(work, value) : value)
                    .toList();
            List<long[]> images = terms.stream().map(term -> term.exponents(0)).toList();
            Domain domain = a.domain;
            boolean[] negates = new boolean[variables.length];
            boolean signsOnly = true;
            for (int k = 0; k < variables.length; k++) {
                Terms term = terms.get(k);
                negates[k] = !domain.isOne(term.at(0))
                        && domain.isOne(Scaling.negate(work, term).at(0));
                signsOnly &= (negates[k] || domain.isOne(term.at(0)))
                        && Arrays.equals(images.get(k), Flat.only(variables[k], a.packing.fields()));
            }
            if (signsOnly) {
                return frame.keep(algebra.like(a, withSigns(work, a, variables, negates)));
            }
            TermCollector out = new TermCollector(work, domain, a.packing, a.count());
            long[] from = new long[a.packing.fields()];
            long[] to = new long[from.length];
            Scalar power = new Scalar(work);
            Scalar[] products = {new Scalar(work), new Scalar(work)};
            for (int i = 0; i < a.count(); i++, work.tick((long) variables.length * from.length)) {
                a.packing.exponents(a.monomial(i), from);
                System.arraycopy(from, 0, to, 0, from.length);
                for (int variable : variables) {
                    to[variable] = 0;
                }
                long coefficient = a.at(i);
                for (int k = 0, turn = 0; k < variables.length && coefficient != 0; k++) {
                    long exponent = from[variables[k]];
                    for (int v = 0; v < to.length; v++) {
                        to[v] = Fields.add(to[v], Fields.multiply(images.get(k)[v], exponent));
                    }
                    if (negates[k] && exponent % 2 != 0) {
                        Scalar product = products[turn++ & 1].clear();
                        domain.negate(coefficient, product);
                        coefficient = product.slot();
                    } else if (exponent > 0
                            && !negates[k]
                            && !domain.isOne(terms.get(k).at(0))) {
                        Scalar product = products[turn++ & 1].clear();
                        coefficient = CoefficientPower.pow(domain, terms.get(k).at(0), exponent, power.clear())
                                        && domain.multiply(coefficient, power.slot(), product)
                                ? product.slot()
                                : 0;
                    }
                }
                if (coefficient != 0) {
                    out.add(coefficient, to);
                }
            }
            return frame.keep(algebra.like(a, out.finish()));
        }
    }

    /** Negating variables leaves every monomial in its place. */
    private static Terms withSigns(Work work, Terms a, int[] variables, boolean[] negates) {
        if (a.domain instanceof Integers && a.packing.words() == 1) {
            // In every order an exponent is a sum of fields with signs, so its parity is that of their lowest bits.
            long mask = 0;
            for (int field = 0; field < a.packing.fields(); field++) {
                long[] exponents = Flat.only(field, a.packing.fields());
                Fields.toExponents(a.packing.order(), exponents);
                for (int k = 0; k < variables.length; k++) {
                    mask ^= negates[k] ? (exponents[variables[k]] & 1) << a.packing.shift(field) : 0;
                }
            }
            return Scaling.withSigns(work, a, mask, 1);
        }
        TermWriter out = new TermWriter(work, a.domain, a.packing, a.count());
        for (int i = 0; i < a.count(); i++) {
            long odd = 0;
            for (int k = 0; k < variables.length; k++) {
                odd ^= negates[k] ? a.packing.exponent(a.monomial(i), variables[k]) : 0;
            }
            if ((odd & 1) == 0) {
                a.domain.copy(a.at(i), out);
            } else {
                a.domain.negate(a.at(i), out);
            }
            out.commit(a.monomial(i));
            work.tick(variables.length + (long) a.domain.limbs(a.at(i)));
        }
        return out.finish();
    }
}

package org.polyheap.internal.factor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Rationals;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Numbers;

/** The fixed order of factors: by the degree of the leading term, then by length, then by their monomials from the greatest, then by their coefficients. */
public record FactorOrder(Algebra algebra) implements Comparator<Terms> {
    /** Returns normalized factors in this order, with equal ones joined. */
    static List<Factoring.Power> merged(Algebra algebra, List<Factoring.Power> powers) {
        if (powers.size() == 1) {
            return powers;
        }
        Map<Terms, Long> sorted = new TreeMap<>(new FactorOrder(algebra));
        for (Factoring.Power power : powers) {
            Long earlier = sorted.put(power.base(), power.exponent());
            if (earlier != null) {
                sorted.put(power.base(), earlier + power.exponent());
            }
        }
        List<Factoring.Power> merged = new ArrayList<>(sorted.size());
        for (Map.Entry<Terms, Long> entry : sorted.entrySet()) {
            merged.add(new Factoring.Power(entry.getKey(), entry.getValue()));
        }
        return merged;
    }

    @Override
    public int compare(Terms a, Terms b) {
        if (a == b) {
            return 0;
        }
        int order = Long.compare(Degrees.total(a, 0), Degrees.total(b, 0));
        order = order != 0 ? order : Integer.compare(a.count(), b.count());
        for (int i = 0; order == 0 && i < a.count(); i++, algebra.work().tick(a.packing.fields())) {
            order = Arrays.compare(b.fields(i), a.fields(i));
        }
        for (int i = 0; order == 0 && i < a.count(); i++, algebra.work().tick(16)) {
            order = Numbers.compare(coefficient(a, i), coefficient(b, i));
        }
        return order;
    }

    private Number coefficient(Terms a, int index) {
        return algebra.space().rational() ? Rationals.value(a, index) : a.domain.value(a.at(index));
    }
}

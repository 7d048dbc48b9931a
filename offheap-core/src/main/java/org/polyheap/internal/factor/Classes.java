package org.polyheap.internal.factor;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Conversion;
import org.polyheap.internal.array.Content;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.gcd.Gcd;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.univariate.Poly;
import org.polyheap.internal.univariate.PolyProduct;
import org.polyheap.internal.work.Work;

/** Sets of modular factors that belong to one true factor. */
final class Classes {
    private Classes() {}

    /** Groups the numbers below a count by a key, in the order of their first members. */
    static List<List<Integer>> of(int count, IntFunction<Object> key) {
        Map<Object, List<Integer>> classes = new LinkedHashMap<>();
        for (int i = 0; i < count; i++) {
            classes.computeIfAbsent(key.apply(i), _ -> new ArrayList<>()).add(i);
        }
        return List.copyOf(classes.values());
    }

    /** Returns the product of each class, in the current frame. */
    static <E> List<Poly<E>> products(List<List<Integer>> classes, List<Poly<E>> factors) {
        return classes.stream()
                .map(members -> product(members.stream().map(factors::get).toList()))
                .toList();
    }

    /** Returns the product of one or more polynomials, which may be the first itself. */
    static <E> Poly<E> product(List<Poly<E>> factors) {
        int half = factors.size() / 2;
        return half == 0
                ? factors.getFirst()
                : PolyProduct.of(product(factors.subList(0, half)), product(factors.subList(half, factors.size())));
    }

    /** As {@link #product(List)}, for sparse polynomials. Taking them one by one keeps one operand short. */
    static Terms product(Algebra algebra, List<Terms> factors) {
        try (Owner.Frame frame = algebra.work().frame()) {
            Terms product = factors.getFirst();
            for (Terms factor : factors.subList(1, factors.size())) {
                product = algebra.multiply(product, factor);
                frame.retain(product);
            }
            return frame.keep(product);
        }
    }

    /** Returns the primitive polynomial whose multiple with a leading coefficient has these monic residues. */
    static Terms overIntegers(Algebra integers, Terms monic, BigInteger lead) {
        Work work = integers.work();
        Terms scaled = Conversion.symmetric(work, Scaling.multiply(work, monic, lead));
        return Gcd.normalize(integers, Content.remove(work, scaled, Content.of(work, scaled)));
    }
}

package org.polyheap.internal.factor;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.array.Remapping;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.work.Work;

/** Changes of monomial that may give negative exponents. A monomial factor does not matter to the others, so it is removed. */
final class Laurent {
    private Laurent() {}

    /** Returns the terms with their new exponents, less the lowest of each variable, in another algebra. */
    static Terms map(Algebra target, Terms a, BiConsumer<long[], long[]> change) {
        Work work = target.work();
        long[] from = new long[a.packing.fields()];
        long[] changed = new long[target.space().variables()];
        long[] lowest = new long[changed.length];
        Arrays.fill(lowest, Long.MAX_VALUE);
        for (int i = 0; i < a.count(); i++, work.tick(from.length)) {
            a.packing.exponents(a.monomial(i), from);
            change.accept(from, changed);
            for (int v = 0; v < lowest.length; v++) {
                lowest[v] = Math.min(lowest[v], changed[v]);
            }
        }
        return Remapping.exponents(work, a, target.space().packing(), (old, to) -> {
            change.accept(old, changed);
            for (int v = 0; v < to.length; v++) {
                to[v] = changed[v] - lowest[v];
            }
        });
    }
}

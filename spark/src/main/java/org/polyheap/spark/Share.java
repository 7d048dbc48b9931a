package org.polyheap.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function2;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;

/** One task's range of a distributed polynomial. */
record Share(Range range, Recipe recipe) implements Serializable {
    /** Returns a task for each share. The shares travel in the tasks' closure, since Kryo cannot serialize records. */
    static <C extends Number, R> JavaRDD<R> tasks(
            JavaSparkContext spark,
            PolynomialRing<C> ring,
            List<Share> shares,
            Function2<PolynomialRing<C>, Share, R> task) {
        SparkRing<C> form = SparkRing.of(ring);
        return spark.parallelize(IntStream.range(0, shares.size()).boxed().toList(), shares.size())
                .map(index -> {
                    PolynomialRing<C> own = form.inTask();
                    return SparkRing.scoped(own, () -> task.call(own, shares.get(index)));
                });
    }

    /** Passes the parts, each in a scope of its own. */
    <C extends Number> void forEachPart(PolynomialRing<C> ring, Consumer<Polynomial<C>> consumer) {
        recipe.open(ring).forEach(range, part -> {
            try (var _ = Scope.open()) {
                consumer.accept(part);
            }
        });
    }

    /** Returns the shares of a sum, which is cut wherever either addend is. Both lists cover all monomials, descending. */
    static List<Share> sum(List<Share> first, List<Share> second) {
        List<Share> shares = new ArrayList<>();
        for (int i = 0, j = 0; i < first.size() && j < second.size(); ) {
            Share a = first.get(i);
            Share b = second.get(j);
            Range both = a.range.intersect(b.range);
            if (!both.isEmpty()) {
                shares.add(new Share(both, new Recipe.Sum(a.recipe, b.recipe)));
            }
            int order = both.order().compare(a.range.least(), b.range.least());
            i += order >= 0 ? 1 : 0;
            j += order <= 0 ? 1 : 0;
        }
        return shares;
    }
}

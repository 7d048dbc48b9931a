package org.polyheap.spark;

import java.io.Serializable;
import java.util.function.Consumer;
import org.apache.spark.broadcast.Broadcast;
import org.polyheap.LargeProduct;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;

/** How a task gets the terms of a distributed polynomial. It is small, and holds no native memory. */
interface Recipe extends Serializable {
    /** Prepares in the current scope. */
    <C extends Number> Parts<C> open(PolynomialRing<C> ring);

    /** The terms of any range, in parts. */
    interface Parts<C extends Number> {
        /** Passes parts that are not zero, from the greatest down. Each is closed after its call. */
        void forEach(Range range, Consumer<Polynomial<C>> consumer);
    }

    /** The product of two broadcast records. */
    record Product(Broadcast<byte[]> left, Broadcast<byte[]> right) implements Recipe {
        @Override
        public <C extends Number> Parts<C> open(PolynomialRing<C> ring) {
            LargeProduct<C> product =
                    LargeProduct.of(SparkRing.fromBytes(ring, left.value()), SparkRing.fromBytes(ring, right.value()));
            return (range, consumer) ->
                    product.between(range.least(), range.limit()).forEachPart(consumer);
        }
    }

    /** A sum. Each part of the first asks the second for the terms down to its own last, so neither is ever held whole. */
    record Sum(Recipe first, Recipe second) implements Recipe {
        @Override
        public <C extends Number> Parts<C> open(PolynomialRing<C> ring) {
            Parts<C> leading = first.open(ring);
            Parts<C> following = second.open(ring);
            return (range, consumer) -> {
                Range[] rest = {range};
                leading.forEach(range, part -> {
                    long[] last = part.trailingTerm().exponents();
                    add(part, following, rest[0].from(last), consumer);
                    rest[0] = rest[0].below(last);
                });
                following.forEach(rest[0], consumer);
            };
        }

        private static <C extends Number> void add(
                Polynomial<C> part, Parts<C> others, Range range, Consumer<Polynomial<C>> consumer) {
            Range[] rest = {range};
            others.forEach(range, other -> {
                long[] last = other.trailingTerm().exponents();
                try (Polynomial<C> beside = rest[0].from(last).select(part)) {
                    pass(beside.add(other), consumer);
                }
                rest[0] = rest[0].below(last);
            });
            pass(rest[0].select(part), consumer);
        }
    }

    /** Passes a part unless it is zero, and closes it. */
    static <C extends Number> void pass(Polynomial<C> part, Consumer<Polynomial<C>> consumer) {
        try (part) {
            if (!part.isZero()) {
                consumer.accept(part);
            }
        }
    }
}

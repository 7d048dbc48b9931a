package org.polyheap.internal.univariate;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.work.Work;

/**
 * Evaluation and interpolation at many distinct points, on the tree of the products of their linear factors (von zur Gathen and
 * Gerhard, "Modern Computer Algebra", chapter 10). It lives in the frame that it was made in.
 */
public final class Points<E> {
    private static final int LEAF = 32;

    private final Field<E> field;
    private final Work work;
    private final Row<E> points;
    private final int count;
    private final Row<E> ones;
    private final Node<E> root;
    private @Nullable Row<E> weights;

    /** The product of the linear factors of a range of points. */
    private record Node<E>(int from, int to, Poly<E> product, List<Node<E>> halves) {}

    public Points(Field<E> field, Row<E> points, int count) {
        this.field = field;
        this.work = field.work();
        this.points = points;
        this.count = count;
        this.ones = field.row(LEAF);
        ones.setPowers(LEAF, field.one());
        this.root = node(0, count);
    }

    /** Returns the monic polynomial that has the points as its roots. */
    public Poly<E> product() {
        return root.product;
    }

    /** Returns a new row with a polynomial's value at each point. */
    public Row<E> evaluate(Poly<E> a) {
        Row<E> values = field.row(count);
        evaluate(root, a, values);
        return values;
    }

    /** Returns the inverse of the product's derivative at each point, or null if two points are equal. It may allocate once. */
    public @Nullable Row<E> weights() {
        if (weights == null) {
            Row<E> values = evaluate(root.product.derivative());
            weights = values.invert(count) ? values : null;
        }
        return weights;
    }

    /** Returns the polynomial of least degree that has these values. The {@link #weights} must exist. */
    public Poly<E> interpolate(Row<E> values) {
        Row<E> known = Objects.requireNonNull(weights());
        Poly<E> result = new Poly<>(field, count);
        try (var _ = work.frame()) {
            Row<E> weighted = field.row(count);
            weighted.setProducts(values, count, known, 0);
            combine(root, weighted, result);
        }
        return result;
    }

    private Node<E> node(int from, int to) {
        Poly<E> product = new Poly<>(field, to - from);
        if (to - from > LEAF) {
            List<Node<E>> halves = List.of(node(from, (from + to) >>> 1), node((from + to) >>> 1, to));
            return new Node<>(from, to, PolyProduct.set(product, halves.get(0).product, halves.get(1).product), halves);
        }
        // Built from the top, multiplying by t - x is adding a multiple of the row to itself, one place down.
        product.coefficients.set(to - from, field.one());
        for (int i = from; i < to; i++) {
            product.coefficients.addMultiple(
                    to - i - 1, product.coefficients, to - i, i - from + 1, field.negate(points.get(i)));
        }
        return new Node<>(from, to, product.normalize(to - from), List.of());
    }

    private void evaluate(Node<E> node, Poly<E> a, Row<E> values) {
        try (var _ = work.frame()) {
            Poly<E> rest = a;
            if (a.degree() > node.product.degree()) {
                rest = new PolyModulus<>(node.product, a.degree() - node.product.degree() + 1)
                        .reduce(a.copy(a.degree()), null);
            }
            for (Node<E> half : node.halves) {
                evaluate(half, rest, values);
            }
            Row<E> sums = values.from(node.from);
            for (int k = rest.degree(); node.halves.isEmpty() && k >= 0; k--) {
                sums.setProducts(sums, node.to - node.from, points.from(node.from), 0);
                sums.addMultiple(0, ones, 0, node.to - node.from, rest.get(k));
            }
        }
    }

    /** Sets a zero polynomial to the sum of each value times the product of the node's other factors. */
    private void combine(Node<E> node, Row<E> values, Poly<E> sum) {
        try (var _ = work.frame()) {
            int size = node.to - node.from;
            for (int side = 0; side < node.halves.size(); side++) {
                Poly<E> part = new Poly<>(field, size);
                combine(node.halves.get(side), values, part);
                PolyProduct.add(sum, part, node.halves.get(1 - side).product, 0, field.one());
            }
            if (node.halves.isEmpty()) {
                // Horner's rule gives the next coefficient of every quotient by a linear factor at once.
                Row<E> quotients = field.row(size);
                for (int k = size - 1; k >= 0; k--) {
                    quotients.setProducts(quotients, size, points.from(node.from), 0);
                    quotients.addMultiple(0, ones, 0, size, node.product.get(k + 1));
                    sum.coefficients.set(k, quotients.dot(0, values, node.from, 1, size));
                }
                sum.normalize(size - 1);
            }
        }
    }
}

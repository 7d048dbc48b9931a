package org.polyheap.spark;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.polyheap.MonomialOrder;
import org.polyheap.Polynomial;

/**
 * The monomials from a least one up to just below a limit, as exponents.
 *
 * @param limit null for none
 */
@SuppressWarnings("ArrayRecordComponent")
record Range(MonomialOrder order, long[] least, long @Nullable [] limit) implements Serializable {
    Range intersect(Range other) {
        return new Range(
                order,
                order.compare(least, other.least) >= 0 ? least : other.least,
                limit == null || (other.limit != null && order.compare(other.limit, limit) < 0) ? other.limit : limit);
    }

    boolean isEmpty() {
        return limit != null && order.compare(least, limit) >= 0;
    }

    /** Returns the part from a monomial up. */
    Range from(long[] monomial) {
        return new Range(order, monomial, limit);
    }

    /** Returns the part below a monomial. */
    Range below(long[] monomial) {
        return new Range(order, least, monomial);
    }

    <C extends Number> Polynomial<C> select(Polynomial<C> polynomial) {
        return polynomial.between(least, limit);
    }
}

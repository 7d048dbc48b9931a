package org.polyheap;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.power.Truncation;

/** The highest degree that a truncated operation keeps: the total degree, or the degree in one variable. */
public final class DegreeLimit {
    private final @Nullable String variable;
    private final long degree;

    private DegreeLimit(@Nullable String variable, long degree) {
        if (degree < 0 || degree > Fields.MAX) {
            throw new IllegalArgumentException("a degree limit must be from 0 to 2^62, not " + degree);
        }
        this.variable = variable;
        this.degree = degree;
    }

    /**
     * {@return a limit on the total degree}
     *
     * @param degree the highest that is kept
     * @throws IllegalArgumentException if it is not from 0 to 2^62
     */
    public static DegreeLimit total(long degree) {
        return new DegreeLimit(null, degree);
    }

    /**
     * {@return a limit on the degree in one variable}
     *
     * @param variable its name
     * @param degree the highest that is kept
     * @throws IllegalArgumentException if it is not from 0 to 2^62
     */
    public static DegreeLimit in(String variable, long degree) {
        return new DegreeLimit(Objects.requireNonNull(variable), degree);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DegreeLimit that && degree == that.degree && Objects.equals(variable, that.variable);
    }

    @Override
    public int hashCode() {
        return Objects.hash(variable, degree);
    }

    @Override
    public String toString() {
        return (variable == null ? "total degree" : "degree in " + variable) + " at most " + degree;
    }

    Truncation prepare(Operation<?> op) {
        return new Truncation(op.algebra, variable == null ? Truncation.TOTAL : op.variable(variable), degree);
    }
}

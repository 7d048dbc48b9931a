package org.polyheap.internal.field;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.work.Work;

/** The roots of a polynomial that splits into distinct linear factors (Cantor and Zassenhaus). */
public final class Roots<E> {
    /** A polynomial that splits resists this many random tries with a probability below 2^-40. */
    private static final int TRIES = 40;

    private final Work work;
    private final Field<E> field;
    private final SplittableRandom random;
    private final List<E> roots = new ArrayList<>();

    private Roots(Work work, Field<E> field, SplittableRandom random) {
        this.work = work;
        this.field = field;
        this.random = random;
    }

    /** Returns the distinct roots of a monic polynomial, or null if they are fewer than its degree. */
    public static <E> @Nullable List<E> of(Work work, Field<E> field, Dense<E> monic, SplittableRandom random) {
        Roots<E> finder = new Roots<>(work, field, random);
        return finder.split(monic) && Set.copyOf(finder.roots).size() == monic.degree() ? finder.roots : null;
    }

    private boolean split(Dense<E> monic) {
        int degree = monic.degree();
        if (degree <= 1) {
            return degree == 0 || roots.add(field.negate(monic.get(0)));
        }
        for (int attempt = 0; attempt < TRIES; attempt++) {
            try (var _ = work.frame()) {
                Dense<E> factor = Dense.gcd(new Dense<>(field, degree).set(monic), separator(monic))
                        .lead(field.one());
                if (factor.degree() > 0 && factor.degree() < degree) {
                    Dense<E> cofactor = new Dense<>(field, degree);
                    new Dense<>(field, degree).set(monic).reduce(factor, cofactor);
                    return split(factor) && split(cofactor);
                }
            }
        }
        return false;
    }

    /** Returns a polynomial that vanishes at about half of the roots. */
    private Dense<E> separator(Dense<E> monic) {
        boolean even = !field.size().testBit(0);
        BigInteger half = field.size().shiftRight(1);
        Dense<E> linear = new Dense<>(field, 1);
        linear.coefficients.set(0, even ? field.zero() : field.random(random));
        linear.coefficients.set(1, even ? field.random(random) : field.one());
        linear.normalize(1);
        Dense<E> power = new Dense<>(field, 2 * monic.degree()).set(linear);
        Dense<E> square = new Dense<>(field, 2 * monic.degree());
        // In characteristic 2 this builds the trace of c * x; otherwise (x + c)^((size - 1) / 2).
        for (int bit = half.bitLength() - 2; bit >= 0; bit--) {
            square.setProduct(power, power).reduce(monic, null);
            if (even) {
                power.set(square).addShifted(linear, 0, field.one());
            } else if (half.testBit(bit)) {
                power.clear();
                power.addShifted(square, 1, field.one());
                power.addShifted(square, 0, linear.get(0));
                power.reduce(monic, null);
            } else {
                power.set(square);
            }
        }
        power.coefficients.set(0, field.subtract(power.get(0), field.one()));
        return power.normalize(monic.degree());
    }
}

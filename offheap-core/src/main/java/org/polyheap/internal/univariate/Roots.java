package org.polyheap.internal.univariate;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.field.Field;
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
    public static <E> @Nullable List<E> of(Work work, Field<E> field, Poly<E> monic, SplittableRandom random) {
        Roots<E> finder = new Roots<>(work, field, random);
        return finder.split(monic) && Set.copyOf(finder.roots).size() == monic.degree() ? finder.roots : null;
    }

    private boolean split(Poly<E> monic) {
        int degree = monic.degree();
        if (degree <= 1) {
            return degree == 0 || roots.add(field.negate(monic.get(0)));
        }
        for (int attempt = 0; attempt < TRIES; attempt++) {
            try (var _ = work.frame()) {
                Poly<E> factor =
                        Euclid.gcd(monic.copy(degree), separator(monic)).withLead(field.one());
                if (factor.degree() > 0 && factor.degree() < degree) {
                    return split(factor) && split(Modulo.divide(monic.copy(degree), factor));
                }
            }
        }
        return false;
    }

    /** Returns a polynomial that vanishes at about half of the roots. */
    private Poly<E> separator(Poly<E> monic) {
        Modulo<E> modulo = new Modulo<>(monic, monic.degree());
        Poly<E> linear = new Poly<>(field, 1);
        if (field.size().testBit(0)) {
            linear.addTerm(1, field.one()).addTerm(0, field.random(random));
            return modulo.pow(linear, field.size().shiftRight(1)).addTerm(0, field.negate(field.one()));
        }
        // In characteristic 2 it is the trace of c * t.
        Poly<E> trace = linear.addTerm(1, field.random(random)).copy(monic.degree());
        for (int bit = field.size().bitLength() - 2; bit > 0; bit--) {
            modulo.setProduct(trace, trace, trace).addShifted(linear, 0, field.one());
        }
        return trace;
    }
}

package org.polyheap.internal.univariate;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.work.Work;

/**
 * Splits a square-free polynomial by the degrees of its irreducible factors, with baby steps and giant steps (Kaltofen
 * and Shoup, "Subquadratic-time factoring of polynomials over finite fields"). It lives in the frame that it was made in.
 */
public final class DistinctDegrees<E> {
    /** Up to this many bits in the field's size, a power is cheaper than a composition. */
    private static final int TINY_FIELD = 3;

    private final Field<E> field;
    private final Work work;
    private final Poly<E> rest;

    /** The variable to the power of the field's size. */
    private final Poly<E> frobenius;

    /** The variable under 0, 1, 2 and more such powers. */
    private final List<Poly<E>> babySteps = new ArrayList<>();

    private final List<Part<E>> parts = new ArrayList<>();

    /** The product of all factors of one degree. */
    private record Part<E>(Poly<E> product, int degree) {}

    public DistinctDegrees(Poly<E> monic) {
        int degree = monic.degree();
        this.field = monic.field;
        this.work = field.work();
        this.rest = monic.copy(degree);
        this.frobenius = new Poly<>(field, degree);
        if (degree > 1) {
            PolyModulus<E> modulo = PolyModulus.forProducts(monic);
            Poly<E> variable = new Poly<>(field, 1).addTerm(1, field.one());
            frobenius.set(modulo.pow(variable, field.size()));
            babySteps.addAll(List.of(variable, frobenius.copy(degree)));
            takeBabySteps(modulo, (int) Math.ceil(Math.sqrt(degree / 2.0)));
            takeGiantSteps(modulo, babySteps.removeLast());
        }
        if (rest.degree() > 0) {
            parts.add(new Part<>(rest, rest.degree()));
        }
    }

    /** Returns the distinct monic factors of degree one of any monic polynomial, in the current frame. */
    public static <E> List<Poly<E>> linearFactors(Poly<E> monic, SplittableRandom random) {
        Field<E> field = monic.field;
        Poly<E> variable = new Poly<>(field, 1).addTerm(1, field.one());
        Poly<E> vanishing =
                PolyModulus.forProducts(monic).pow(variable, field.size()).addTerm(1, field.negate(field.one()));
        Poly<E> product = Euclid.gcd(monic.copy(monic.degree()), vanishing).withLead(field.one());
        return product.degree() == 0 ? List.of() : EqualDegrees.factors(product, 1, variable, random);
    }

    /** Returns the degree of each irreducible factor. */
    public int[] degrees() {
        return parts.stream()
                .flatMapToInt(part -> IntStream.generate(part::degree).limit(part.product.degree() / part.degree))
                .toArray();
    }

    /** Returns the monic irreducible factors, in the current frame. */
    public List<Poly<E>> factors(SplittableRandom random) {
        List<Poly<E>> factors = new ArrayList<>();
        for (Part<E> part : parts) {
            factors.addAll(EqualDegrees.factors(part.product, part.degree, frobenius, random));
        }
        return factors;
    }

    private void takeBabySteps(PolyModulus<E> modulo, int count) {
        while (babySteps.size() <= count) {
            babySteps.add(new Poly<>(field, modulo.degree()));
        }
        try (var _ = work.frame()) {
            Composition<E> next = count < 2 || field.size().bitLength() <= TINY_FIELD
                    ? null
                    : new Composition<>(modulo, frobenius, count - 1);
            for (int i = 2; i <= count; i++) {
                work.progress(0.3 * i / count);
                try (var _ = work.frame()) {
                    if (next == null) {
                        babySteps.get(i).set(modulo.pow(babySteps.get(i - 1), field.size()));
                    } else {
                        next.set(babySteps.get(i), babySteps.get(i - 1));
                    }
                }
            }
        }
    }

    private void takeGiantSteps(PolyModulus<E> whole, Poly<E> stride) {
        int count = babySteps.size();
        PolyModulus<E> modulo = whole;
        Composition<E> next = null;
        Poly<E> giant = stride.copy(whole.degree());
        Poly<E> common = new Poly<>(field, whole.degree());
        for (int done = 0; 2 * (done + 1) <= rest.degree(); done += count) {
            work.progress(0.3 + 1.4 * done / rest.degree());
            if (4L * rest.degree() < 3L * modulo.degree() && rest.degree() > 2 * (done + count)) {
                modulo = PolyModulus.forProducts(rest.copy(rest.degree()));
                next = null;
                for (Poly<E> residue : Stream.concat(babySteps.stream(), Stream.of(stride, giant))
                        .toList()) {
                    modulo.reduce(residue, null);
                }
            }
            if (done > 0) {
                next = next != null ? next : new Composition<>(modulo, stride, (rest.degree() / 2 - done) / count + 1);
                next.set(giant, giant);
            }
            try (var _ = work.frame()) {
                Poly<E> product = new Poly<>(field, whole.degree()).addTerm(0, field.one());
                for (int i = count - 1; i >= 0 && 2 * (done + count - i) <= rest.degree(); i--) {
                    modulo.setProduct(product, product, difference(giant, i));
                }
                common.set(Euclid.gcd(rest.copy(rest.degree()), product));
                if (common.degree() > 0) {
                    rest.set(PolyModulus.divide(rest, common.withLead(field.one())));
                }
            }
            separate(common, giant, done);
        }
    }

    /** Splits the product of the factors whose degrees lie in one giant step. */
    private void separate(Poly<E> product, Poly<E> giant, int done) {
        for (int i = babySteps.size() - 1; product.degree() > 0; i--) {
            int degree = done + babySteps.size() - i;
            if (product.degree() < 2 * degree || i == 0) {
                parts.add(new Part<>(
                        product.copy(product.degree()), product.degree() < 2 * degree ? product.degree() : degree));
                return;
            }
            // What is left must be a product of factors of this degree or of up to the step's last.
            int others = product.degree() - degree;
            if ((long) (others / degree) * (done + babySteps.size()) >= others) {
                Poly<E> part = Euclid.gcd(product.copy(product.degree()), difference(giant, i));
                if (part.degree() > 0) {
                    parts.add(new Part<>(part.withLead(field.one()), degree));
                    product.set(PolyModulus.divide(product, part));
                }
            }
        }
    }

    private Poly<E> difference(Poly<E> giant, int baby) {
        return giant.copy(Math.max(giant.degree(), babySteps.get(baby).degree()))
                .addShifted(babySteps.get(baby), 0, field.negate(field.one()));
    }
}

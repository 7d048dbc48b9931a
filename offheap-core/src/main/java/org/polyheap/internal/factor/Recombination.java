package org.polyheap.internal.factor;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.RingDivision;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.Norms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.WordField;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.univariate.DistinctDegrees;
import org.polyheap.internal.univariate.Euclid;
import org.polyheap.internal.univariate.Flat;
import org.polyheap.internal.univariate.Poly;
import org.polyheap.internal.univariate.PolyModulus;
import org.polyheap.internal.univariate.PolyProduct;
import org.polyheap.internal.work.Work;

/**
 * Factors a square-free primitive polynomial over Z in one variable: modulo a prime, then modulo its powers, and then
 * by a {@link Lattice}. The lattice is fed the outer coefficients of {@code f * g' / g} for each modular factor g, whose
 * sums over a true factor are small.
 */
final class Recombination {
    /** Products modulo primes of this size need one transform. */
    private static final long FIRST_PRIME = 16411;

    private static final int MOST_PRIMES = 4;

    /** With so few modular factors the lattice costs less than another prime. */
    private static final int FEW_FACTORS = 24;

    private final Algebra algebra;
    private final Work work;
    private final Terms target;
    private final int degree;
    private final BigInteger lead;
    private final SplittableRandom random = new SplittableRandom(0x68656170);
    private long prime = FIRST_PRIME - 2;

    /** Takes a polynomial whose constant term is not zero. */
    Recombination(Algebra algebra, Terms target) {
        this.algebra = algebra;
        this.work = algebra.work();
        this.target = target;
        this.degree = Flat.denseDegree(target.fields(0)[0]);
        this.lead = Heads.read(target.at(0));
    }

    List<Terms> factors() {
        try (Owner.Frame frame = work.frame()) {
            List<Poly<Long>> modular = degree == 1 ? List.of() : modularFactors();
            return modular.size() <= 1 ? List.of(target) : frame.keepAll(recombine(modular));
        }
    }

    /** Returns only the factors of degree one. */
    List<Terms> linearFactors() {
        try (Owner.Frame frame = work.frame()) {
            Poly<Long> image = nextImage();
            List<Poly<Long>> modular = new ArrayList<>(DistinctDegrees.linearFactors(image, random));
            int count = modular.size();
            if (count == 0) {
                return List.of();
            }
            if (count < degree) {
                modular.add(PolyModulus.divide(image, Classes.product(modular)));
            }
            double bits = (double) lead.bitLength() + Heads.bits(target.at(target.count() - 1)) + 2;
            List<Terms> found = new ArrayList<>();
            for (Poly<?> leaf : lift(modular, bits).leaves().subList(0, count)) {
                Terms candidate = candidate(leaf);
                if (divided(target, candidate) != null) {
                    found.add(candidate);
                }
            }
            return frame.keepAll(found);
        }
    }

    /** Returns the factors modulo the best of a few primes, or none if their degrees prove that there is only one. */
    private List<Poly<Long>> modularFactors() {
        BitSet possible = new BitSet();
        possible.set(1, degree);
        DistinctDegrees<Long> best = null;
        for (int tries = 0; best == null || (tries < MOST_PRIMES && best.degrees().length > FEW_FACTORS); tries++) {
            DistinctDegrees<Long> next = new DistinctDegrees<>(nextImage());
            BigInteger sums = BigInteger.ONE;
            for (int each : next.degrees()) {
                sums = sums.or(sums.shiftLeft(each));
            }
            for (int d = 1; d < degree; d++) {
                possible.set(d, possible.get(d) && sums.testBit(d));
            }
            if (possible.isEmpty()) {
                return List.of();
            }
            best = best == null || next.degrees().length < best.degrees().length ? next : best;
        }
        return best.factors(random);
    }

    /** Returns the monic image modulo the next prime that keeps the degree, the constant term and distinct roots. */
    private Poly<Long> nextImage() {
        while (true) {
            do {
                prime += 2;
            } while (Cyclotomic.leastFactor(work, prime) < prime);
            WordField field = new WordField(work, new WordResidues(prime, true));
            try (var _ = work.frame()) {
                Poly<Long> image = HenselTree.image(field, target);
                if (image.degree() < degree
                        || image.get(0) == 0
                        || Euclid.gcd(image.derivative(), image).degree() > 0) {
                    continue;
                }
            }
            return HenselTree.monic(HenselTree.image(field, target));
        }
    }

    private List<Terms> recombine(List<Poly<Long>> factors) {
        double[] bounds = formBounds();
        List<Poly<Long>> modular = factors;
        Lattice lattice = new Lattice(work, modular.size());
        double bits = Math.max(
                Math.min(bounds[1], bounds[degree - 1]) + 2.5 * modular.size() + 60,
                lead.bitLength() + Norms.of(work, target).bits() / 2.0 + 16);
        for (int forms = 8 + modular.size() / 8;
                lattice.dimension() > 1;
                bits *= 2, forms = Math.min(degree, 4 * forms)) {
            try (Owner.Frame frame = work.frame()) {
                List<Terms> found = attempt(lift(modular, bits), lattice, bounds, Math.min(forms, degree / 2 + 1));
                if (found != null) {
                    return frame.keepAll(found);
                }
            }
            if (lattice.classes().size() <= lattice.dimension()) {
                modular = Classes.products(lattice.classes(), modular);
                lattice = new Lattice(work, modular.size());
            }
        }
        return List.of(target);
    }

    private HenselTree<?> lift(List<Poly<Long>> modular, double bits) {
        Work.requireLimbs(bits / Long.SIZE);
        double each = Math.log(modular.getFirst().field.size().doubleValue()) / Math.log(2);
        // Filling the last limb costs nothing.
        return HenselTree.lift(
                algebra,
                target,
                modular,
                (int) ((Math.ceil((bits + each + 2) / Long.SIZE) * Long.SIZE - 2) / each),
                true);
    }

    /** Feeds so many forms from each end, and returns the factors as soon as the lattice shows them. */
    private <E> @Nullable List<Terms> attempt(HenselTree<E> tree, Lattice lattice, double[] bounds, int forms) {
        List<Poly<E>> leaves = tree.leaves();
        Field<E> field = tree.product().field;
        Poly<E> whole = HenselTree.image(field, target);
        List<Poly<E>> top =
                leaves.stream().map(leaf -> form(whole, leaf, forms)).toList();
        Poly<E> reversed = whole.reversed(degree + 1);
        List<Poly<E>> bottom = leaves.stream()
                .map(leaf -> form(reversed, leaf.reversed(leaf.degree() + 1), forms))
                .toList();
        int tried = 0;
        // The first coefficient at each end only counts degrees.
        for (int high = 1, low = 1; ; ) {
            List<List<Integer>> classes = lattice.classes();
            if (classes.size() <= lattice.dimension() && classes.size() != tried) {
                tried = classes.size();
                List<Terms> found = divide(classes, leaves);
                if (found != null) {
                    return found;
                }
            }
            double highBound = high < forms ? bounds[degree - high] : Double.POSITIVE_INFINITY;
            double lowBound = low < forms ? bounds[low] : Double.POSITIVE_INFINITY;
            int spare = (int) (field.size().bitLength() - 3 - Math.min(highBound, lowBound));
            if (spare < Lattice.FEWEST_BITS) {
                return null;
            }
            int index = forms - 1 - (highBound <= lowBound ? high++ : low++);
            lattice.feed(
                    (highBound <= lowBound ? top : bottom)
                            .stream()
                                    .map(form -> HenselTree.integer(form.get(index)))
                                    .toList(),
                    field.size(),
                    spare);
            work.progress(1 - (double) lattice.dimension() / (leaves.size() + 1));
        }
    }

    /** Returns the highest coefficients of {@code f * g' / g}. */
    private <E> Poly<E> form(Poly<E> whole, Poly<E> factor, int count) {
        Poly<E> result = new Poly<>(whole.field, count);
        try (var _ = work.frame()) {
            return result.set(PolyModulus.divide(
                    PolyProduct.of(whole.part(degree - count, Integer.MAX_VALUE), factor.derivative()), factor));
        }
    }

    /**
     * Returns for each degree j the bits that bound coefficient j - 1 of {@code f * g' / g}, for any factor g. That sums
     * {@code f / (x - root)} over at most n roots, and each is a sum of at most n + 1 terms below the concave hull of the
     * logarithms of f's coefficients at j: those above j for a small root, and those below for a large one.
     */
    private double[] formBounds() {
        List<double[]> hull = new ArrayList<>();
        for (int i = target.count() - 1; i >= 0; i--, work.tick(8)) {
            double[] point = {(double) target.fields(i)[0], (double) Heads.bits(target.at(i))};
            while (hull.size() > 1
                    && height(hull.get(hull.size() - 2), point, hull.getLast()[0]) >= hull.getLast()[1]) {
                hull.removeLast();
            }
            hull.add(point);
        }
        double[] bounds = new double[degree + 1];
        for (int j = 0, edge = 0; j <= degree; j++) {
            edge += j > hull.get(edge + 1)[0] ? 1 : 0;
            bounds[j] = height(hull.get(edge), hull.get(edge + 1), j) + 2.0 * Fields.bits(degree + 1L);
        }
        return bounds;
    }

    private static double height(double[] left, double[] right, double x) {
        return left[1] + (right[1] - left[1]) * (x - left[0]) / (right[0] - left[0]);
    }

    /** Returns the factors if each class is one. The largest is the last quotient, so its coefficients need not fit the modulus. */
    private <E> @Nullable List<Terms> divide(List<List<Integer>> classes, List<Poly<E>> leaves) {
        List<List<Poly<E>>> parts = classes.stream()
                .map(members -> members.stream().map(leaves::get).toList())
                .sorted(Comparator.comparingInt(
                        part -> part.stream().mapToInt(Poly::degree).sum()))
                .toList();
        try (Owner.Frame frame = work.frame()) {
            List<Terms> found = new ArrayList<>();
            Terms rest = target;
            for (List<Poly<E>> part : parts.subList(0, parts.size() - 1)) {
                found.add(candidate(Classes.product(part)));
                rest = divided(rest, found.getLast());
                if (rest == null) {
                    return null;
                }
            }
            found.add(rest);
            return frame.keepAll(found);
        }
    }

    private Terms candidate(Poly<?> monic) {
        return Classes.overIntegers(algebra, Flat.terms(monic, 0, target.packing), lead);
    }

    /** Divides if that is exact. The constant terms refuse nearly every false candidate. */
    private @Nullable Terms divided(Terms a, Terms b) {
        return Integers.divide(a.at(a.count() - 1), b.at(b.count() - 1), new Scalar(work))
                ? new RingDivision(algebra).tryExact(a, b)
                : null;
    }
}

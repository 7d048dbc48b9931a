package org.polyheap.internal.factor;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Conversion;
import org.polyheap.internal.algebra.RingDivision;
import org.polyheap.internal.algebra.Space;
import org.polyheap.internal.array.Content;
import org.polyheap.internal.array.Remapping;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.calculus.Substitution;
import org.polyheap.internal.cell.Norms;
import org.polyheap.internal.coefficient.BigResidues;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.field.Rows;
import org.polyheap.internal.gcd.Exponents;
import org.polyheap.internal.gcd.Gcd;
import org.polyheap.internal.gcd.Image;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.univariate.Euclid;
import org.polyheap.internal.univariate.PointGrid;
import org.polyheap.internal.univariate.Poly;
import org.polyheap.internal.univariate.PolyModulus;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * Lifts monic factors in several variables from one prime to its powers, and so to Z. Their terms are known, so each digit
 * is a sparse interpolation (Monagan and Tuncer, "Factoring multivariate polynomials with many factors and huge
 * coefficients"). The precision doubles, and each half of a correction is solved for in turn.
 */
final class PadicLifting {
    /** Coefficients this many bits short of the modulus are worth a trial. */
    private static final int SLACK_BITS = 3;

    private final Algebra algebra;
    private final Work work;
    private final Terms target;
    private final BigInteger lead;
    private final PointGrid<Long> grid;
    private final Field<Long> field;
    private final SplittableRandom random;

    /** Entry k is modulo the prime to the power 2^k. */
    private final List<Level> levels = new ArrayList<>();

    private record Level(Domain residues, List<Terms> factors) {}

    PadicLifting(Algebra algebra, Terms target, PointGrid<Long> grid, SplittableRandom random) {
        this.algebra = algebra;
        this.work = algebra.work();
        this.target = target;
        this.lead = Heads.read(target.at(0));
        this.grid = grid;
        this.field = grid.field();
        this.random = random;
    }

    /**
     * Returns the certified factors over Z, given irreducible ones modulo the prime; or null after an unlucky choice.
     *
     * @param range that of the integer point which may be needed
     */
    @Nullable
    List<Terms> lift(List<Terms> modular, long range) {
        // A factor over Z may split modulo every prime. Its parts are then conjugates, which have the same terms.
        if (modular.stream()
                        .map(factor -> List.of(factor.count(), Arrays.hashCode(factor.bounds(work))))
                        .distinct()
                        .count()
                == modular.size()) {
            return lift(modular);
        }
        List<Terms> found = certified(first(modular));
        if (found != null) {
            return found;
        }
        // One class proves the polynomial irreducible only if the modular factors are true.
        Algebra residues = algebra.over(field.residues());
        if (!residues.equal(
                Classes.product(residues, modular), Gcd.normalize(residues, residues(first(List.of()), target)))) {
            return null;
        }
        List<List<Integer>> classes = conjugates(modular, range);
        if (classes == null || classes.size() == 1) {
            return classes == null ? null : List.of(target);
        }
        return lift(classes.stream()
                .map(members -> Classes.product(
                        residues, members.stream().map(modular::get).toList()))
                .toList());
    }

    private Level first(List<Terms> modular) {
        return new Level(
                field.residues(),
                modular.stream()
                        .map(factor -> Conversion.symmetric(work, factor))
                        .toList());
    }

    private @Nullable List<Terms> lift(List<Terms> modular) {
        levels.add(first(modular));
        Digits digits = null;
        while (true) {
            Level level = levels.getLast();
            BigInteger modulus = level.residues.characteristic();
            List<Terms> found = certified(level);
            Terms error = found != null
                    ? null
                    : new RingDivision(algebra)
                            .tryExact(
                                    algebra.subtract(
                                            target,
                                            Scaling.multiply(work, Classes.product(algebra, level.factors), lead)),
                                    algebra.constant(modulus));
            if (error == null) {
                return found;
            }
            // No factor's coefficients pass Gelfond's bound.
            if (modulus.bitLength()
                    > lead.bitLength()
                            + Norms.of(work, target).euclidean()
                            + Arrays.stream(target.bounds(work))
                                    .asDoubleStream()
                                    .sum()
                            + 2 * SLACK_BITS) {
                return null;
            }
            digits = digits != null ? digits : new Digits(modular);
            List<Terms> corrections = solve(digits, error, levels.size() - 1);
            if (corrections == null) {
                return null;
            }
            levels.add(new Level(
                    BigResidues.moduloUntested(Numbers.multiply(work, modulus, modulus)),
                    joined(level.factors, corrections, modulus)));
        }
    }

    /** Returns corrections whose products with the other factors and the leading coefficient sum to an error, modulo a level. */
    private @Nullable List<Terms> solve(Digits digits, Terms whole, int level) {
        if (level == 0) {
            return digits.solve(whole);
        }
        try (Owner.Frame frame = work.frame()) {
            Terms error = Conversion.symmetric(work, residues(levels.get(level), whole));
            List<Terms> low = solve(digits, error, level - 1);
            if (low == null) {
                return null;
            }
            List<Terms> factors = levels.get(level).factors;
            Terms product = algebra.one();
            Terms sum = algebra.zero();
            for (int i = 0; i < factors.size(); i++) {
                sum = algebra.add(algebra.multiply(sum, factors.get(i)), algebra.times(product, low.get(i)));
                product = i + 1 < factors.size() ? algebra.times(product, factors.get(i)) : product;
            }
            BigInteger half = levels.get(level - 1).residues.characteristic();
            Terms scaled = algebra.multiply(
                    sum, Conversion.symmetric(work, residues(levels.get(level), algebra.constant(lead))));
            Terms rest = new RingDivision(algebra).tryExact(algebra.subtract(error, scaled), algebra.constant(half));
            List<Terms> high = rest == null ? null : solve(digits, rest, level - 1);
            return high == null ? null : frame.keepAll(joined(low, high, half));
        }
    }

    private List<Terms> joined(List<Terms> low, List<Terms> high, BigInteger place) {
        return IntStream.range(0, low.size())
                .mapToObj(i -> algebra.add(low.get(i), Scaling.multiply(work, high.get(i), place)))
                .toList();
    }

    private Terms residues(Level level, Terms integers) {
        return Scaling.map(work, integers, level.residues, level.residues::fromInteger);
    }

    /** Returns a level's factors over Z if they multiply to the polynomial, or null. */
    private @Nullable List<Terms> certified(Level level) {
        try (Owner.Frame frame = work.frame()) {
            List<Terms> factors = new ArrayList<>();
            for (Terms factor : level.factors) {
                factors.add(Classes.overIntegers(algebra, residues(level, factor), lead));
                if (Norms.of(work, factors.getLast()).bits() + SLACK_BITS
                        > level.residues.characteristic().bitLength()) {
                    return null;
                }
            }
            return algebra.equal(Classes.product(algebra, factors), target) ? frame.keepAll(factors) : null;
        }
    }

    /**
     * Returns the factors that lie in each irreducible factor of the image at an integer point, or null at a bad point. No
     * true factor is smaller, and by Hilbert's theorem at most points none is larger.
     */
    private @Nullable List<List<Integer>> conjugates(List<Terms> modular, long range) {
        try (var _ = work.frame()) {
            Map<Integer, Terms> point = new HashMap<>();
            for (int v = 1; v < algebra.space().variables(); v++) {
                point.put(v, algebra.constant(BigInteger.valueOf(2 + random.nextLong(range))));
            }
            UnaryOperator<Terms> image = a ->
                    Remapping.variables(work, Substitution.apply(algebra, a, point), MonomialOrder.LEX, new int[] {0});
            Terms whole = image.apply(target);
            List<Poly<Long>> factors = first(modular).factors.stream()
                    .map(factor -> HenselTree.image(field, image.apply(factor)))
                    .toList();
            Poly<Long> reduced = HenselTree.image(field, whole);
            if (reduced.degree() < grid.degree()
                    || reduced.get(0) == 0
                    || Euclid.gcd(reduced.derivative(), reduced).degree() > 0) {
                return null;
            }
            Algebra line = new Algebra(work, Space.of(Integers.DOMAIN, false, MonomialOrder.LEX, 1));
            List<Terms> parts = new OneVariable(line).factors(Content.remove(work, whole, Content.of(work, whole)));
            int[] owners =
                    factors.stream().mapToInt(factor -> owner(factor, parts)).toArray();
            return IntStream.of(owners).anyMatch(owner -> owner < 0) ? null : Classes.of(owners.length, i -> owners[i]);
        }
    }

    private int owner(Poly<Long> factor, List<Terms> parts) {
        PolyModulus<Long> modulo = new PolyModulus<>(factor, grid.degree());
        return IntStream.range(0, parts.size())
                .filter(j -> modulo.reduce(HenselTree.image(field, parts.get(j)), null)
                        .isZero())
                .findFirst()
                .orElse(-1);
    }

    /** Solves for corrections modulo the prime itself, as the first step of a lifting in a variable that the error is multiplied by. */
    private final class Digits {
        private final List<Terms> factors;
        private final List<Long> start = point();
        private final List<Long> ratio = point();
        private final int[] starts;
        private final Sequence<Long> seeds;

        /** What takes a term's weight back to its coefficient. */
        private final Row<Long> scales;

        Digits(List<Terms> factors) {
            this.factors = factors;
            this.starts = new int[factors.size() + 1];
            int count = factors.stream().mapToInt(factor -> factor.count() - 1).sum();
            this.seeds = new Sequence<>(
                    count,
                    field.row(count),
                    field.row(count),
                    work.buffer(8L * count).address());
            this.scales = field.row(count);
            for (int i = 0, at = 0; i < factors.size(); at += factors.get(i++).count() - 1) {
                Terms factor = factors.get(i);
                Image<Long> image = new Image<>(work, field, new Exponents(work, factor));
                starts[i + 1] = starts[i] + (int) image.exponents.highest[0];
                seeds.ratios().copy(at, monomials(image, ratio, factor), 1, image.count - 1);
                scales.copy(at, monomials(image, start, factor), 1, image.count - 1);
                seeds.values().from(at).setProducts(scales.from(at), image.count - 1, image.coefficients.from(1), 0);
                for (int term = 1; term < image.count; term++) {
                    Mem.putLong(seeds.cells() + 8L * (at + term - 1), starts[i] + image.exponents.get(0, term));
                }
            }
            scales.scale(0, count, lead.mod(field.size()).longValue());
            scales.invert(count);
        }

        @Nullable
        List<Terms> solve(Terms error) {
            if (error.isZero() || error.fields(0)[0] >= grid.degree()) {
                return error.isZero() ? Collections.nCopies(factors.size(), error) : null;
            }
            try (Owner.Frame frame = work.frame()) {
                Image<Long> image = new Image<>(work, field, new Exponents(work, error));
                Row<Long> values = monomials(image, start, target);
                values.setProducts(values, image.count, image.coefficients, 0);
                long cells = work.buffer(8L * image.count).address();
                for (int term = 0; term < image.count; term++) {
                    Mem.putLong(cells + 8L * term, grid.degree() + image.exponents.get(0, term));
                }
                Sequence<Long> terms = new Sequence<>(image.count, values, monomials(image, ratio, target), cells);
                Rows<Long> series = new Images<>(grid, starts, -1, terms, new Bivariate.Span(1, 0), seeds).lift(2);
                if (series == null) {
                    return null;
                }
                Row<Long> digits = series.row(1);
                digits.setProducts(digits, seeds.count(), scales, 0);
                List<Terms> corrections = new ArrayList<>();
                int at = 0;
                for (Terms factor : factors) {
                    TermWriter out = new TermWriter(work, field.residues(), factor.packing, factor.count());
                    for (int term = 1; term < factor.count(); term++, at++) {
                        if (!digits.isZero(at) && field.write(digits.get(at), out)) {
                            out.commit(factor.monomial(term));
                        }
                    }
                    corrections.add(Conversion.symmetric(work, out.finish()));
                }
                return frame.keepAll(corrections);
            }
        }

        /** Returns the terms' monomials at a point, over the leading monomial of a polynomial. */
        private Row<Long> monomials(Image<Long> image, List<Long> point, Terms leading) {
            long[] exponents = leading.exponents(0);
            long divisor = 1;
            for (int v = 1; v < exponents.length; v++) {
                divisor = field.multiply(divisor, field.pow(point.get(v), exponents[v]));
            }
            Row<Long> scale = field.row(image.count);
            scale.setPowers(image.count, 1L);
            scale.scale(0, image.count, field.inverse(divisor));
            return image.at(scale, point);
        }

        private List<Long> point() {
            return IntStream.range(0, algebra.space().variables())
                    .mapToObj(v -> v == 0 ? field.one() : field.random(random))
                    .toList();
        }
    }
}

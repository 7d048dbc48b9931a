package org.polyheap.internal.factor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.RingDivision;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.field.Extension;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.WordField;
import org.polyheap.internal.gcd.Exponents;
import org.polyheap.internal.gcd.Gcd;
import org.polyheap.internal.gcd.ImageFields;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.univariate.PointGrid;
import org.polyheap.internal.work.Work;

/**
 * Factors a primitive polynomial in lex whose leading coefficient in the first variable is one term, at one random point
 * after another. An answer is certified: the factors multiply to the polynomial, and no smaller ones can fit its images.
 */
final class Attempts {
    /** Each failure is rare, and leads to another prime or a larger field. */
    private static final int MOST = 24;

    /** The attempts in each field, before the next is larger. */
    private static final int TRIES_IN_FIELD = 3;

    /** The elements that a field needs beyond a few for each point of the grid. Primes below it have tables of an extension. */
    private static final int SMALLEST_FIELD = 317;

    /** Where lifting costs much more than an image, so many are tried for the fewest factors. */
    private static final int CHEAP_IMAGES = 12;

    private final Algebra algebra;
    private final Work work;
    private final Terms target;
    private final Exponents exponents;
    private final ImageFields fields;
    private int failures;
    private boolean separable;

    Attempts(Algebra algebra, Terms target) {
        this.algebra = algebra;
        this.work = algebra.work();
        this.target = target;
        this.exponents = new Exponents(work, target);
        this.fields = new ImageFields(work, target.domain);
    }

    /** Returns the factors, or null if the first images all have repeated roots, as the polynomial then very likely has too. */
    @Nullable
    List<Terms> hopefully() {
        List<Terms> factors = null;
        while (factors == null && (separable || failures < (algebra.space().isIntegers() ? 1 : 2)) && failures < MOST) {
            factors = next();
        }
        return factors != null || !separable ? factors : surely();
    }

    /** Returns the factors of a polynomial that has no repeated root. */
    List<Terms> surely() {
        List<Terms> factors = null;
        while (factors == null && failures < MOST) {
            factors = next();
        }
        return factors != null ? factors : Subsets.factors(algebra, target);
    }

    private @Nullable List<Terms> next() {
        try (Owner.Frame frame = work.frame()) {
            int round = failures++ / TRIES_IN_FIELD;
            double enough = Math.max(SMALLEST_FIELD, 8.0 * (double) exponents.highest[0]);
            List<Terms> factors = attempt(fields.next(round == 0 ? enough : Math.max(enough, 1 << 14), round));
            return factors == null ? null : frame.keepAll(factors);
        }
    }

    private <E> @Nullable List<Terms> attempt(Field<E> field) {
        long highest = Arrays.stream(exponents.highest).max().orElseThrow();
        SparseLifting<E> lifting = null;
        for (int images = highest > 4 * exponents.highest[0] + 256 ? CHEAP_IMAGES : 1;
                images > 0 && (lifting == null || lifting.count() > 1);
                images--) {
            SparseLifting<E> next = new SparseLifting<>(field, exponents, fields.random);
            if (!next.start()) {
                break;
            }
            lifting = lifting == null || next.count() < lifting.count() ? next : lifting;
        }
        separable |= lifting != null;
        if (lifting == null || !lifting.join()) {
            return null;
        }
        if (lifting.count() == 1) {
            return List.of(target);
        }
        List<Terms> lifted = lifting.lift(true);
        if (lifted != null && lifting.skipped() >= 0) {
            List<Terms> factors = byDivision(lifted, lifting.skipped());
            if (factors != null) {
                return factors;
            }
            lifted = lifting.lift(false);
        }
        return lifted == null ? null : certify(field, lifting, lifted);
    }

    /** Returns all factors if the others divide the polynomial as they stand. */
    private @Nullable List<Terms> byDivision(List<Terms> lifted, int skipped) {
        List<Terms> modular = Conjugates.inPrimeField(algebra, lifted);
        if (modular == null) {
            return null;
        }
        List<Terms> factors = new ArrayList<>(modular);
        factors.remove(skipped);
        if (algebra.space().isIntegers()) {
            factors.replaceAll(factor -> Classes.overIntegers(algebra, factor, Heads.read(target.at(0))));
        }
        Terms quotient = new RingDivision(algebra).tryExact(target, Classes.product(algebra, factors));
        return quotient != null && factors.add(quotient) ? factors : null;
    }

    private <E> @Nullable List<Terms> certify(Field<E> field, SparseLifting<E> lifting, List<Terms> lifted) {
        Terms normal = Gcd.normalize(algebra, target);
        if (algebra.space().isIntegers() && field instanceof WordField words) {
            PointGrid<E> grid = lifting.grid();
            PointGrid<Long> same = new PointGrid<>(
                    words, grid.degree(), words.rowAt(grid.powers().base), words.rowAt(grid.back().base));
            return new PadicLifting(algebra, normal, same, fields.random).lift(lifted, 256L << failures);
        }
        List<Terms> factors = Conjugates.inPrimeField(algebra, lifted);
        if (factors == null) {
            return new Conjugates((Extension) field, algebra).norms(lifted, normal);
        }
        return algebra.equal(Classes.product(algebra, factors), normal) ? factors : null;
    }
}

package org.polyheap.internal.linear;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.Norms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.field.WordField;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.modular.Prime;
import org.polyheap.internal.modular.Remaindering;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.ratio.Constants;
import org.polyheap.internal.work.Work;

/**
 * The reduced echelon form of a matrix of numbers.
 *
 * @param pivots the columns of the pivots, ascending
 * @param rest the numerators in the other columns, a row for each pivot, packed as {@link Constants} are
 * @param denominator positive
 */
@SuppressWarnings("ArrayRecordComponent")
record NumberEchelon(int[] pivots, Terms rest, BigInteger denominator) {
    static NumberEchelon of(NumberMatrix matrix) {
        if (!matrix.isOverIntegers()) {
            return inField(matrix, Field.of(matrix.work(), matrix.terms().domain));
        }
        NumberEchelon lifted = Dixon.suits(matrix) ? Dixon.solve(matrix) : null;
        return lifted != null ? lifted : fromImages(matrix);
    }

    /** Returns the columns of some width that have no pivot. */
    static int[] freeColumns(int[] pivots, int width) {
        return IntStream.range(0, width)
                .filter(column -> Arrays.binarySearch(pivots, column) < 0)
                .toArray();
    }

    private static <E> NumberEchelon inField(NumberMatrix matrix, Field<E> field) {
        try (Owner.Frame frame = matrix.work().frame()) {
            RowReduction<E> reduction = new RowReduction<>(matrix.in(field));
            return new NumberEchelon(reduction.sortedColumns(), frame.keep(rest(reduction, false)), BigInteger.ONE);
        }
    }

    /** With {@code scaled}, the entries are multiplied by the pivots' minor, which comes after them. */
    private static <E> Terms rest(RowReduction<E> reduction, boolean scaled) {
        Field<E> field = reduction.rows.field;
        int[] pivots = reduction.sortedColumns();
        int[] free = freeColumns(pivots, reduction.rows.width);
        int count = pivots.length * free.length;
        Row<E> rest = field.row(count + 1);
        for (int k = 0; k < pivots.length; k++) {
            int place = Arrays.binarySearch(pivots, reduction.column(k)) * free.length;
            Row<E> row = reduction.rows.row(k);
            for (int j = 0, run; j < free.length; j += run) {
                run = free[free.length - 1] - free[j] == free.length - 1 - j ? free.length - j : 1;
                rest.copy(place + j, row, free[j], run);
            }
        }
        if (scaled) {
            rest.set(count, field.one());
            rest.scale(0, count + 1, reduction.minor());
        }
        return NumberMatrix.packed(field, rest, count + 1);
    }

    /**
     * Times the pivots' minor, each entry is another minor, so Hadamard's bound tells how many primes it takes. An unlucky prime has
     * fewer pivots or later ones. If primes beyond the bound agree, every minor that would show them wrong is zero. The
     * bound is often far too high. But the form writes each other column by those of the pivots, and that holds exactly as soon as
     * both sides are shorter than the primes' product.
     */
    private static NumberEchelon fromImages(NumberMatrix matrix) {
        Work work = matrix.work();
        double bits = matrix.minorBits(0) + 2;
        Work.requireLimbs(bits / Long.SIZE);
        long margin = matrix.bits() + Fields.bits(matrix.width()) + 2;
        Remaindering images = new Remaindering(work);
        int[] pivots = {};
        int[] origins = {};
        try (Owner.Frame whole = work.frame()) {
            double nextTry = 0;
            for (Prime prime = Prime.get(0); ; prime = prime.next()) {
                work.progress(images.bits() / bits);
                try (Owner.Frame frame = work.frame()) {
                    RowReduction<Long> reduction = new RowReduction<>(matrix.in(new WordField(work, prime)));
                    int[] found = reduction.sortedColumns();
                    int order = found.length != pivots.length
                            ? pivots.length - found.length
                            : Arrays.equals(found, pivots)
                                    ? Arrays.compare(reduction.origins(), origins)
                                    : Arrays.compare(found, pivots);
                    if (order < 0) {
                        pivots = found;
                        origins = reduction.origins();
                        images = new Remaindering(work);
                    }
                    if (order <= 0) {
                        images.add(prime, frame.keep(rest(reduction, true)));
                    }
                }
                if (pivots.length == matrix.width()) {
                    return new NumberEchelon(
                            pivots,
                            whole.keep(Constants.writer(matrix.algebra(), 0).finish()),
                            BigInteger.ONE);
                }
                boolean enough = images.bits() > bits + 1;
                if (!images.seemsComplete() && !enough) {
                    nextTry = Math.max(nextTry, (double) images.bits() + (double) margin + Prime.BITS);
                }
                if (enough || (images.seemsComplete() && images.bits() >= nextTry)) {
                    Terms all = images.result();
                    if (enough || Norms.of(work, all).bits() + margin < images.bits()) {
                        return withMinor(work, whole, pivots, all);
                    }
                    nextTry = 1.25 * images.bits();
                    all.close();
                }
            }
        }
    }

    private static NumberEchelon withMinor(Work work, Owner.Frame frame, int[] pivots, Terms all) {
        BigInteger minor = Heads.read(all.at(0));
        Terms rest = all.slice(work, 1, all.count());
        return new NumberEchelon(
                pivots, frame.keep(minor.signum() > 0 ? rest : Scaling.negate(work, rest)), minor.abs());
    }
}

package org.polyheap.internal.linear;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.Norms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.field.Rows;
import org.polyheap.internal.ratio.Constants;
import org.polyheap.internal.ratio.Ratio;
import org.polyheap.internal.univariate.Flat;
import org.polyheap.internal.univariate.Poly;
import org.polyheap.internal.work.Work;

/**
 * A matrix of integers or residues, packed row by row as {@link Constants} are.
 *
 * @param algebra over Z, or modulo a prime
 */
record NumberMatrix(Algebra algebra, Terms terms, int height, int width) {
    /** Returns whether all entries are numbers, and not too many. */
    static boolean takes(List<Ratio> entries) {
        return entries instanceof Constants
                || (entries.size() <= Constants.LONGEST
                        && entries.stream()
                                .allMatch(entry -> entry.bases().isEmpty()
                                        && entry.numerator().isConstant()));
    }

    /** Returns numbers with each row times its common denominator, and adds those to a list. */
    static NumberMatrix cleared(Algebra algebra, List<Ratio> entries, int width, List<BigInteger> scales) {
        Work work = algebra.work();
        int height = entries.size() / width;
        if (entries instanceof Constants packed) {
            scales.addAll(Collections.nCopies(height, packed.denominator));
            return new NumberMatrix(algebra, packed.terms, height, width);
        }
        TermWriter out = Constants.writer(algebra, entries.size());
        Scalar factor = new Scalar(work);
        BigInteger[] commons = new BigInteger[height];
        for (int row = height - 1; row >= 0; row--) {
            BigInteger common = BigInteger.ONE;
            for (Ratio entry : entries.subList(row * width, (row + 1) * width)) {
                common = entry.isWhole() ? common : Numbers.lcm(work, common, entry.scale());
            }
            for (int index = (row + 1) * width - 1; index >= row * width; index--, work.tick(8)) {
                Ratio entry = entries.get(index);
                if (entry.isZero()) {
                    continue;
                }
                if (entry.scale().equals(common)) {
                    entry.numerator().domain.copy(entry.numerator().at(0), out);
                } else {
                    Heads.write(
                            Numbers.divide(work, common, entry.scale()),
                            factor.clear().slot(),
                            factor.limbs);
                    Integers.DOMAIN.multiply(entry.numerator().at(0), factor.slot(), out);
                }
                Constants.commit(out, index);
            }
            commons[row] = common;
        }
        scales.addAll(Arrays.asList(commons));
        return new NumberMatrix(algebra, out.finish(), height, width);
    }

    static NumberMatrix identity(Algebra algebra, int order) {
        TermWriter out = Constants.writer(algebra, order);
        Terms one = algebra.one();
        for (long i = order - 1L; i >= 0; i--) {
            one.domain.copy(one.at(0), out);
            Constants.commit(out, i * order + i);
        }
        return new NumberMatrix(algebra, out.finish(), order, order);
    }

    /** Returns the terms of a row's first elements, packed. */
    static <E> Terms packed(Field<E> field, Row<E> row, int count) {
        return Flat.terms(Poly.over(field, row, count), new long[] {1}, Constants.PACKING);
    }

    Work work() {
        return algebra.work();
    }

    boolean isOverIntegers() {
        return terms.domain instanceof Integers;
    }

    /** Returns the image in a field, in the current frame. */
    <E> Rows<E> in(Field<E> field) {
        Rows<E> rows = new Rows<>(field, height, width);
        new Flat(terms, new long[] {1}).writeTo(field, rows.all);
        return rows;
    }

    /** Returns this with the columns of another after its own. */
    NumberMatrix beside(NumberMatrix right) {
        int both = width + right.width;
        TermWriter out = Constants.writer(algebra, (long) terms.count() + right.terms.count());
        for (int row = height - 1, own = 0, other = 0; row >= 0; row--) {
            other = right.appendRow(other, row, (long) row * both + width, out);
            own = appendRow(own, row, (long) row * both, out);
        }
        return new NumberMatrix(algebra, out.finish(), height, both);
    }

    /** Returns the bits of the largest integer. */
    long bits() {
        return Norms.of(work(), terms).bits();
    }

    /** Bounds the bits of every minor, by Hadamard's inequality on the rows or the columns. With an excess of 1 it bounds their sums too. */
    double minorBits(double excess) {
        long shift = Math.max(0, bits() - Double.MAX_EXPONENT / 4);
        double[] rows = new double[height];
        double[] columns = new double[width];
        for (int i = 0; i < terms.count(); i++, work().tick(4)) {
            long head = terms.at(i);
            int length = Heads.length(head);
            double top = Heads.unsigned(Heads.limb(head, length - 1)) + (length > 1 ? 1 : 0);
            // Beside far longer integers, a short one counts as 1.
            double size = Math.max(1, Math.scalb(top, (int) Math.max(Double.MIN_EXPONENT, 64L * (length - 1) - shift)));
            int index = Constants.index(terms, i);
            rows[index / width] += size * size;
            columns[index % width] += size * size;
        }
        return Math.min(largestNorms(rows, shift, excess), largestNorms(columns, shift, excess)) + 1;
    }

    private double largestNorms(double[] squares, long shift, double excess) {
        Arrays.sort(squares);
        double bits = 0;
        for (int i = squares.length - Math.min(height, width); i < squares.length; i++) {
            bits += squares[i] == 0 ? 0 : (double) shift + Math.log(excess + Math.sqrt(squares[i])) / Math.log(2);
        }
        return bits;
    }

    /** Appends a row's terms, which start at one of them, at another index; and returns the term after them. */
    private int appendRow(int first, int row, long place, TermWriter out) {
        int term = first;
        for (; term < terms.count() && Constants.index(terms, term) >= row * width; term++) {
            terms.domain.copy(terms.at(term), out);
            Constants.commit(out, place + Constants.index(terms, term) - (long) row * width);
            work().tick(4L + terms.domain.limbs(terms.at(term)));
        }
        return term;
    }
}

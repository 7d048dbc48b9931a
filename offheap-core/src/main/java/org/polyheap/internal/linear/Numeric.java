package org.polyheap.internal.linear;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.internal.algebra.RingSums;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.field.Rows;
import org.polyheap.internal.field.WordField;
import org.polyheap.internal.modular.Prime;
import org.polyheap.internal.modular.Remaindering;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.ratio.Constants;
import org.polyheap.internal.ratio.Ratio;
import org.polyheap.internal.ratio.Ratios;
import org.polyheap.internal.work.Work;

/**
 * Linear algebra on matrices of numbers, on dense rows: in the field itself, or over Z and Q modulo primes. Each method returns null
 * unless the entries are numbers and this is the better way for them.
 */
record Numeric(Ratios ratios) {
    /** Elimination on the entries themselves takes about this many nanoseconds for each that it changes. */
    private static final double UPDATE = 4000;

    /** A matrix with fewer than one such part of its entries may be better taken as sparse. */
    private static final int SPARSE_PART = 16;

    /** Reducing long integers by one prime after another loses to GMP's products beyond this many bits times the cube of the order. */
    private static final double BITS_PER_PRODUCT = 100;

    /** Lifting costs about as much as an elimination modulo this many primes. */
    private static final int LIFTED_FROM_PRIMES = 24;

    /** A product of two entries by themselves takes about this many nanoseconds. */
    private static final double PRODUCT = 40;

    @Nullable
    Ratio determinant(List<Ratio> entries, int order) {
        List<BigInteger> scales = new ArrayList<>();
        NumberMatrix matrix = forElimination(entries, order, scales);
        if (matrix == null) {
            return null;
        }
        Terms packed = matrix.isOverIntegers()
                ? integerDeterminant(matrix)
                : determinant(matrix, Field.of(work(), matrix.terms().domain), null);
        BigInteger scale = BigInteger.ONE;
        for (BigInteger each : scales) {
            scale = Numbers.multiply(work(), scale, each);
        }
        return new Constants(ratios.algebra, packed, scale, 1).getFirst();
    }

    @Nullable
    Ratio characteristicPolynomial(List<Ratio> entries, int order, int variable) {
        List<BigInteger> scales = new ArrayList<>();
        NumberMatrix byRows = forElimination(entries, order, scales);
        BigInteger common = BigInteger.ONE;
        int longest = 0;
        for (BigInteger scale : scales) {
            common = Numbers.lcm(work(), common, scale);
            longest = Math.max(longest, scale.bitLength());
        }
        // Rows whose denominators have little in common are better cleared one by one.
        if (byRows == null || common.bitLength() > 4L * longest + Long.SIZE) {
            return null;
        }
        NumberMatrix matrix = longest == 1
                ? byRows
                : new NumberMatrix(
                        ratios.algebra,
                        NumberMatrix.cleared(ratios.algebra, entries, entries.size(), new ArrayList<>())
                                .terms(),
                        order,
                        order);
        Terms packed = fromImages(
                matrix,
                matrix.isOverIntegers() ? matrix.minorBits(1) : 0,
                field -> characteristicPolynomial(matrix, field));
        // With A = M / c, the coefficient of the power k is that for M, times c^k / c^n.
        List<Terms> terms = new ArrayList<>();
        long[] exponents = new long[ratios.algebra.space().variables()];
        for (int i = 0; i < packed.count(); i++) {
            exponents[variable] = Constants.index(packed, i);
            terms.add(ratios.algebra.term(
                    Numbers.multiply(
                            work(),
                            (BigInteger) packed.domain.value(packed.at(i)),
                            Numbers.pow(work(), common, exponents[variable])),
                    exponents));
        }
        return ratios.reduce(
                new Ratio(new RingSums(ratios.algebra).sum(terms), Numbers.pow(work(), common, order), List.of()));
    }

    @Nullable
    Integer rank(List<Ratio> entries, int width) {
        NumberMatrix matrix = forElimination(entries, width, new ArrayList<>());
        if (matrix == null) {
            return null;
        }
        try (var _ = work().frame()) {
            Field<?> field = matrix.isOverIntegers()
                    ? new WordField(work(), Prime.get(0))
                    : Field.of(work(), matrix.terms().domain);
            int rank = new RowReduction<>(matrix.in(field)).rank();
            return !matrix.isOverIntegers() || rank == Math.min(matrix.height(), width)
                    ? rank
                    : NumberEchelon.of(matrix).pivots().length;
        }
    }

    @Nullable
    NumberEchelon echelon(List<Ratio> entries, int width) {
        NumberMatrix matrix = forElimination(entries, width, new ArrayList<>());
        return matrix == null ? null : NumberEchelon.of(matrix);
    }

    /** Returns the entries of the form, with its pivots and its rows of zeros. */
    List<Ratio> whole(NumberEchelon form, int height, int width) {
        int[] pivots = form.pivots();
        int[] free = NumberEchelon.freeColumns(pivots, width);
        Terms rest = form.rest();
        Terms lead = ratios.algebra.constant(form.denominator());
        TermWriter out = Constants.writer(ratios.algebra, (long) rest.count() + pivots.length);
        for (int row = pivots.length - 1, term = 0; row >= 0; row--) {
            for (; term < rest.count() && Constants.index(rest, term) >= row * free.length; term++) {
                rest.domain.copy(rest.at(term), out);
                Constants.commit(out, (long) row * width + free[Constants.index(rest, term) % free.length]);
                work().tick(4L + rest.domain.limbs(rest.at(term)));
            }
            lead.domain.copy(lead.at(0), out);
            Constants.commit(out, (long) row * width + pivots[row]);
        }
        return new Constants(ratios.algebra, out.finish(), form.denominator(), height * width);
    }

    /** Returns one vector for each column without a pivot, which has 1 there. */
    List<List<Ratio>> nullSpace(NumberEchelon form, int width) {
        int[] free = NumberEchelon.freeColumns(form.pivots(), width);
        Terms rest = form.rest();
        Terms lead = ratios.algebra.constant(form.denominator());
        List<TermWriter> vectors = new ArrayList<>();
        // A pivot's row has entries only in later columns, so a vector's own entry is its last.
        for (int column : free) {
            TermWriter out = Constants.writer(ratios.algebra, 1);
            lead.domain.copy(lead.at(0), out);
            Constants.commit(out, column);
            vectors.add(out);
            work().tick(64);
        }
        for (int term = 0; term < rest.count(); term++) {
            int index = Constants.index(rest, term);
            TermWriter out = vectors.get(index % free.length);
            rest.domain.negate(rest.at(term), out);
            Constants.commit(out, form.pivots()[index / free.length]);
            work().tick(4L + rest.domain.limbs(rest.at(term)));
        }
        return vectors.stream()
                .<List<Ratio>>map(out -> new Constants(ratios.algebra, out.finish(), form.denominator(), width))
                .toList();
    }

    /** Returns the entries of two matrices side by side, if both are packed whole numbers. */
    @Nullable
    List<Ratio> beside(List<Ratio> left, List<Ratio> right, int height) {
        if (!(left instanceof Constants a && a.isWhole() && right instanceof Constants b && b.isWhole())
                || (long) a.size() + b.size() > Constants.LONGEST) {
            return null;
        }
        NumberMatrix both = new NumberMatrix(ratios.algebra, a.terms, height, a.size() / height)
                .beside(new NumberMatrix(ratios.algebra, b.terms, height, b.size() / height));
        return new Constants(ratios.algebra, both.terms(), BigInteger.ONE, a.size() + b.size());
    }

    @Nullable
    List<Ratio> multiply(List<Ratio> left, List<Ratio> right, int inner) {
        int height = left.size() / inner;
        int width = right.size() / inner;
        if (work().algorithm() != Algorithm.AUTO
                || (long) height * width > Constants.LONGEST
                || !NumberMatrix.takes(left)
                || !NumberMatrix.takes(right)) {
            return null;
        }
        List<BigInteger> scales = new ArrayList<>();
        NumberMatrix a = common(left, inner, scales);
        NumberMatrix b = common(right, width, scales);
        if (a == null || b == null) {
            return null;
        }
        double bits = a.isOverIntegers() ? (double) a.bits() + (double) b.bits() + Fields.bits(inner) : 0;
        double products = (double) a.terms().count() * b.terms().count() / inner;
        if (bits > BITS_PER_PRODUCT * Math.min(inner, Math.min(height, width))
                || products * PRODUCT < denseCost(height, inner, width, bits)) {
            return null;
        }
        return new Constants(
                ratios.algebra,
                fromImages(a, bits, field -> product(a, b, field)),
                Numbers.multiply(work(), scales.get(0), scales.get(1)),
                height * width);
    }

    /** Returns numbers over one denominator, which it adds to a list; or null if that would be far longer than theirs. */
    private @Nullable NumberMatrix common(List<Ratio> entries, int width, List<BigInteger> scales) {
        BigInteger common = BigInteger.ONE;
        int longest = 0;
        for (int i = 0; !(entries instanceof Constants) && i < entries.size(); i++) {
            BigInteger scale = entries.get(i).scale();
            common = Numbers.lcm(work(), common, scale);
            longest = Math.max(longest, scale.bitLength());
            if (common.bitLength() > (long) longest * Math.max(width, entries.size() / width) + Long.SIZE) {
                return null;
            }
        }
        return new NumberMatrix(
                ratios.algebra,
                NumberMatrix.cleared(ratios.algebra, entries, entries.size(), scales)
                        .terms(),
                entries.size() / width,
                width);
    }

    private @Nullable NumberMatrix forElimination(List<Ratio> entries, int width, List<BigInteger> scales) {
        if (work().algorithm() != Algorithm.AUTO || !NumberMatrix.takes(entries)) {
            return null;
        }
        NumberMatrix matrix = NumberMatrix.cleared(ratios.algebra, entries, width, scales);
        double order = Math.min(matrix.height(), width);
        double bits = matrix.isOverIntegers() ? (double) matrix.bits() : 0;
        if (bits > BITS_PER_PRODUCT * order * order * order
                || 24.0
                                * entries.size()
                                * Math.ceilDiv(
                                        matrix.terms().domain.characteristic().bitLength() + 1, Long.SIZE)
                        > (double) work().budget().limit()) {
            return null;
        }
        if ((long) SPARSE_PART * matrix.terms().count() >= entries.size()) {
            return matrix;
        }
        double dense =
                denseCost(matrix.height(), (int) order / 3, width, matrix.isOverIntegers() ? matrix.minorBits(0) : 0);
        return UPDATE * bandUpdates(matrix) < dense ? null : matrix;
    }

    /** Bounds the entries that an elimination changes, by the band around the diagonal that holds them all; or the entries, if no row has more than two. */
    private static double bandUpdates(NumberMatrix matrix) {
        long below = 0;
        long above = 0;
        Terms terms = matrix.terms();
        boolean thin = true;
        for (int i = 0; i < terms.count(); i++, matrix.work().tick(2)) {
            int row = Constants.index(terms, i) / matrix.width();
            int column = Constants.index(terms, i) % matrix.width();
            below = Math.max(below, row - column);
            above = Math.max(above, column - row);
            thin &= i < 2 || Constants.index(terms, i - 2) / matrix.width() != row;
        }
        return terms.count() + (thin ? 0 : (double) below * (double) above * matrix.height());
    }

    private static double denseCost(int height, int inner, int width, double bits) {
        return (1 + bits / Prime.BITS) * height * width * (5 + 0.25 * inner);
    }

    /** The denominator of a random system's solution divides the determinant, and is mostly nearly all of it, so few primes find the rest. */
    private Terms integerDeterminant(NumberMatrix matrix) {
        BigInteger divisor = BigInteger.ONE;
        double bits = matrix.minorBits(0);
        try (var _ = work().frame()) {
            TermWriter out = Constants.writer(ratios.algebra, matrix.height());
            SplittableRandom random = new SplittableRandom(matrix.height());
            for (int i = matrix.height() - 1; i >= 0; i--) {
                Heads.write(random.nextLong(1, 100), out.slot(), out.limbs);
                Constants.commit(out, i);
            }
            boolean worthIt = bits > LIFTED_FROM_PRIMES * Prime.BITS
                    && (long) matrix.height() * (matrix.height() + 1) <= Constants.LONGEST;
            NumberMatrix system = worthIt
                    ? matrix.beside(new NumberMatrix(ratios.algebra, out.finish(), matrix.height(), 1))
                    : matrix;
            NumberEchelon solution = Dixon.suits(system) ? Dixon.solve(system) : null;
            divisor = solution == null ? divisor : solution.denominator();
        }
        long head = Scalar.of(work(), divisor).slot();
        Terms cofactor = Remaindering.upTo(work(), Math.max(0, bits - divisor.bitLength() + 1), prime -> {
            long residue = prime.modulus().reduceHead(head);
            return residue == 0 ? null : determinant(matrix, new WordField(work(), prime), residue);
        });
        return Scaling.multiply(work(), cofactor, divisor);
    }

    private Terms fromImages(NumberMatrix model, double bits, Function<Field<?>, Terms> image) {
        return model.isOverIntegers()
                ? Remaindering.upTo(work(), bits, prime -> image.apply(new WordField(work(), prime)))
                : image.apply(Field.of(work(), model.terms().domain));
    }

    private static <E> Terms determinant(NumberMatrix matrix, Field<E> field, @Nullable E divisor) {
        RowReduction<E> reduction = new RowReduction<>(matrix.in(field));
        Row<E> value = field.row(1);
        if (reduction.rank() == matrix.height()) {
            value.set(
                    0, divisor == null ? reduction.minor() : field.multiply(reduction.minor(), field.inverse(divisor)));
        }
        return NumberMatrix.packed(field, value, 1);
    }

    private static <E> Terms characteristicPolynomial(NumberMatrix matrix, Field<E> field) {
        return NumberMatrix.packed(
                field, Krylov.characteristicPolynomial(matrix.in(field)).coefficients, matrix.height() + 1);
    }

    private static <E> Terms product(NumberMatrix a, NumberMatrix b, Field<E> field) {
        Rows<E> product = new Rows<>(field, a.height(), b.width());
        product.addProduct(0, a.in(field), b.in(field), 0, 0);
        return NumberMatrix.packed(field, product.all, a.height() * b.width());
    }

    private Work work() {
        return ratios.algebra.work();
    }
}

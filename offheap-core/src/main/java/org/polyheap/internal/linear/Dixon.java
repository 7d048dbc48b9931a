package org.polyheap.internal.linear;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.array.Content;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.coefficient.Numbers;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.field.Rows;
import org.polyheap.internal.field.WordField;
import org.polyheap.internal.memory.HeapCharge;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.modular.Prime;
import org.polyheap.internal.modular.Reconstruction;
import org.polyheap.internal.modular.Residues;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.ratio.Constants;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * Solves A X = B over Z for a few right sides, by lifting (Dixon, "Exact solution of linear equations using p-adic expansions").
 * A is inverted modulo one prime p. Each digit of X is then that inverse times a residual R, and the next residual is (R - A x) / p.
 * A residual stays as short as the entries, so it is kept modulo a few other primes.
 */
final class Dixon {
    /** Below this order, an elimination for each prime costs no more. */
    private static final int LEAST_ORDER = 32;

    /** A step takes about this many times the products of an elimination for each right side, over the order. */
    private static final int ORDER_PER_SIDE = 16;

    private static final int MOST_HELPERS = 16;

    private final Work work;
    private final int order;
    private final int sides;
    private final WordField field;
    private final Rows<Long> inverse;

    /** Bounds the bits of a residual, and those of a row's sum in A. */
    private final long residualBits;

    private final List<Prime> helpers;

    /** Modulo each helper: the system's negated columns as rows, and the residuals. */
    private final List<Rows<Long>> columns = new ArrayList<>();

    private final List<Row<Long>> residuals = new ArrayList<>();

    private final List<Row<Long>> digits = new ArrayList<>();

    private Dixon(NumberMatrix system, WordField field, Rows<Long> inverse) {
        this.work = system.work();
        this.order = system.height();
        this.sides = system.width() - order;
        this.field = field;
        this.inverse = inverse;
        this.residualBits = residualBits(system);
        int count = helpers(system);
        this.helpers = Prime.first(count + 1).subList(1, count + 1);
        for (Prime helper : helpers) {
            WordField own = new WordField(work, helper);
            Rows<Long> transposed = transposed(system, own, system.width(), 0);
            transposed.all.scale(0, order * order, own.negate(1L));
            columns.add(transposed);
            residuals.add(transposed.row(order));
        }
    }

    /** Returns whether a matrix is a square one with a few more columns, and has short entries. */
    static boolean suits(NumberMatrix system) {
        int order = system.height();
        long sides = (long) system.width() - order;
        return order >= LEAST_ORDER
                && sides > 0
                && helpers(system) <= MOST_HELPERS
                && sides * ORDER_PER_SIDE * (1 + helpers(system)) <= 2L * order;
    }

    /** Returns the form in lowest terms, or null if the square part is singular modulo the prime or the digits mislead. */
    static @Nullable NumberEchelon solve(NumberMatrix system) {
        Work work = system.work();
        try (Owner.Frame frame = work.frame()) {
            WordField field = new WordField(work, Prime.get(0));
            Rows<Long> inverse = transposedInverse(system, field);
            if (inverse == null) {
                return null;
            }
            Dixon dixon = new Dixon(system, field, inverse);
            double enough = (2 * system.minorBits(0) + (double) dixon.margin() + 2) / Prime.BITS + 1;
            // A solution may be far shorter than its bound, which early tries find at little cost.
            for (double steps = 2;
                    steps < 2 * enough;
                    steps = steps >= enough ? 1.25 * steps : 8 * steps > enough ? enough : 2 * steps) {
                while (dixon.digits.size() < steps) {
                    work.progress(dixon.digits.size() / enough);
                    dixon.step();
                }
                NumberEchelon solution = dixon.reconstruct(system.algebra());
                if (solution != null) {
                    frame.keep(solution.rest());
                    return solution;
                }
            }
            return null;
        }
    }

    private static long residualBits(NumberMatrix system) {
        return system.bits() + Fields.bits(system.height()) + 1;
    }

    private static int helpers(NumberMatrix system) {
        return (int) Math.ceil((residualBits(system) + 2.0) / Prime.BITS);
    }

    /** Returns the first columns as rows, each with some zeros after it. */
    private static Rows<Long> transposed(NumberMatrix system, WordField field, int count, int zeros) {
        Rows<Long> result = new Rows<>(field, count, (long) system.height() + zeros);
        try (var _ = field.work().frame()) {
            Rows<Long> image = system.in(field);
            for (int j = 0; j < count; j++, field.work().tick(system.height())) {
                for (long i = 0; i < system.height(); i++) {
                    Mem.putLong(
                            result.all.base + 8 * ((long) j * result.width + i),
                            Mem.getLong(image.all.base + 8 * (i * image.width + j)));
                }
            }
        }
        return result;
    }

    private static @Nullable Rows<Long> transposedInverse(NumberMatrix system, WordField field) {
        int order = system.height();
        Rows<Long> inverse = new Rows<>(field, order, order);
        try (var _ = field.work().frame()) {
            Rows<Long> both = transposed(system, field, order, order);
            for (int i = 0; i < order; i++) {
                both.row(i).set(order + i, 1L);
            }
            RowReduction<Long> reduction = new RowReduction<>(both);
            for (int k = 0; k < order; k++) {
                if (reduction.column(k) >= order) {
                    return null;
                }
                inverse.row(reduction.column(k)).copy(0, both.row(k), order, order);
            }
        }
        return inverse;
    }

    /** Returns the bits by which a solution's integers must be shorter than the modulus. */
    private long margin() {
        return residualBits + Reconstruction.SLACK_BITS;
    }

    private void step() {
        int count = order * sides;
        Row<Long> digit = field.row(count);
        try (var _ = work.frame()) {
            Row<Long> residual = residualModuloPrime(count);
            for (int side = 0; side < count; side += order) {
                digit.from(side).addCombination(order, residual.from(side), 1, inverse.all, order, order);
            }
            for (int h = 0; h < helpers.size(); h++) {
                Modulus modulus = helpers.get(h).modulus();
                Residues.reduce(work, residual.base, digit.base, 1, 1, 1, count, modulus);
                for (int side = 0; side < count; side += order) {
                    residuals
                            .get(h)
                            .from(side)
                            .addCombination(order, residual.from(side), 1, columns.get(h).all, order, order);
                }
                residuals.get(h).scale(0, count, helpers.get(h).inverseOf(Prime.get(0)));
            }
        }
        digits.add(digit);
    }

    /** Remaindering gives numbers that are not negative, so an offset is added before it and taken off after. */
    private Row<Long> residualModuloPrime(int count) {
        Row<Long> ones = field.row(count);
        ones.setPowers(count, 1L);
        Rows<Long> shifted = new Rows<>(field, helpers.size(), count);
        long[] scales = new long[helpers.size()];
        for (int h = 0; h < helpers.size(); h++) {
            Modulus modulus = helpers.get(h).modulus();
            scales[h] = 1;
            Residues.combine(
                    work,
                    shifted.row(h).base,
                    residuals.get(h).base,
                    ones.base,
                    count,
                    1,
                    modulus.pow(2, residualBits),
                    modulus);
        }
        Row<Long> residual = field.row(count);
        field.embedding(helpers).gather(residual, count, shifted.all.base, count, scales);
        residual.addMultiple(0, ones, 0, count, field.negate(field.pow(2L, residualBits)));
        return residual;
    }

    /**
     * Returns the solution, or null if the digits are too few. Short integers Y and d with Y = d X modulo the power of p have
     * A Y = d B modulo it, and so exactly, as neither side reaches half of it.
     */
    private @Nullable NumberEchelon reconstruct(Algebra algebra) {
        Map<Integer, BigInteger> powers = new HashMap<>();
        BigInteger modulus = power(digits.size(), powers);
        long most = modulus.bitLength() - margin();
        BigInteger denominator = BigInteger.ONE;
        BigInteger[] numerators = new BigInteger[order * sides];
        try (var _ = work.frame()) {
            work.heap((long) numerators.length * (modulus.bitLength() / Byte.SIZE + HeapCharge.PER_ENTRY));
            for (int i = 0; i < numerators.length; i++) {
                numerators[i] = nearest(
                        Numbers.multiply(
                                work, denominator, value(i % sides * order + i / sides, 0, digits.size(), powers)),
                        modulus);
                if (numerators[i].bitLength() > most) {
                    BigInteger more = Reconstruction.denominator(work, numerators[i].mod(modulus), modulus);
                    if (more == null || more.bitLength() + denominator.bitLength() > most) {
                        return null;
                    }
                    denominator = Numbers.multiply(work, denominator, more);
                    for (int j = 0; j <= i; j++) {
                        numerators[j] = nearest(Numbers.multiply(work, numerators[j], more), modulus);
                        if (numerators[j].bitLength() > most) {
                            return null;
                        }
                    }
                }
            }
        }
        TermWriter out = Constants.writer(algebra, numerators.length);
        for (int i = numerators.length - 1; i >= 0; i--) {
            if (numerators[i].signum() != 0) {
                Heads.write(numerators[i], out.slot(), out.limbs);
                Constants.commit(out, i);
            }
        }
        Terms all = out.finish();
        long common = Content.of(work, all, Scalar.of(work, denominator).slot());
        return new NumberEchelon(
                IntStream.range(0, order).toArray(),
                Content.remove(work, all, common),
                Numbers.divide(work, denominator, Heads.read(common)));
    }

    private BigInteger value(int index, int from, int to, Map<Integer, BigInteger> powers) {
        if (to - from == 1) {
            work.tick(8);
            return BigInteger.valueOf(digits.get(from).get(index));
        }
        int middle = (from + to) >>> 1;
        return Numbers.multiply(work, value(index, middle, to, powers), power(middle - from, powers))
                .add(value(index, from, middle, powers));
    }

    private BigInteger power(int exponent, Map<Integer, BigInteger> powers) {
        return powers.computeIfAbsent(exponent, _ -> Numbers.pow(work, field.size(), exponent));
    }

    private BigInteger nearest(BigInteger value, BigInteger modulus) {
        BigInteger size = value.abs();
        BigInteger rest = size.subtract(
                Numbers.multiply(work, modulus, Numbers.floor(work, size.add(modulus.shiftRight(1)), modulus)));
        return value.signum() < 0 ? rest.negate() : rest;
    }
}

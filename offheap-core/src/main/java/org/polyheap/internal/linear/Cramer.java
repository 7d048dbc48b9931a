package org.polyheap.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Conversion;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Remapping;
import org.polyheap.internal.array.TermCollector;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.field.Rows;
import org.polyheap.internal.field.WordField;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.modular.Prime;
import org.polyheap.internal.modular.Remaindering;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Choice;
import org.polyheap.internal.work.Work;

/**
 * The determinant of a square matrix, and its products with the solutions for any further columns, by evaluation and
 * interpolation modulo primes. One elimination runs on many points side by side, and touches only entries that are not zero.
 * Residues are taken as integers, as a small field has too few points.
 */
final class Cramer {
    /** The points that are eliminated side by side. */
    private static final int BLOCK = 256;

    private static final int MAX_DEGREE = 2048;
    private static final double MAX_POINTS = 1 << 26;

    /** A singular matrix, which has no pivots, is told from an unlucky grid after so many. */
    private static final int TRIES = 3;

    private final Square square;
    private final Work work;
    private final int order;
    private final int extra;
    private final Table<Terms> integers;
    private final Packing packing;
    private final SplittableRandom random = new SplittableRandom(0x6372616d);
    private final List<Table.Place> pivots = new ArrayList<>();
    private boolean singular;

    private Cramer(Square square) {
        this.square = square;
        this.work = square.algebra().work();
        this.order = square.order();
        this.extra = square.matrix().width() - order;
        this.integers = square.matrix().copy();
        integers.rows()
                .forEach(row -> row.replaceAll(
                        (_, entry) -> entry.domain instanceof Integers ? entry : Conversion.symmetric(work, entry)));
        this.packing = Packing.fitting(
                MonomialOrder.LEX,
                LongStream.concat(
                                LongStream.of((long) order * extra),
                                Arrays.stream(square.sizes().degrees).mapToLong(degree -> (long) degree))
                        .toArray());
    }

    /** Returns the rough nanoseconds, or infinity if the grid would be too large. */
    static double cost(Square square, long[] updates) {
        Sizes sizes = square.sizes();
        double results = 1 + (double) square.order() * (square.matrix().width() - square.order());
        double primes = Math.ceil((sizes.bits + 2) / Prime.BITS);
        double steps = (double) LongStream.of(updates).sum();
        double bytes = 8
                * (sizes.box() * results * (1 + 2 * primes)
                        + BLOCK
                                * Math.min(
                                        (double) square.order()
                                                * square.matrix().width(),
                                        (double) sizes.entries + steps));
        if (sizes.box() * results > MAX_POINTS
                || Arrays.stream(sizes.degrees).anyMatch(degree -> degree > MAX_DEGREE)
                || bytes > (double) square.algebra().work().budget().limit() / 4) {
            return Double.POSITIVE_INFINITY;
        }
        double calls =
                (double) sizes.terms + steps + 8.0 * square.order() + results * Math.sqrt(square.order() + steps);
        double axes = Arrays.stream(sizes.degrees).sum();
        return primes
                * (10_000
                        + (0.4 * sizes.box() + 60 * Math.ceil(sizes.box() / BLOCK)) * calls
                        + results * sizes.box() * (30 + 0.1 * axes));
    }

    static void offer(Square square, Choice<Terms> choice) {
        double cost = cost(square, square.updates());
        if (Double.isFinite(cost)) {
            choice.offer(Algorithm.INTERPOLATION, cost, () -> {
                List<Terms> results = solve(square);
                return results == null ? null : results.getFirst();
            });
        }
    }

    /** Returns the determinant, and then its products with the solutions row by row; or null if the matrix seems singular. */
    static @Nullable List<Terms> solve(Square square) {
        Algebra algebra = square.algebra();
        Work work = algebra.work();
        try (Owner.Frame frame = work.frame()) {
            Cramer cramer = new Cramer(square);
            Terms all = Remaindering.upTo(work, square.sizes().bits, cramer::image);
            if (cramer.singular) {
                return null;
            }
            int[] back = IntStream.rangeClosed(1, algebra.space().variables()).toArray();
            List<Terms> results = new ArrayList<>();
            for (int index = 0; index <= cramer.order * cramer.extra; index++) {
                Terms slice = all.slice(work, Degrees.search(all, 0, 0, index), Degrees.search(all, 0, 0, index - 1L));
                results.add(Conversion.coefficients(
                        algebra,
                        Remapping.variables(work, slice, algebra.space().order(), back)));
            }
            return frame.keepAll(results);
        }
    }

    private Terms image(Prime prime) {
        WordField field = new WordField(work, prime);
        TermCollector out = new TermCollector(work, field.residues(), packing, 0);
        for (int tries = 0; !singular; singular = ++tries == TRIES) {
            try (Owner.Frame frame = work.frame()) {
                Box box = new Box(field, square.sizes().degrees, random);
                Rows<Long> values = new Rows<>(field, 1L + (long) order * extra, box.size);
                Evaluation evaluation = new Evaluation(field, box);
                boolean lucky = true;
                for (int from = 0; from < box.size && lucky; from += BLOCK) {
                    try (var _ = work.frame()) {
                        lucky = eliminate(
                                field,
                                evaluation.at(from, Math.min(BLOCK, box.size - from)),
                                values,
                                from,
                                Math.min(BLOCK, box.size - from));
                    }
                }
                if (lucky) {
                    for (int index = values.height - 1; index >= 0; index--) {
                        box.interpolate(values.row(index), index, square.sizes().degrees.length, out);
                    }
                    return frame.keep(out.finish());
                }
                pivots.clear();
            }
        }
        return out.finish();
    }

    /** The entries' coefficients modulo one prime, and the monomials that they share. */
    private final class Evaluation {
        private final WordField field;
        private final Box box;
        private final List<long[]> monomials = new ArrayList<>();
        private final int[] indices = new int[Math.toIntExact(square.sizes().terms)];
        private final Row<Long> coefficients;

        Evaluation(WordField field, Box box) {
            this.field = field;
            this.box = box;
            this.coefficients = field.row(indices.length);
            Map<List<Long>, Integer> known = new HashMap<>();
            int term = 0;
            for (Map<Integer, Terms> row : integers.rows()) {
                for (Terms entry : row.values()) {
                    coefficients.from(term).setImages(entry);
                    for (int i = 0; i < entry.count(); i++, work.tick(32)) {
                        long[] exponents = entry.exponents(i);
                        indices[term++] = known.computeIfAbsent(
                                Arrays.stream(exponents).boxed().toList(),
                                _ -> monomials.add(exponents) ? monomials.size() - 1 : -1);
                    }
                }
            }
        }

        Table<Row<Long>> at(int from, int count) {
            Rows<Long> powers = new Rows<>(field, monomials.size(), count);
            for (int m = 0; m < powers.height; m++) {
                box.setMonomial(powers.row(m), monomials.get(m), from, count);
            }
            Rows<Long> cells = new Rows<>(field, square.sizes().entries, count);
            List<NavigableMap<Integer, Row<Long>>> rows = new ArrayList<>();
            int term = 0;
            int cell = 0;
            for (Map<Integer, Terms> row : integers.rows()) {
                rows.add(new TreeMap<>());
                for (Map.Entry<Integer, Terms> entry : row.entrySet()) {
                    Row<Long> values = cells.row(cell++);
                    rows.getLast().put(entry.getKey(), values);
                    for (int i = 0; i < entry.getValue().count(); i++, term++) {
                        values.addMultiple(0, powers.all, indices[term] * count, count, coefficients.get(term));
                    }
                }
            }
            return new Table<>(rows, integers.width());
        }
    }

    /** Writes the results at a range of points, or returns false if a pivot vanishes at one. The first range chooses the pivots. */
    private boolean eliminate(WordField field, Table<Row<Long>> table, Rows<Long> results, int from, int count) {
        Row<Long> determinant = results.row(0).from(from);
        determinant.setPowers(count, 1L);
        Set<Integer> open = IntStream.range(0, order).boxed().collect(Collectors.toCollection(TreeSet::new));
        for (int step = 0; step < order; step++) {
            if (step == pivots.size()) {
                Table.Place chosen =
                        table.pivot(work, open, 0, order, values -> values.isZero(0) ? Double.POSITIVE_INFINITY : 1);
                if (chosen == null) {
                    return false;
                }
                pivots.add(chosen);
            }
            Table.Place pivot = pivots.get(step);
            open.remove(pivot.row());
            Map<Integer, Row<Long>> source = table.rows().get(pivot.row());
            Row<Long> lead = Objects.requireNonNull(source.remove(pivot.column()));
            determinant.setProducts(determinant, count, lead, 0);
            if (!lead.invert(count)) {
                return false;
            }
            lead.scale(0, count, field.negate(1L));
            source.values().forEach(entry -> entry.setProducts(entry, count, lead, 0));
            for (int index : open) {
                Map<Integer, Row<Long>> row = table.rows().get(index);
                Row<Long> factor = row.remove(pivot.column());
                if (factor != null) {
                    source.forEach((column, entry) -> row.computeIfAbsent(column, _ -> field.row(count))
                            .addPointwise(count, factor, 0, entry, 0, 1));
                }
            }
        }
        determinant.scale(0, count, Table.sign(pivots) > 0 ? 1L : field.negate(1L));
        substituteBack(field, table, results, from, count);
        return true;
    }

    /** Each pivot's row has been divided by the negated pivot, so its unknown is the sum of the row's products, with -1 for the right side. */
    private void substituteBack(WordField field, Table<Row<Long>> table, Rows<Long> results, int from, int count) {
        Row<Long> negated = field.row(count);
        negated.addMultiple(0, results.all, from, count, field.negate(1L));
        for (int side = 0; side < extra; side++) {
            for (Table.Place pivot : pivots.reversed()) {
                Row<Long> unknown =
                        results.row(1 + pivot.column() * extra + side).from(from);
                for (Map.Entry<Integer, Row<Long>> entry :
                        table.rows().get(pivot.row()).headMap(order).entrySet()) {
                    unknown.addPointwise(
                            count,
                            entry.getValue(),
                            0,
                            results.row(1 + entry.getKey() * extra + side).from(from),
                            0,
                            1);
                }
                Row<Long> given = table.rows().get(pivot.row()).get(order + side);
                if (given != null) {
                    unknown.addPointwise(count, given, 0, negated, 0, 1);
                }
            }
        }
    }
}

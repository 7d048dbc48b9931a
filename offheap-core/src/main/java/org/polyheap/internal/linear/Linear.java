package org.polyheap.internal.linear;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.SizeLimitException;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.RingSums;
import org.polyheap.internal.array.Repacking;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.memory.HeapCharge;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.ratio.Constants;
import org.polyheap.internal.ratio.Ratio;
import org.polyheap.internal.ratio.Ratios;
import org.polyheap.internal.work.Choice;
import org.polyheap.internal.work.Method;
import org.polyheap.internal.work.Work;

/** Linear algebra on matrices of quotients, whose entries are given and returned row by row. */
public record Linear(Ratios ratios) {
    private static final List<Method<Square, Terms>> DETERMINANTS =
            List.of(Cramer::offer, Bareiss::offer, Minors::offer);

    /** Elimination on quotients takes about this multiple of the time that it takes on polynomials. */
    private static final double QUOTIENT_COST = 2;

    /** The costs go by bounds on the minors, and those of a matrix with structure are far smaller. So the methods race. */
    private static final int ODDS = 6;

    private static final long MOST_ENTRIES = 1 << 30;

    /** Charges the current frame for the entries of a matrix that is about to be made, or refuses its size. */
    public void admit(long rows, long columns) {
        if (rows * columns > MOST_ENTRIES) {
            throw new SizeLimitException(
                    "a matrix of " + rows + " by " + columns + " has more than " + MOST_ENTRIES + " entries");
        }
        ratios.algebra.work().heap(HeapCharge.PER_ENTRY * rows * columns);
    }

    public List<Ratio> multiply(List<Ratio> left, List<Ratio> right, int inner) {
        List<Ratio> numbers = numeric().multiply(left, right, inner);
        return numbers != null ? numbers : multiplyEntries(left, unpacked(right), inner);
    }

    private List<Ratio> multiplyEntries(List<Ratio> left, List<Ratio> right, int inner) {
        int width = right.size() / inner;
        Work work = ratios.algebra.work();
        admit(left.size() / inner, width);
        Table<Ratio> a = table(left, inner);
        Ratio zero = Ratio.of(ratios.algebra.zero());
        List<Ratio> product = new ArrayList<>(a.height() * width);
        List<Ratio> x = new ArrayList<>();
        List<Ratio> y = new ArrayList<>();
        for (Map<Integer, Ratio> row : a.rows()) {
            work.progress((double) product.size() / width / a.height());
            for (int column = 0; column < width; column++) {
                x.clear();
                y.clear();
                for (Map.Entry<Integer, Ratio> entry : row.entrySet()) {
                    Ratio factor = right.get(entry.getKey() * width + column);
                    if (!factor.isZero()) {
                        x.add(entry.getValue());
                        y.add(factor);
                    }
                }
                work.tick(4 + 4L * row.size());
                product.add(x.isEmpty() ? zero : inner(x, y));
            }
        }
        return product;
    }

    private Ratio inner(List<Ratio> x, List<Ratio> y) {
        try (Owner.Frame frame = ratios.algebra.work().frame()) {
            Ratio sum = Stream.concat(x.stream(), y.stream()).allMatch(Ratio::isWhole)
                    ? Ratio.of(new RingSums(ratios.algebra)
                            .sumOfProducts(
                                    x.stream().map(Ratio::numerator).toList(),
                                    y.stream().map(Ratio::numerator).toList()))
                    : ratios.sum(IntStream.range(0, x.size())
                            .mapToObj(k -> ratios.multiply(x.get(k), y.get(k)))
                            .toList());
            return sum.keep(frame);
        }
    }

    public Ratio determinant(List<Ratio> entries, int order) {
        Ratio number = numeric().determinant(entries, order);
        if (number != null) {
            return number;
        }
        Table<Ratio> matrix = table(entries, order);
        DiagonalBlocks blocks = DiagonalBlocks.of(ratios.algebra.work(), matrix);
        if (blocks == null || blocks.columns().size() == 1) {
            return blocks == null ? Ratio.of(ratios.algebra.zero()) : determinant(matrix);
        }
        List<Ratio> factors = new ArrayList<>();
        for (int[] columns : blocks.columns()) {
            Table<Ratio> block = block(matrix, blocks, columns, columns.length);
            factors.add(
                    columns.length == 1 ? block.rows().getFirst().firstEntry().getValue() : determinant(block));
        }
        Ratio product = product(factors);
        return blocks.sign() > 0 ? product : ratios.negate(product);
    }

    /** Returns the determinant of a variable times the identity, less a matrix that does not hold it. */
    public Ratio characteristicPolynomial(List<Ratio> entries, int order, int variable) {
        Ratio numbers = numeric().characteristicPolynomial(entries, order, variable);
        if (numbers != null) {
            return numbers;
        }
        Ratio unknown = Ratio.of(ratios.algebra.power(variable, 1));
        List<Ratio> all = unpacked(entries);
        return determinant(
                IntStream.range(0, all.size())
                        .mapToObj(i ->
                                i % (order + 1) == 0 ? ratios.subtract(unknown, all.get(i)) : ratios.negate(all.get(i)))
                        .toList(),
                order);
    }

    /** Returns a diagonal block, in a table of some width. */
    private static Table<Ratio> block(Table<Ratio> matrix, DiagonalBlocks blocks, int[] columns, int width) {
        List<NavigableMap<Integer, Ratio>> rows = new ArrayList<>();
        for (int own : columns) {
            NavigableMap<Integer, Ratio> row = new TreeMap<>();
            matrix.rows().get(blocks.rowOf()[own]).forEach((column, entry) -> {
                int place = Arrays.binarySearch(columns, column);
                if (place >= 0) {
                    row.put(place, entry);
                }
            });
            rows.add(row);
        }
        return new Table<>(rows, width);
    }

    private Ratio product(List<Ratio> factors) {
        if (factors.stream().allMatch(Ratio::isWhole)) {
            return Ratio.of(ratios.algebra.product(
                    factors.stream().map(Ratio::numerator).toList()));
        }
        int half = factors.size() / 2;
        return half == 0
                ? factors.getFirst()
                : ratios.multiply(product(factors.subList(0, half)), product(factors.subList(half, factors.size())));
    }

    private Ratio determinant(Table<Ratio> matrix) {
        List<Ratio> scales = new ArrayList<>();
        Square square = cleared(matrix, scales);
        Terms determinant = Choice.race(
                ratios.algebra.work(),
                square::in,
                DETERMINANTS,
                ODDS,
                terms -> Repacking.copy(ratios.algebra.work(), terms));
        return ratios.multiply(
                Ratio.of(determinant), scales.stream().reduce(ratios::multiply).orElseThrow());
    }

    /** Returns the matrix with each row times its common denominator, and adds the reciprocals of those to a list. */
    private Square cleared(Table<Ratio> matrix, List<Ratio> scales) {
        List<NavigableMap<Integer, Terms>> rows = new ArrayList<>();
        for (NavigableMap<Integer, Ratio> row : matrix.rows()) {
            Ratio common = ratios.commonDenominator(List.copyOf(row.values()));
            scales.add(common);
            rows.add(new TreeMap<>());
            ratios.algebra.work().tick(8L + 8L * row.size());
            row.forEach((column, entry) ->
                    rows.getLast().put(column, (common.isWhole() ? entry : ratios.divide(entry, common)).numerator()));
        }
        return new Square(ratios.algebra, new Table<>(rows, matrix.width()));
    }

    public int rank(List<Ratio> entries, int width) {
        Integer ofNumbers = numeric().rank(entries, width);
        if (ofNumbers != null) {
            return ofNumbers;
        }
        Table<Ratio> matrix = table(entries, width);
        int most = Math.min(matrix.height(), width);
        return RankAtPoint.of(ratios.algebra, cleared(matrix, new ArrayList<>()).matrix())
                                .size()
                        == most
                ? most
                : new Gauss(ratios, matrix, width, false).pivots.size();
    }

    /** Returns the rows of the reduced echelon form that are not zero, by their pivots' columns. */
    private NavigableMap<Integer, Map<Integer, Ratio>> echelon(List<Ratio> entries, int width) {
        Table<Ratio> matrix = table(entries, width);
        int height = matrix.height();
        NavigableMap<Integer, Map<Integer, Ratio>> rows = new TreeMap<>();
        // Where the first columns are independent, the form is the solution of a system, for which there is a choice of
        // methods.
        List<Integer> independent = RankAtPoint.of(
                ratios.algebra, cleared(matrix, new ArrayList<>()).matrix());
        int order = Math.min(height, width);
        if (independent.equals(IntStream.range(0, order).boxed().toList())) {
            List<Ratio> solution = width > order ? solve(matrix, order) : List.of();
            for (int i = 0; i < order; i++) {
                Map<Integer, Ratio> row = new TreeMap<>(Map.of(i, ratios.one()));
                for (int j = order; j < width; j++) {
                    row.put(j, solution.get(i * (width - order) + j - order));
                }
                rows.put(i, row);
            }
            return rows;
        }
        Gauss gauss = new Gauss(ratios, matrix, width, true);
        gauss.reduce();
        gauss.pivots.forEach(
                pivot -> rows.put(pivot.column(), gauss.table.rows().get(pivot.row())));
        return rows;
    }

    public List<Ratio> rref(List<Ratio> entries, int width) {
        NumberEchelon form = numeric().echelon(entries, width);
        if (form != null) {
            return numeric().whole(form, entries.size() / width, width);
        }
        Collection<Map<Integer, Ratio>> rows = echelon(entries, width).values();
        Ratio zero = Ratio.of(ratios.algebra.zero());
        List<Ratio> result = new ArrayList<>();
        rows.forEach(row -> IntStream.range(0, width).forEach(column -> result.add(row.getOrDefault(column, zero))));
        result.addAll(Collections.nCopies(entries.size() - result.size(), zero));
        return result;
    }

    /** Returns one vector for each column without a pivot, which has 1 there. */
    public List<List<Ratio>> nullSpace(List<Ratio> entries, int width) {
        NumberEchelon form = numeric().echelon(entries, width);
        if (form != null) {
            return numeric().nullSpace(form, width);
        }
        NavigableMap<Integer, Map<Integer, Ratio>> rows = echelon(entries, width);
        admit(width - rows.size(), width);
        Ratio zero = Ratio.of(ratios.algebra.zero());
        return IntStream.range(0, width)
                .filter(free -> !rows.containsKey(free))
                .mapToObj(free -> IntStream.range(0, width)
                        .mapToObj(i -> i == free
                                ? ratios.one()
                                : ratios.negate(rows.getOrDefault(i, Map.of()).getOrDefault(free, zero)))
                        .toList())
                .toList();
    }

    /** Returns the one solution of a system with some rows, which has a column for each of the right side's. */
    public List<Ratio> solve(List<Ratio> left, List<Ratio> right, int height) {
        int unknowns = left.size() / height;
        int width = unknowns + right.size() / height;
        List<Ratio> entries = beside(left, right, height);
        NumberEchelon form = numeric().echelon(entries, width);
        if (form == null) {
            return solve(table(entries, width), unknowns);
        }
        int rank = form.pivots().length;
        requireOneSolution(rank == 0 || form.pivots()[rank - 1] < unknowns, rank, height, unknowns);
        return new Constants(ratios.algebra, form.rest(), form.denominator(), unknowns * (width - unknowns));
    }

    public List<Ratio> inverse(List<Ratio> entries, int order) {
        List<Ratio> identity = new Constants(
                ratios.algebra, NumberMatrix.identity(ratios.algebra, order).terms(), BigInteger.ONE, entries.size());
        try {
            return solve(entries, identity, order);
        } catch (ArithmeticException inconsistent) {
            throw new ArithmeticException("the matrix is singular: it has no inverse");
        }
    }

    public List<Ratio> transpose(List<Ratio> entries, int width) {
        int height = entries.size() / width;
        if (entries instanceof Constants packed) {
            return packed.moved(index -> index % width * height + index / width);
        }
        admit(height, width);
        return IntStream.range(0, entries.size())
                .mapToObj(i -> entries.get(i % height * width + i / height))
                .toList();
    }

    private List<Ratio> beside(List<Ratio> left, List<Ratio> right, int height) {
        List<Ratio> packed = numeric().beside(left, right, height);
        if (packed != null) {
            return packed;
        }
        admit(height, (long) left.size() / height + right.size() / height);
        List<List<Ratio>> halves = List.of(unpacked(left), unpacked(right));
        List<Ratio> both = new ArrayList<>();
        for (int row = 0; row < height; row++) {
            for (List<Ratio> half : halves) {
                int width = half.size() / height;
                both.addAll(half.subList(row * width, (row + 1) * width));
            }
        }
        return both;
    }

    /** Returns entries that can be asked for more than once. */
    private List<Ratio> unpacked(List<Ratio> entries) {
        if (!(entries instanceof Constants packed)) {
            return entries;
        }
        admit(1, entries.size());
        return packed.unpacked();
    }

    private Numeric numeric() {
        return new Numeric(ratios);
    }

    /** Solves one diagonal block after another, where there are several. */
    private List<Ratio> solve(Table<Ratio> system, int unknowns) {
        DiagonalBlocks blocks = system.height() == unknowns ? DiagonalBlocks.of(ratios.algebra.work(), system) : null;
        if (blocks == null || blocks.columns().size() == 1) {
            return solveWhole(system, unknowns);
        }
        int sides = system.width() - unknowns;
        admit(unknowns, sides);
        List<Ratio> solution = new ArrayList<>(Collections.nCopies(unknowns * sides, Ratio.of(ratios.algebra.zero())));
        for (int[] columns : blocks.columns()) {
            try (Owner.Frame frame = ratios.algebra.work().frame()) {
                Table<Ratio> block = block(system, blocks, columns, columns.length + sides);
                for (int i = 0; i < columns.length * sides; i++) {
                    Ratio side = rightSide(
                            system.rows().get(blocks.rowOf()[columns[i / sides]]), solution, unknowns, i % sides);
                    if (side != null && !side.isZero()) {
                        block.rows().get(i / sides).put(columns.length + i % sides, side);
                    }
                }
                List<Ratio> part = solveWhole(block, columns.length);
                for (int i = 0; i < part.size(); i++) {
                    if (!part.get(i).isZero()) {
                        solution.set(
                                columns[i / sides] * sides + i % sides,
                                part.get(i).keep(frame));
                    }
                }
            } catch (ArithmeticException singular) {
                // Only the whole tells whether there are many solutions or none.
                return eliminate(system, unknowns);
            }
        }
        return solution;
    }

    /** Returns a row's right side less its products with the unknowns found so far, or null if there is nothing to sum. */
    private @Nullable Ratio rightSide(NavigableMap<Integer, Ratio> row, List<Ratio> solution, int unknowns, int side) {
        List<Ratio> addends = new ArrayList<>();
        ratios.algebra.work().tick(4L + row.size());
        row.headMap(unknowns).forEach((column, entry) -> {
            Ratio known = solution.get(column * (solution.size() / unknowns) + side);
            if (!known.isZero()) {
                addends.add(ratios.negate(ratios.multiply(entry, known)));
            }
        });
        Ratio given = row.get(unknowns + side);
        if (given != null) {
            addends.add(given);
        }
        return addends.isEmpty() ? null : ratios.sum(addends);
    }

    private static void requireOneSolution(boolean consistent, int rank, int height, int unknowns) {
        if (!consistent) {
            throw new ArithmeticException(
                    height == unknowns
                            ? "the matrix is singular, and the system is inconsistent: it has no solution"
                            : "the system is inconsistent: it has no solution");
        }
        if (rank < unknowns) {
            throw new ArithmeticException("the matrix is singular: its rank is " + rank + " for " + unknowns
                    + " unknowns, so there are many solutions; the reduced echelon form shows them");
        }
    }

    private List<Ratio> solveWhole(Table<Ratio> system, int unknowns) {
        Square square = system.height() == unknowns ? cleared(system, new ArrayList<>()) : null;
        long[] updates = square == null ? new long[0] : square.updates();
        Method<Linear, List<Ratio>> byElimination = (own, choice) -> choice.offer(
                Algorithm.ELIMINATION,
                square == null ? 0 : QUOTIENT_COST * square.eliminationCost(updates),
                () -> own.eliminate(system, unknowns));
        Method<Linear, List<Ratio>> byInterpolation = (own, choice) -> {
            double cost = square == null ? Double.POSITIVE_INFINITY : Cramer.cost(square, updates);
            if (square != null && Double.isFinite(cost)) {
                choice.offer(
                        Algorithm.INTERPOLATION,
                        cost,
                        () -> own.quotients(Cramer.solve(square.in(own.ratios.algebra.work()))));
            }
        };
        Work work = ratios.algebra.work();
        return Choice.race(
                work,
                share -> new Linear(new Ratios(new Algebra(share, ratios.algebra.space()))),
                List.of(byInterpolation, byElimination),
                ODDS,
                solution -> Ratio.on(
                        Ratio.arrays(solution).stream()
                                .map(terms -> Repacking.copy(work, terms))
                                .toList(),
                        solution));
    }

    /** What cancels against one numerator tends to cancel against the next, so the determinant is kept split by it. */
    private @Nullable List<Ratio> quotients(@Nullable List<Terms> cramer) {
        if (cramer == null || cramer.getFirst().isZero()) {
            return null;
        }
        Ratio inverse = ratios.invert(Ratio.of(cramer.getFirst()));
        List<Ratio> solution = new ArrayList<>();
        for (Terms numerator : cramer.subList(1, cramer.size())) {
            solution.add(ratios.multiply(Ratio.of(numerator), inverse));
            inverse = ratios.splitLike(inverse, solution.getLast());
        }
        return solution;
    }

    private List<Ratio> eliminate(Table<Ratio> system, int unknowns) {
        Gauss gauss = new Gauss(ratios, system, unknowns, false);
        requireOneSolution(
                gauss.open.stream().allMatch(row -> gauss.table.rows().get(row).isEmpty()),
                gauss.pivots.size(),
                system.height(),
                unknowns);
        gauss.reduce();
        Ratio zero = Ratio.of(ratios.algebra.zero());
        return gauss.pivots.stream()
                .sorted(Comparator.comparingInt(Table.Place::column))
                .flatMap(pivot -> IntStream.range(unknowns, system.width())
                        .mapToObj(column -> gauss.table.rows().get(pivot.row()).getOrDefault(column, zero)))
                .toList();
    }

    /** The table and its copies are charged for, as their nodes are larger than the terms of a small entry. */
    private Table<Ratio> table(List<Ratio> given, int width) {
        Work work = ratios.algebra.work();
        List<Ratio> entries = unpacked(given);
        admit(entries.size() / width, width);
        work.heap(Table.BYTES_PER_ENTRY
                * (entries.size() / width
                        + entries.stream().filter(ratio -> !ratio.isZero()).count()));
        return Table.of(entries, width, ratio -> {
            work.tick(2);
            return !ratio.isZero();
        });
    }
}

package org.polyheap.internal.factor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.field.Rows;
import org.polyheap.internal.gcd.Exponents;
import org.polyheap.internal.gcd.Image;
import org.polyheap.internal.univariate.DistinctDegrees;
import org.polyheap.internal.univariate.Euclid;
import org.polyheap.internal.univariate.Flat;
import org.polyheap.internal.univariate.PointGrid;
import org.polyheap.internal.univariate.Poly;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * Factors a polynomial over one finite field. Its first variable is t, in which its leading coefficient is one term, so
 * the factors can be taken as monic. Each variable is scaled by a random point, which so moves to all ones.
 *
 * <p>The image in t is factored first. The image in t and each other variable then shows which of those factors belong
 * together, and their degrees; no true factor can be smaller than such a class. The classes are lifted a variable at a time.
 */
final class SparseLifting<E> {
    /** A field of fewer bits may give two terms the same ratio. */
    private static final int SMALL_FIELD = 40;

    private static final int RATIO_TRIES = 24;

    /** A factor with this many terms in a slot, and twice those of any other, is cheaper to find by division. */
    private static final int SKIP_FROM = 16;

    private final Field<E> field;
    private final Work work;
    private final Exponents exponents;
    private final SplittableRandom random;
    private final Image<E> image;
    private final int degree;
    private final int variables;
    private final List<E> point;

    /** The terms' values, over that of the leading one. */
    private final Row<E> values;

    private List<Poly<E>> seeds = List.of();

    /** By variable, each factor's span. */
    private final Map<Integer, List<Bivariate.Span>> spans = new HashMap<>();

    private @Nullable PointGrid<E> grid;
    private int skipped = -1;

    SparseLifting(Field<E> field, Exponents exponents, SplittableRandom random) {
        this.field = field;
        this.work = field.work();
        this.exponents = exponents;
        this.random = random;
        this.image = new Image<>(work, field, exponents);
        this.degree = Flat.denseDegree(exponents.highest[0]);
        this.variables = exponents.highest.length;
        this.point =
                Stream.generate(() -> field.random(random)).limit(variables).toList();
        this.values = image.at(image.coefficients, point);
    }

    /** Factors the image in t, or returns false if it has a lower degree or a repeated root. */
    boolean start() {
        if (values.isZero(0)) {
            return false;
        }
        values.scale(0, image.count, field.inverse(values.get(0)));
        Poly<E> monic = image.collect(values, exponents.column(0), degree);
        if (Euclid.gcd(monic.copy(degree), monic.derivative()).degree() > 0) {
            return false;
        }
        seeds = new DistinctDegrees<>(monic).factors(random);
        return true;
    }

    /** Returns a bound on the number of factors. */
    int count() {
        return seeds.size();
    }

    /** Returns the factor that the last lifting left out, or -1. */
    int skipped() {
        return skipped;
    }

    PointGrid<E> grid() {
        return Objects.requireNonNull(grid);
    }

    /** Joins the factors that belong together, or returns false at an unlucky point. */
    boolean join() {
        grid = count() == 1 ? null : PointGrid.of(field, degree, field.random(random));
        int[] order = IntStream.range(1, variables)
                .boxed()
                .sorted(Comparator.comparingLong(v -> exponents.highest[v]))
                .mapToInt(v -> v)
                .toArray();
        for (int i = 0; i < order.length && count() > 1; i++) {
            int variable = order[i];
            Bivariate.Result result;
            try (var _ = work.frame()) {
                Rows<E> cells = new Rows<>(field, span(variable).degree() + 1L, degree);
                long places = work.buffer(8L * image.count).address();
                for (int term = 1; term < image.count; term++) {
                    Mem.putLong(places + 8L * term, cell(variable, term));
                }
                cells.all.addScattered(values.from(1), image.count - 1, places + 8);
                result = grid == null ? null : new Bivariate<>(grid, cells.all, span(variable)).factor(seeds);
            }
            if (result == null) {
                return false;
            }
            List<List<Integer>> classes = result.classes();
            seeds = Classes.products(classes, seeds);
            spans.replaceAll((_, old) ->
                    classes.stream().map(members -> sum(members, old)).toList());
            spans.put(variable, result.spans());
        }
        return true;
    }

    /**
     * Returns the monic factors, or null at an unlucky point. They are still to be certified.
     *
     * @param maySkip whether the longest may be left with its leading term alone
     */
    @Nullable
    List<Terms> lift(boolean maySkip) {
        int[] starts = Lifter.starts(seeds);
        Support<E> support = Support.of(field, seeds);
        Row<E> ratios = field.row(image.count);
        ratios.setPowers(image.count, field.one());
        long shared = sharedPrefixes();
        E ratio = field.random(random);
        skipped = -1;
        for (int v = 1; v < variables; v++) {
            work.progress(Math.pow((double) v / variables, 3));
            List<Bivariate.Span> own = Objects.requireNonNull(spans.get(v));
            int highest = IntStream.range(0, own.size())
                    .filter(i -> i != skipped)
                    .map(i -> own.get(i).degree())
                    .max()
                    .orElseThrow();
            Collapsed<E> target = collapse(v, shared, ratios);
            Rows<E> series =
                    new Images<>(grid(), starts, skipped, target.terms, span(v), support.terms).lift(highest + 1);
            target.memory.close();
            if (series == null) {
                return null;
            }
            Support<E> before = support;
            support = before.extend(series, starts, own, skipped);
            if (maySkip && skipped < 0 && v + 1 < variables && (skipped = dominant(support, starts)) >= 0) {
                support = before.extend(series, starts, own, skipped);
            }
            series.close();
            if (v + 1 < variables) {
                boolean checks = field.size().bitLength() < SMALL_FIELD;
                for (int tries = 0; !support.setRatio(ratio, highest, checks); tries++) {
                    if (tries == RATIO_TRIES) {
                        return null;
                    }
                    ratio = field.random(random);
                }
                image.multiply(ratios, ratios, v, ratio);
                ratios.scale(0, image.count, field.inverse(ratios.get(0)));
                // As in Kronecker's substitution, this keeps the ratios apart for as long as the field has room.
                ratio = checks ? field.pow(ratio, highest + 1L) : field.random(random);
            }
        }
        return terms(support, starts);
    }

    private static int dominant(Support<?> support, int[] starts) {
        int[] runs = IntStream.range(0, starts.length - 1)
                .map(i -> support.longestRun(starts[i], starts[i + 1]))
                .toArray();
        int[] sorted = IntStream.of(runs).sorted().toArray();
        int longest = sorted[sorted.length - 1];
        return longest < SKIP_FROM || longest < 2 * sorted[sorted.length - 2]
                ? -1
                : IntStream.range(0, runs.length)
                        .filter(i -> runs[i] == longest)
                        .findFirst()
                        .orElseThrow();
    }

    /** A stage's terms and the memory that holds them. */
    private record Collapsed<E>(Sequence<E> terms, Rows<E> memory) {}

    /** Returns the terms but the leading one, with those that differ only after a variable summed. */
    private Collapsed<E> collapse(int variable, long shared, Row<E> ratios) {
        int count = 0;
        for (int term = 1; term < image.count; term++) {
            count += Mem.getInt(shared + 4L * term) <= variable ? 1 : 0;
        }
        // The third row has room for a word for each term.
        Rows<E> memory = new Rows<>(field, 3, count);
        Sequence<E> terms = new Sequence<>(count, memory.row(0), memory.row(1), memory.row(2).base);
        try (var _ = work.frame()) {
            long owners = work.buffer(8L * image.count).address();
            for (int term = 1, entry = -1; term < image.count; term++, work.tick(2)) {
                if (Mem.getInt(shared + 4L * term) <= variable) {
                    Mem.putLong(terms.cells() + 8L * ++entry, cell(variable, term));
                    Mem.copyWords(
                            ratios.base + (long) field.bytes() * term,
                            terms.ratios().base + (long) field.bytes() * entry,
                            field.bytes());
                }
                Mem.putLong(owners + 8L * term, entry);
            }
            terms.values().addScattered(values.from(1), image.count - 1, owners + 8);
        }
        return new Collapsed<>(terms, memory);
    }

    /** Returns, as 32-bit numbers, how many first exponents each term shares with the one before it. */
    private long sharedPrefixes() {
        long shared = work.buffer(4L * image.count).address();
        for (int term = 1; term < image.count; term++, work.tick(4)) {
            int v = 0;
            while (exponents.get(v, term) == exponents.get(v, term - 1)) {
                v++;
            }
            Mem.putInt(shared + 4L * term, v);
        }
        return shared;
    }

    private List<Terms> terms(Support<E> support, int[] starts) {
        Row<E> coefficients =
                support.monomials(point.stream().map(field::inverse).toList(), exponents.highest);
        coefficients.setProducts(coefficients, support.terms.count(), support.terms.values(), 0);
        List<Terms> factors = new ArrayList<>();
        for (int i = 0; i < count(); i++) {
            Conjugates.Writer<E> out = new Conjugates.Writer<>(field, exponents.highest);
            long[] lead = new long[variables];
            long[] monomial = new long[variables];
            for (int v = 0; v < variables; v++) {
                lead[v] = v == 0
                        ? seeds.get(i).degree()
                        : Objects.requireNonNull(spans.get(v)).get(i).lead();
            }
            out.add(field.one(), lead);
            for (int term = support.firstFrom(starts[i + 1]) - 1, first = support.firstFrom(starts[i]);
                    term >= first;
                    term--) {
                support.exponents(term, monomial, variables);
                Arrays.setAll(monomial, v -> monomial[v] + lead[v]);
                out.add(coefficients.get(term), monomial);
            }
            factors.add(out.finish());
        }
        return factors;
    }

    private long cell(int variable, int term) {
        return exponents.get(variable, term) * degree + exponents.get(0, term);
    }

    private Bivariate.Span span(int variable) {
        return new Bivariate.Span(Flat.denseDegree(exponents.highest[variable]), (int) exponents.get(variable, 0));
    }

    private static Bivariate.Span sum(List<Integer> members, List<Bivariate.Span> spans) {
        return new Bivariate.Span(
                members.stream().mapToInt(i -> spans.get(i).degree()).sum(),
                members.stream().mapToInt(i -> spans.get(i).lead()).sum());
    }
}

package org.polyheap.internal.groebner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** One run of Faugere's F4 modulo a prime ("A new efficient algorithm for computing Groebner bases (F4)"). It lives in one frame. */
final class F4<E> {
    /** The first matrix with this many columns is built with both choices of pivots. */
    private static final int TRIAL_WIDTH = 1 << 15;

    final Basis basis;
    private final Field<E> field;
    private final Work work;
    private final Pairs pairs;
    private final @Nullable Sugar sugar;
    private final @Nullable SplittableRandom random;
    private final @Nullable Script script;
    private boolean tried;

    /**
     * Prepares a run.
     *
     * @param random null for a result that is certain
     * @param script records a run that is certain
     */
    F4(
            Field<E> field,
            Ordering ordering,
            List<Terms> generators,
            @Nullable SplittableRandom random,
            @Nullable Script script) {
        this.field = field;
        this.work = field.work();
        this.basis = new Basis(field, ordering, generators);
        this.sugar = ordering.isGraded() ? null : new Sugar(work, generators, ordering.variables());
        this.pairs = new Pairs(work, basis.leads, sugar);
        this.random = random;
        this.script = script;
    }

    /** Finds a basis, or only takes the generators as one if they are known to be. */
    F4<E> complete(boolean known) {
        admit(
                step("the generators", matrix -> {
                    IntStream.range(0, basis.generators).forEach(matrix::addGenerator);
                    return List.of();
                }),
                known,
                0);
        while (pairs.size() > 0 && basis.leads.degree(basis.entries.size() - basis.generators - 1) > 0) {
            List<Pairs.Pair> lowest = pairs.takeLowest();
            admit(
                    step(
                            "degree " + lowest.getFirst().degree() + ", " + (pairs.size() + lowest.size())
                                    + " pairs left",
                            matrix -> addPairs(matrix, lowest)),
                    false,
                    lowest.getFirst().priority());
        }
        return this;
    }

    /** Returns the reduced basis, ascending, with the order's fields as monomials. */
    List<Terms> reduced() {
        return reducedMultiples(Arrays.stream(basis.leads.minimal())
                        .mapToObj(member -> basis.leads.lcm(member, member))
                        .toList())
                .reversed();
    }

    /** Returns, for distinct monomials that leads divide, each less its normal form. They descend. */
    List<Terms> reducedMultiples(List<long[]> monomials) {
        List<Terms> results = new ArrayList<>();
        for (Basis.Entry entry : step(
                "the reduction",
                matrix -> monomials.stream()
                        .map(monomial -> matrix.add(basis.leads.divisor(monomial), matrix.number(monomial)))
                        .toList())) {
            TermWriter out = new TermWriter(work, field.residues(), basis.packing, entry.count);
            Row<E> coefficients = field.rowAt(entry.coefficients.address());
            for (int i = 0; i < entry.count; i++, work.tick(4)) {
                field.write(coefficients.get(i), out);
                out.commit(basis.monomial(entry, i));
            }
            results.add(out.finish());
            entry.coefficients.close();
            entry.monomials.close();
        }
        return results;
    }

    private List<Symbolic.Multiple> addPairs(Symbolic matrix, List<Pairs.Pair> lowest) {
        Map<Integer, SortedSet<Integer>> members = new LinkedHashMap<>();
        for (Pairs.Pair pair : lowest) {
            members.computeIfAbsent(matrix.number(basis.leads.lcm(pair.first(), pair.second())), _ -> new TreeSet<>())
                    .addAll(List.of(pair.first(), pair.second()));
            work.tick(64);
        }
        members.forEach((number, all) -> all.forEach(member -> matrix.add(member, number)));
        return List.of();
    }

    /** New members descend, so that one whose lead another divides is replaced by it. */
    private void admit(List<Basis.Entry> entries, boolean known, long priority) {
        for (Basis.Entry entry : entries) {
            basis.add(entry);
            if (sugar != null && !known) {
                sugar.add(basis, entry, priority);
            }
            int member =
                    basis.leads.add(basis.exponents(entry.monomials.address(), new long[basis.ordering.variables()]));
            if (!known) {
                pairs.update(member);
            }
            basis.leads.admit(member);
        }
    }

    /** Builds and reduces one matrix. It returns, descending, the pivots that were asked for and the new ones. */
    private List<Basis.Entry> step(String stage, Function<Symbolic, List<Symbolic.Multiple>> start) {
        while (true) {
            try (Owner.Frame frame = work.frame()) {
                Symbolic matrix = new Symbolic(basis);
                work.describe(() ->
                        stage + ", matrix " + (matrix.rows.size() + matrix.pivots.size()) + " x " + matrix.width());
                List<Symbolic.Multiple> wanted = start.apply(matrix);
                matrix.close();
                if (!tried && matrix.width() >= TRIAL_WIDTH && wanted.isEmpty()) {
                    choosePivots(matrix, start);
                }
                Echelon<E> echelon = new Echelon<>(field, basis, matrix);
                echelon.reduceRows(random);
                List<Integer> columns = Stream.concat(
                                wanted.stream().map(pivot -> pivot.column(0)), echelon.fresh.stream())
                        .sorted()
                        .toList();
                echelon.reducePivots(columns.reversed());
                if (script != null) {
                    frame.keep(script.record(work, matrix, echelon, wanted, columns));
                }
                List<Basis.Entry> entries = columns.stream()
                        .map(column -> entry(matrix, echelon.pivot(column)))
                        .toList();
                entries.forEach(entry -> frame.keepAll(List.of(entry.coefficients, entry.monomials)));
                return entries;
            } catch (Basis.Overflow overflow) {
                basis.widen();
            }
        }
    }

    /** The oldest members usually give the smaller matrices. In sparse systems of many variables the newest can, by far. */
    private void choosePivots(Symbolic usual, Function<Symbolic, List<Symbolic.Multiple>> start) {
        try (var _ = work.frame()) {
            tried = true;
            basis.leads.newestFirst = true;
            Symbolic other = new Symbolic(basis);
            List<Symbolic.Multiple> _ = start.apply(other);
            other.close();
            basis.leads.newestFirst = other.entries() < usual.entries();
        }
    }

    private Basis.Entry entry(Symbolic matrix, Echelon.Pivot pivot) {
        int words = basis.packing.words();
        Basis.Entry entry = new Basis.Entry(work, pivot.length() + 1, field.bytes(), words);
        Row<E> coefficients = field.rowAt(entry.coefficients.address());
        coefficients.set(0, field.one());
        coefficients.copy(1, field.rowAt(pivot.coefficients()), 0, pivot.length());
        for (int i = 0; i <= pivot.length(); i++) {
            Mem.copyWords(
                    matrix.monomial(i == 0 ? pivot.column() : Mem.getInt(pivot.columns() + 4L * (i - 1))),
                    basis.monomial(entry, i),
                    8L * words);
        }
        return entry;
    }
}

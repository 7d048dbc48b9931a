package org.polyheap.internal.groebner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.Row;
import org.polyheap.internal.field.Rows;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Work;

/**
 * Changes the order of a basis with finitely many solutions (Faugere, Gianni, Lazard and Mora, "Efficient computation of
 * zero-dimensional Groebner bases by change of ordering"). Monomials are taken in the new order, each as the vector of its old
 * normal form. One that depends on those before it leads a new member. It lives in one frame.
 */
final class Fglm<E> {
    /** This many rows of the echelon form are reduced by each other, so that they can be subtracted in one sum. */
    private static final int BLOCK = 32;

    private final Field<E> field;
    private final Work work;
    private final F4<E> old;
    private final Ordering target;
    private final int size;
    private final Packing packing;

    /** The old order's monomials that no lead divides, numbered as they are met. */
    private final List<long[]> standard = new ArrayList<>();

    private final Map<List<Long>, Integer> numbers = new HashMap<>();

    /** The normal forms of monomials that a lead divides. */
    private final Map<List<Long>, Row<E>> border = new HashMap<>();

    /** By variable, for each standard monomial, the number or the normal form of its multiple. */
    private final Map<Integer, Products<E>> multiples = new HashMap<>();

    /** The new standard monomials, and their normal forms. */
    private final List<long[]> kept = new ArrayList<>();

    private final Rows<E> forms;

    /** Each row is a sum of those forms, followed by its weights. */
    private final Rows<E> echelon;

    private final List<Integer> pivots = new ArrayList<>();

    private record Products<E>(Map<Integer, Integer> numbers, Map<Integer, Row<E>> forms) {}

    /** A kept monomial times a variable. */
    private record Candidate(int parent, int variable) {}

    /** Takes a run that holds the old basis, and the number of its standard monomials, which is not zero. */
    Fglm(Field<E> field, F4<E> old, Ordering target, int size) {
        this.field = field;
        this.work = field.work();
        this.old = old;
        this.target = target;
        this.size = size;
        this.packing = Basis.packingUpTo(target, size);
        this.forms = new Rows<>(field, size + 1L, size);
        this.echelon = new Rows<>(field, size + 1L, 2L * size + 1);
    }

    /** Returns the new basis, ascending, with the new order's fields as monomials. */
    List<Terms> run() {
        int variables = target.variables();
        Leads leads = new Leads(variables);
        List<Terms> basis = new ArrayList<>();
        NavigableMap<long[], Candidate> candidates = new TreeMap<>(Arrays::compare);
        candidates.put(new long[variables], new Candidate(-1, 0));
        work.describe(() -> "change of order, " + kept.size() + " of " + size + " monomials");
        while (!candidates.isEmpty()) {
            Map.Entry<long[], Candidate> next = candidates.pollFirstEntry();
            long[] monomial = target.toExponents(next.getKey().clone());
            work.tick(16L * variables);
            if (leads.divisor(monomial) >= 0) {
                continue;
            }
            Row<E> form = forms.row(kept.size());
            form.clear(0, size);
            if (next.getValue().parent < 0) {
                form.set(number(monomial), field.one());
            } else {
                multiply(form, forms.row(next.getValue().parent), next.getValue().variable);
            }
            if (isIndependent(form)) {
                work.progress((double) kept.size() / size);
                kept.add(monomial);
                for (int v = 0; v < variables; v++) {
                    candidates.putIfAbsent(target.fields(times(monomial, v)), new Candidate(kept.size() - 1, v));
                }
            } else {
                basis.add(relation(monomial));
                leads.admit(leads.add(monomial));
            }
        }
        return basis;
    }

    /** Reduces a form in the next row of the echelon form, which it joins unless it becomes zero. */
    private boolean isIndependent(Row<E> form) {
        int count = kept.size();
        int width = size + count + 1;
        Row<E> row = echelon.row(count);
        row.clear(0, echelon.width);
        row.copy(0, form, 0, size);
        row.set(size + count, field.one());
        try (var _ = work.frame()) {
            Row<E> factors = field.row(BLOCK);
            for (int from = 0; from < count; from += BLOCK) {
                int rows = Math.min(BLOCK, count - from);
                boolean any = false;
                for (int i = 0; i < rows; i++) {
                    factors.set(i, field.negate(row.get(pivots.get(from + i))));
                    any |= !factors.isZero(i);
                }
                row.addCombination(size + from + rows, factors, 1, echelon.row(from), echelon.width, any ? rows : 0);
            }
        }
        int pivot = 0;
        while (pivot < size && row.isZero(pivot)) {
            pivot++;
        }
        if (pivot == size) {
            return false;
        }
        row.scale(0, width, field.inverse(row.get(pivot)));
        for (int i = count / BLOCK * BLOCK; i < count; i++) {
            if (!echelon.row(i).isZero(pivot)) {
                echelon.row(i)
                        .addMultiple(
                                0, row, 0, width, field.negate(echelon.row(i).get(pivot)));
            }
        }
        return pivots.add(pivot);
    }

    private Terms relation(long[] lead) {
        Row<E> weights = echelon.row(kept.size()).from(size);
        TermWriter out = new TermWriter(work, field.residues(), packing, 0);
        for (int i = kept.size(); i >= 0; i--, work.tick(8)) {
            if (!weights.isZero(i) && field.write(weights.get(i), out)) {
                out.commit(packing.pack(target.fields(i == kept.size() ? lead : kept.get(i))));
            }
        }
        return out.finish();
    }

    private void multiply(Row<E> result, Row<E> form, int variable) {
        Products<E> known = multiples.computeIfAbsent(variable, _ -> new Products<>(new HashMap<>(), new HashMap<>()));
        List<Integer> present = IntStream.range(0, standard.size())
                .filter(i -> !form.isZero(i))
                .boxed()
                .toList();
        learn(
                known,
                variable,
                present.stream()
                        .filter(i -> !known.numbers.containsKey(i) && !known.forms.containsKey(i))
                        .toList());
        for (int i : present) {
            Row<E> multiple = known.forms.get(i);
            if (multiple != null) {
                result.addMultiple(0, multiple, 0, standard.size(), form.get(i));
            } else {
                int number = Objects.requireNonNull(known.numbers.get(i));
                result.set(number, field.add(result.get(number), form.get(i)));
            }
        }
        work.tick(size + 8L * present.size());
    }

    /** Finds the multiples of some standard monomials by a variable, all those that need reducing in one matrix. */
    private void learn(Products<E> known, int variable, List<Integer> unknown) {
        List<long[]> reducible = unknown.stream()
                .map(i -> times(standard.get(i), variable))
                .filter(monomial -> old.basis.leads.divisor(monomial) >= 0 && !border.containsKey(key(monomial)))
                .toList();
        for (Terms reduced : reducible.isEmpty() ? List.<Terms>of() : old.reducedMultiples(reducible)) {
            Row<E> form = field.row(size);
            try (var _ = work.frame()) {
                Row<E> values = field.row(reduced.count());
                values.setImages(reduced);
                for (int i = 1; i < reduced.count(); i++, work.tick(32)) {
                    form.set(number(old.basis.ordering.toExponents(reduced.fields(i))), field.negate(values.get(i)));
                }
            }
            border.put(key(old.basis.ordering.toExponents(reduced.fields(0))), form);
            reduced.close();
        }
        for (int i : unknown) {
            long[] monomial = times(standard.get(i), variable);
            Row<E> form = border.get(key(monomial));
            if (form != null) {
                known.forms.put(i, form);
            } else {
                known.numbers.put(i, number(monomial));
            }
        }
    }

    private int number(long[] monomial) {
        return numbers.computeIfAbsent(key(monomial), _ -> standard.add(monomial) ? standard.size() - 1 : -1);
    }

    private static List<Long> key(long[] monomial) {
        Long[] boxed = new Long[monomial.length];
        for (int v = 0; v < boxed.length; v++) {
            // Lists of small exponents would share few hash codes.
            boxed[v] = monomial[v] * 0x9e3779b97f4a7c15L;
        }
        return Arrays.asList(boxed);
    }

    private static long[] times(long[] monomial, int variable) {
        long[] product = monomial.clone();
        product[variable]++;
        return product;
    }
}

package org.polyheap.internal.calculus;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.recursive.Powers;
import org.polyheap.internal.recursive.Univariate;
import org.polyheap.internal.work.Work;

/** Replaces variables by polynomials, all at once. */
public final class Substitution {
    private final Algebra algebra;
    private final List<Integer> variables = new ArrayList<>();
    private final List<Powers> values = new ArrayList<>();

    private Substitution(Algebra algebra) {
        this.algebra = algebra;
    }

    public static Terms apply(Algebra algebra, Terms a, Map<Integer, Terms> replacements) {
        try (Owner.Frame frame = algebra.work().frame()) {
            Substitution substitution = new Substitution(algebra);
            Map<Integer, Terms> constants = new TreeMap<>();
            long[] degrees = Degrees.highest(algebra.work(), a);
            new TreeMap<>(replacements).forEach((variable, value) -> {
                if (degrees[variable] > 0 && value.isConstant()) {
                    constants.put(variable, value);
                } else if (degrees[variable] > 0) {
                    substitution.variables.add(variable);
                    substitution.values.add(new Powers(algebra, value));
                }
            });
            return frame.keep(
                    substitution.horner(constants.isEmpty() ? a : PartialEvaluation.apply(algebra, a, constants), 0));
        }
    }

    /** The coefficients are replaced before they meet a value, so a value's own variables are never replaced. */
    private Terms horner(Terms a, int first) {
        Work work = algebra.work();
        long[] degrees = Degrees.highest(work, a);
        int level = first;
        while (level < variables.size() && degrees[variables.get(level)] == 0) {
            level++;
        }
        if (level == variables.size()) {
            return a;
        }
        try (Owner.Frame outer = work.frame()) {
            Univariate view = Univariate.of(algebra, a, variables.get(level));
            Terms result = algebra.zero();
            try (Owner.Frame frame = work.frame()) {
                for (int i = 0; i < view.size(); i++) {
                    result = algebra.add(result, horner(view.coefficient(i), level + 1));
                    result = values.get(level)
                            .times(result, view.degree(i) - (i + 1 < view.size() ? view.degree(i + 1) : 0));
                    frame.retain(result);
                }
                frame.keep(result);
            }
            return outer.keep(result);
        }
    }
}

package org.polyheap.internal.recursive;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.work.Work;

/** Polynomials with distinct main variables, ranked from the least main variable, which is the last in the ring, up. */
final class TriangularSet {
    /** A member, its place in the caller's list, and its main variable with the degree in it. */
    record Member(Terms terms, int place, int variable, long degree) {}

    final List<Member> members = new ArrayList<>();

    /** Why the list is not triangular, or null if it is. */
    final @Nullable String defect;

    TriangularSet(Work work, List<Terms> list, IntFunction<String> variableName) {
        TreeMap<Integer, Member> byVariable = new TreeMap<>();
        String found = null;
        for (int place = 0; place < list.size() && found == null; place++) {
            long[] degrees = Degrees.highest(work, list.get(place));
            int variable = IntStream.range(0, degrees.length)
                    .filter(v -> degrees[v] > 0)
                    .findFirst()
                    .orElse(-1);
            Member other = variable < 0
                    ? null
                    : byVariable.put(variable, new Member(list.get(place), place, variable, degrees[variable]));
            if (variable < 0) {
                found = "member " + (place + 1) + " is constant, so it has no main variable";
            } else if (other != null) {
                found = "members " + (other.place + 1) + " and " + (place + 1) + " share the main variable "
                        + variableName.apply(variable);
            }
        }
        defect = found;
        members.addAll(byVariable.descendingMap().values());
    }
}

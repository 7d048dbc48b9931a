package org.polyheap.internal.calculus;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Rationals;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.TermCollector;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.power.Power;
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
            return frame.keep(substitution.horner(constants.isEmpty() ? a : evaluate(algebra, a, constants), 0));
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

    /** Replaces variables by constants, in one pass. */
    private static Terms evaluate(Algebra algebra, Terms source, Map<Integer, Terms> constants) {
        Work work = algebra.work();
        boolean fractions = source.domain instanceof Fractions
                || constants.values().stream().anyMatch(c -> c.hasDenominator() || c.domain instanceof Fractions);
        Terms a = fractions ? Rationals.fractions(work, source) : source;
        List<ScalarPowers> powers = new ArrayList<>();
        constants.forEach((variable, value) ->
                powers.add(new ScalarPowers(work, variable, fractions ? Rationals.fractions(work, value) : value)));
        Scalar[] products = {new Scalar(work), new Scalar(work)};
        TermCollector out = new TermCollector(work, a.domain, a.packing, a.count());
        long[] exponents = new long[a.packing.fields()];
        for (int i = 0; i < a.count(); i++) {
            a.packing.exponents(a.monomial(i), exponents);
            long product = a.at(i);
            int turn = 0;
            for (ScalarPowers power : powers) {
                if (exponents[power.variable] > 0 && product != 0) {
                    long factor = power.get(exponents[power.variable]);
                    turn ^= 1;
                    product = factor != 0 && a.domain.multiply(product, factor, products[turn].clear())
                            ? products[turn].slot()
                            : 0;
                }
                exponents[power.variable] = 0;
            }
            if (product != 0) {
                out.add(product, exponents);
            }
            work.tick(exponents.length);
        }
        return algebra.like(a, out.finish());
    }

    /** The recent powers of one constant. An address of 0 stands for zero. */
    private static final class ScalarPowers {
        private static final int REMEMBERED = 256;

        final int variable;
        private final Work work;
        private final Terms constant;
        private final long[] exponents = new long[REMEMBERED];
        private final long[] addresses = new long[REMEMBERED];
        private final @Nullable Scalar[] scalars = new Scalar[REMEMBERED];

        ScalarPowers(Work work, int variable, Terms constant) {
            this.work = work;
            this.variable = variable;
            this.constant = constant;
        }

        long get(long exponent) {
            int slot = (int) (exponent % REMEMBERED);
            if (exponents[slot] != exponent && !constant.isZero()) {
                Scalar scalar = Objects.requireNonNullElseGet(scalars[slot], () -> new Scalar(work));
                scalars[slot] = scalar;
                exponents[slot] = exponent;
                addresses[slot] = Power.ofCoefficient(constant.domain, constant.at(0), exponent, scalar.clear())
                        ? scalar.slot()
                        : 0;
            }
            return addresses[slot];
        }
    }
}

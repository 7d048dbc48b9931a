package org.polyheap.internal.calculus;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.Rationals;
import org.polyheap.internal.array.Scaling;
import org.polyheap.internal.array.TermCollector;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.CoefficientPower;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.work.Work;

/** Replaces variables by constants, in one pass. */
final class PartialEvaluation {
    private PartialEvaluation() {}

    /** Drops the terms that hold a variable whose value is zero. Their other powers may be too large to compute. */
    static Terms surviving(Work work, Terms a, int[] zeros) {
        return zeros.length == 0
                ? a
                : Scaling.filter(work, a, i -> {
                            for (int variable : zeros) {
                                if (a.packing.exponent(a.monomial(i), variable) > 0) {
                                    return false;
                                }
                            }
                            return true;
                        })
                        .over(work, a.denominator());
    }

    static Terms apply(Algebra algebra, Terms all, Map<Integer, Terms> constants) {
        Work work = algebra.work();
        Terms source = surviving(
                work,
                all,
                constants.keySet().stream()
                        .filter(v -> Objects.requireNonNull(constants.get(v)).isZero())
                        .mapToInt(v -> v)
                        .toArray());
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
                addresses[slot] = CoefficientPower.pow(constant.domain, constant.at(0), exponent, scalar.clear())
                        ? scalar.slot()
                        : 0;
            }
            return addresses[slot];
        }
    }
}

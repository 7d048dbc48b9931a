package org.polyheap.internal.recursive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.algebra.RingDivision;
import org.polyheap.internal.algebra.RingSums;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.divide.Quotients;
import org.polyheap.internal.heap.IndexHeap;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.work.Work;

/**
 * Pseudo-division with a heap over the degrees (Asadi, Brandt, Moir and Moreno Maza, "Algorithms and Data Structures
 * for Sparse Polynomial Arithmetic", Algorithm 6).
 *
 * <p>The paper multiplies the whole quotient by the initial h at each step. Here a quotient coefficient stays as it was
 * made, and owes the factors of h that later steps take. The products of one degree are summed from the oldest, by Horner's
 * rule in h, and the quotient pays its debt once, at the end.
 */
public final class PseudoDivision {
    /** {@code initial^exponent * a = quotient * b + remainder}. */
    public record Result(Terms quotient, Terms remainder, long exponent) {}

    private final Algebra algebra;
    private final Work work;
    private final Univariate divisor;
    private final PowerCache powers;
    private final Univariate quotient = new Univariate();
    private final IndexHeap heap = new IndexHeap(1);

    /** For each quotient coefficient, the divisor coefficient that it meets next. */
    private int[] columns = new int[8];

    /** For each quotient coefficient, the factors of h that the dividend had taken when it was made. */
    private int[] factorsAt = new int[8];

    private int[] popped = new int[8];
    private int factors;

    private PseudoDivision(Algebra algebra, Univariate divisor, PowerCache powers) {
        this.algebra = algebra;
        this.work = algebra.work();
        this.divisor = divisor;
        this.powers = powers;
    }

    /** A divisor that is not zero, prepared for any number of divisions in the current frame. */
    public record Prepared(Algebra algebra, Terms flat, int variable, Univariate view, PowerCache powers) {
        public static Prepared of(Algebra algebra, Terms divisor, int variable) {
            if (divisor.isZero()) {
                throw new ArithmeticException("division by zero");
            }
            Univariate view = Univariate.of(algebra, divisor, variable);
            return new Prepared(algebra, divisor, variable, view, new PowerCache(algebra, view.initial()));
        }

        /** Divides; a quotient that is not wanted is returned as zero. */
        public Result divide(Terms a, boolean lazy, boolean withQuotient) {
            Work work = algebra.work();
            long steps = a.isZero() ? 0 : Degrees.highest(work, a)[variable] - view.degree() + 1;
            if (steps <= 0) {
                return new Result(algebra.zero(), a, 0);
            }
            SparseRemainder sparse = new SparseRemainder(this);
            boolean longQuotient = !withQuotient && sparse.suits(a, steps + view.degree() - 1);
            // A monic divisor has the same multiplier in both modes.
            if (longQuotient && (!lazy || view.initial().isOne())) {
                return new Result(algebra.zero(), sparse.of(a), steps);
            }
            try (Owner.Frame frame = work.frame()) {
                // Over Z an ordinary division would bring each term of the quotient to one denominator.
                boolean scales = longQuotient && algebra.space().isIntegers() && !Heads.isUnit(flat.at(0));
                Result result = canDivideFlat() && !scales
                        ? divideFlat(a, steps, lazy)
                        : new PseudoDivision(algebra, view, powers)
                                .run(Univariate.of(algebra, a, variable), variable, lazy ? -1 : steps, withQuotient);
                frame.keep(result.quotient);
                frame.keep(result.remainder);
                return result;
            }
        }

        /** With a constant initial that leads the divisor, this is an ordinary division, which is much faster. */
        private boolean canDivideFlat() {
            return flat.domain.isIntegral()
                    && view.initial().isConstant()
                    && flat.packing.exponent(flat.monomial(0), variable) == view.degree();
        }

        private Result divideFlat(Terms a, long steps, boolean lazy) {
            Work work = algebra.work();
            RingDivision dividing = new RingDivision(algebra);
            if (!lazy) {
                Quotients result = dividing.withRemainder(powers.times(a, steps), List.of(flat));
                return new Result(result.quotient(), result.remainder(), steps);
            }
            Quotients result = algebra.space().isIntegers()
                    ? dividing.fractionFree(a, flat)
                    : dividing.withRemainder(a, List.of(flat));
            Terms grouped = Grouping.group(work, result.quotient(), variable);
            long exponent = 0;
            for (int i = 0; i < grouped.count(); exponent++) {
                i = Degrees.search(grouped, variable, i, grouped.packing.exponent(grouped.monomial(i), variable) - 1);
                work.tick(16);
            }
            Terms factor = dividing.exact(powers.get(exponent), algebra.constant(result.scale()));
            return new Result(
                    algebra.times(result.quotient(), factor), algebra.times(result.remainder(), factor), exponent);
        }
    }

    /** Divides, with this exponent or, if it is negative, the least that works. */
    private Result run(Univariate dividend, int variable, long fullExponent, boolean withQuotient) {
        Univariate remainder = new Univariate();

        for (int next = 0; next < dividend.size() || !heap.isEmpty(); ) {
            long degree = next < dividend.size() ? dividend.degree(next) : -1;
            if (!heap.isEmpty()) {
                degree = Math.max(degree, heap.topWord());
            }
            Terms start = next < dividend.size() && dividend.degree(next) == degree
                    ? dividend.coefficient(next++)
                    : algebra.zero();
            boolean inQuotient = degree >= divisor.degree();
            Terms coefficient = coefficient(
                    degree, start, inQuotient ? factors : fullExponent < 0 ? quotient.size() : fullExponent);
            work.progress(1 - degree / (dividend.degree() + 1.0));
            if (!inQuotient) {
                remainder.append(degree, coefficient);
            } else if (!coefficient.isZero()) {
                append(degree - divisor.degree(), coefficient);
            }
        }
        heap.report(work.trace());
        long exponent = fullExponent < 0 ? quotient.size() : fullExponent;
        Univariate paid = new Univariate();
        for (int i = 0; withQuotient && i < quotient.size(); i++) {
            paid.append(quotient.degree(i), powers.times(quotient.coefficient(i), exponent - factorsAt[i]));
        }
        return new Result(paid.join(algebra, variable), remainder.join(algebra, variable), exponent);
    }

    /** A coefficient that h divides needs no new factor yet, which keeps everything small until the end. */
    private void append(long degree, Terms coefficient) {
        int row = quotient.size();
        if (row == columns.length) {
            columns = Arrays.copyOf(columns, 2 * row);
            factorsAt = Arrays.copyOf(factorsAt, 2 * row);
            popped = new int[2 * row];
        }
        Terms divided = coefficient.domain.isIntegral()
                ? new RingDivision(algebra).tryExact(coefficient, divisor.initial())
                : null;
        factors += divided == null ? 1 : 0;
        factorsAt[row] = factors;
        quotient.append(degree, divided == null ? coefficient : divided);
        heap.ensure(row + 1);
        advance(row);
    }

    /** Returns one coefficient of {@code h^exponent * a - q * b}, given that of a. */
    private Terms coefficient(long degree, Terms start, long exponent) {
        try (Owner.Frame frame = work.frame()) {
            Terms value = start;
            long paid = 0;
            int[] rows = rowsAt(degree);
            // The rows that owe the same factors make one sum of products.
            for (int next = 0; next < rows.length; ) {
                long owed = factorsAt[rows[next]];
                List<Terms> left = new ArrayList<>();
                List<Terms> right = new ArrayList<>();
                for (; next < rows.length && factorsAt[rows[next]] == owed; next++) {
                    left.add(quotient.coefficient(rows[next]));
                    right.add(divisor.coefficient(columns[rows[next]]));
                    advance(rows[next]);
                }
                value = algebra.subtract(
                        powers.times(value, owed - paid), new RingSums(algebra).sumOfProducts(left, right));
                paid = owed;
                frame.retain(value);
            }
            return frame.keep(powers.times(value, exponent - paid));
        }
    }

    private int[] rowsAt(long degree) {
        int count = 0;
        while (!heap.isEmpty() && heap.topWord() == degree) {
            count = heap.extractChain(popped, count);
        }
        Arrays.sort(popped, 0, count);
        return Arrays.copyOf(popped, count);
    }

    private void advance(int row) {
        if (++columns[row] < divisor.size()) {
            heap.insert(row, quotient.degree(row) + divisor.degree(columns[row]));
        }
    }
}

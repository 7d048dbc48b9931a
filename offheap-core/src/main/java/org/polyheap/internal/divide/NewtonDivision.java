package org.polyheap.internal.divide;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.array.Addition;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Remapping;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.Norms;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.field.Field;
import org.polyheap.internal.field.WordField;
import org.polyheap.internal.modular.Prime;
import org.polyheap.internal.modular.Remaindering;
import org.polyheap.internal.multiply.Multiplication;
import org.polyheap.internal.univariate.Flat;
import org.polyheap.internal.univariate.Poly;
import org.polyheap.internal.univariate.PolyModulus;
import org.polyheap.internal.work.Choice;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * Division on dense arrays. Over a prime field it is in one variable, or exact in several by Kronecker's substitution. Over Z
 * it is exact in one variable, from images modulo primes.
 */
final class NewtonDivision {
    /** The bits by which a quotient's coefficients may pass their estimate before another method has to take over. */
    private static final int MARGIN_BITS = 12;

    /** The rough nanoseconds to take a coefficient to an array and back. */
    private static final double CONVERSION = 15;

    /** From this many terms on, a row of the divisor repays a call to its kernel. */
    private static final int DENSE_DIVISOR = 12;

    private NewtonDivision() {}

    /** Divides dense polynomials in one variable modulo a word or a large prime, or returns null for others. At any length nothing is faster. */
    @SuppressWarnings("NullableOptional")
    static @Nullable Optional<Quotients> inOneVariable(Work work, Terms a, Terms b, Mode mode) {
        if (a.domain.characteristic().signum() == 0
                || work.algorithm() != Algorithm.AUTO
                || b.count() < DENSE_DIVISOR
                || !hasUnitLead(b)) {
            return null;
        }
        int variable = Flat.soleVariable(work, a, b);
        if (variable < 0
                || !Flat.isDense(work, a, variable)
                || !Flat.isDense(work, b, variable)
                || Degrees.total(a, 0) < Degrees.total(b, 0)) {
            return null;
        }
        return divide(
                new Dividend(work, a, b, mode),
                Field.of(work, a.domain),
                Flat.only(variable, a.packing.fields()),
                false);
    }

    /** That is all that a division in one variable asks of a composite modulus. */
    private static boolean hasUnitLead(Terms b) {
        return b.domain.isIntegral()
                || (b.domain instanceof WordResidues residues
                        && residues.modulus().inverse(Mem.getLong(b.at(0))) != 0);
    }

    static void offer(Dividend task, Choice<Optional<Quotients>> choice) {
        Work work = task.work();
        boolean integers = task.a().domain instanceof Integers;
        if ((integers && !task.mode().isExact())
                || !task.suitsDense()
                || Arrays.stream(task.room()).anyMatch(room -> room < 0)) {
            return;
        }
        long[] degrees = task.degrees();
        boolean several = Arrays.stream(degrees).filter(degree -> degree > 0).count() != 1;
        long[] taken = Degrees.highest(work, task.b());
        long[] weights = new long[degrees.length];
        double box = 1;
        double divisor = 0;
        for (int v = degrees.length - 1; v >= 0 && box <= Poly.MAX_DEGREE; v--) {
            weights[v] = degrees[v] == 0 ? 0 : (long) box;
            divisor += box * taken[v];
            box *= degrees[v] + 1.0;
        }
        Field<?> field = integers ? new WordField(work, Prime.get(0)) : Field.of(work, task.a().domain);
        if (box > Poly.MAX_DEGREE || 16 * box * field.bytes() > work.budget().limit()) {
            return;
        }
        double cost = CONVERSION * box + PolyModulus.cost(field, (int) divisor, (int) (box - divisor));
        if (integers) {
            long bits = several ? Long.MAX_VALUE : task.bits();
            if (bits <= Remaindering.SHORT_BITS) {
                long wanted = Math.max(0, bits - Norms.of(work, task.b()).bits()) + MARGIN_BITS;
                choice.offer(
                        Algorithm.KRONECKER,
                        Math.ceil((wanted + 2) / Prime.BITS) * (cost + box * (CONVERSION + bits / 32.0)),
                        () -> fromImages(task, weights, wanted));
            }
            return;
        }
        // In several variables only an exact division succeeds, so any other is a bet.
        choice.offer(
                Algorithm.KRONECKER,
                several && !task.mode().isExact() ? 4 * cost : cost,
                () -> divide(task, field, weights, several));
    }

    @SuppressWarnings("NullableOptional")
    private static <E> @Nullable Optional<Quotients> divide(
            Dividend task, Field<E> field, long[] weights, boolean several) {
        Work work = task.work();
        MonomialOrder order = task.a().packing.order();
        UnaryOperator<Terms> sorted = terms -> several ? Remapping.inOrder(work, terms, MonomialOrder.LEX) : terms;
        Terms a = sorted.apply(task.a());
        Poly<E> rest = new Flat(a, weights).in(field);
        Poly<E> divisor = new Flat(sorted.apply(task.b()), weights).in(field);
        if (!several && task.mode() == Mode.PROVED) {
            return task.exact(Flat.terms(PolyModulus.quotient(rest, divisor), weights, a.packing));
        }
        Terms quotient = Flat.terms(PolyModulus.divide(rest, divisor), weights, a.packing);
        if (!several && !task.mode().isExact()) {
            return Optional.of(new Quotients(List.of(quotient), Flat.terms(rest, weights, a.packing), BigInteger.ONE));
        }
        long[] room = task.room();
        if (rest.isZero() && Arrays.equals(Degrees.highest(work, quotient), room)) {
            return task.exact(several ? Remapping.inOrder(work, quotient, order) : quotient);
        }
        return task.mode().isExact() ? Optional.empty() : null;
    }

    /** Gives up unless the product of the divisor and the candidate, which has so many bits, proves it. */
    @SuppressWarnings("NullableOptional")
    private static @Nullable Optional<Quotients> fromImages(Dividend task, long[] weights, long bits) {
        Work work = task.work();
        Flat a = new Flat(task.a(), weights);
        Flat b = new Flat(task.b(), weights);
        boolean[] inexact = {false};
        Terms quotient = Remaindering.upTo(work, (double) bits, prime -> {
            if (inexact[0] || prime.modulus().reduceHead(task.b().at(0)) == 0) {
                return inexact[0] ? Terms.zero(work, task.a().domain, task.a().packing) : null;
            }
            WordField field = new WordField(work, prime);
            Poly<Long> rest = a.in(field);
            Poly<Long> image = PolyModulus.divide(rest, b.in(field));
            inexact[0] = !rest.isZero();
            return Flat.terms(image, weights, task.a().packing);
        });
        if (inexact[0]) {
            return Optional.empty();
        }
        Terms product = Multiplication.multiply(work, quotient, task.b());
        return Addition.add(work, task.a(), product, -1).isZero() ? task.exact(quotient) : null;
    }
}

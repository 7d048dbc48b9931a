package org.polyheap.internal.array;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.coefficient.Sink;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/** Operations that change each term by itself and keep the order. */
public final class Scaling {
    /** Terms between two checks of the room and the limits. */
    private static final int STEP = 2048;

    /** Up to this many terms are not worth a kernel. */
    private static final int FEW = 8;

    private Scaling() {}

    /** What to write for one coefficient. */
    public interface Mapping {
        /** Writes the image, or returns false to drop the term. */
        boolean apply(long coefficient, Sink out);
    }

    /** Maps each coefficient into a domain. */
    public static Terms map(Work work, Terms source, Domain domain, Mapping mapping) {
        TermWriter out = new TermWriter(work, domain, source.packing, source.count());
        for (int i = 0; i < source.count(); i++) {
            if (mapping.apply(source.at(i), out)) {
                out.commit(source.monomial(i));
            }
            work.tick(source.packing.words() + (long) source.domain.limbs(source.at(i)));
        }
        return out.finish();
    }

    /** Negates the integer terms whose monomial, which is one word, has an odd number of a mask's bits; and then all if the sign is -1. */
    public static Terms withSigns(Work work, Terms source, long mask, int sign) {

        TermWriter out = new TermWriter(work, source.domain, source.packing, source.count());
        for (int done = 0; done < source.count(); done += Math.min(STEP, source.count() - done)) {
            int count = Math.min(STEP, source.count() - done);
            long to = out.reserve(count);
            long from = source.at(done);
            long end = source.at(done + count);
            long room = out.limbs.reserve(count);
            for (; from != end && Heads.length(from) == 1; from += 24, to += 24, room += 8) {
                long monomial = Mem.getLong(from + 16);
                Mem.putLong(room, Heads.limb(from, 0));
                Heads.set(to, 1, Heads.size(from) * sign * (1 - 2 * (Long.bitCount(monomial & mask) & 1)), room);
                Mem.putLong(to + 16, monomial);
            }
            out.limbs.advance(room);
            for (; from != end; from += 24, to += 24, work.tick(Heads.length(to - 24))) {
                long monomial = Mem.getLong(from + 16);
                Heads.copy(from, sign * (1 - 2 * (Long.bitCount(monomial & mask) & 1)), to, out.limbs);
                Mem.putLong(to + 16, monomial);
            }
            out.advance(to);
            work.tick(count);
        }
        return out.finish();
    }

    public static Terms negate(Work work, Terms source) {
        Terms negated = source.count() > FEW ? Pass.times(work, source, -1) : null;
        return negated != null
                ? negated
                : map(work, source, source.domain, (x, out) -> {
                    source.domain.negate(x, out);
                    return true;
                });
    }

    /** Multiplies by a coefficient of the same domain. */
    public static Terms multiply(Work work, Terms source, long factor) {
        Terms product = source.count() > FEW ? Pass.scale(work, source, factor) : null;
        return product != null
                ? product
                : map(work, source, source.domain, (x, out) -> source.domain.multiply(x, factor, out));
    }

    /** Multiplies by an integer. */
    public static Terms multiply(Work work, Terms source, BigInteger factor) {
        if (factor.equals(BigInteger.ONE)) {
            return source;
        }
        try (Owner.Frame frame = work.frame()) {
            Scalar image = new Scalar(work);
            boolean nonZero = source.domain.fromInteger(Scalar.of(work, factor).slot(), image);
            return frame.keep(
                    nonZero ? multiply(work, source, image.slot()) : Terms.zero(work, source.domain, source.packing));
        }
    }

    /** Divides by a coefficient of the same domain, dropping the terms that it does not divide. */
    public static Terms divide(Work work, Terms source, long divisor) {
        try (Owner.Frame frame = work.frame()) {
            Domain.Divider divider = source.domain.divider(divisor, work);
            if (source.domain instanceof WordResidues && source.count() > FEW) {
                Scalar inverse = new Scalar(work);
                WordResidues.write(1, inverse);
                divider.divide(inverse.slot(), inverse);
                return frame.keep(multiply(work, source, inverse.slot()));
            }
            return frame.keep(map(work, source, source.domain, divider::divide));
        }
    }

    /** Multiplies by one term, given as a polynomial. */
    public static Terms multiplyByTerm(Work work, Terms source, Terms term) {
        Packing packing =
                Packing.choose(Fields.add(source.bounds(work), term.bounds(work)), source.packing, term.packing);
        try (Owner.Frame frame = work.frame()) {
            Terms repacked = Repacking.to(work, source, packing);
            Terms product = Pass.takes(term) ? Pass.multiply(work, repacked, term) : null;
            if (product != null) {
                return frame.keep(product);
            }
            TermWriter out = new TermWriter(work, source.domain, packing, source.count());
            appendShifted(
                    repacked, packing.pack(term.fields(0)), source.domain.isOne(term.at(0)) ? 0 : term.at(0), out);
            return frame.keep(out.finish());
        }
    }

    /** Appends the terms times a monomial, in their packing, and times a coefficient unless its address is 0. */
    public static void appendShifted(Terms source, long[] shift, long factor, TermWriter out) {
        Domain domain = source.domain;
        long[] words = new long[shift.length];
        for (int i = 0; i < source.count(); i++) {
            for (int w = 0; w < words.length; w++) {
                words[w] = shift[w] + Mem.getLong(source.monomial(i) + 8L * w);
            }
            if (factor == 0) {
                domain.copy(source.at(i), out);
            }
            if (factor == 0 || domain.multiply(source.at(i), factor, out)) {
                out.commit(words);
            }
            out.work.tick(words.length + (long) domain.limbs(source.at(i)));
        }
    }

    /** Divides by a monomial, given by its fields, that divides every term. The result shares the source's limbs. */
    public static Terms divideByMonomial(Work work, Terms source, long[] fields) {
        long[] shift = source.packing.pack(fields);
        if (Arrays.equals(shift, new long[shift.length])) {
            return source;
        }
        long[] words = new long[shift.length];
        TermWriter out = TermWriter.borrowing(work, source, source.packing);
        out.reserve(source.count());
        for (int i = 0; i < source.count(); i++) {
            for (int w = 0; w < words.length; w++) {
                words[w] = Mem.getLong(source.monomial(i) + 8L * w) - shift[w];
            }
            out.borrow(source.at(i));
            out.commit(words);
            work.tick(words.length);
        }
        return out.finish();
    }

    /** Returns the terms whose index passes a test. The result shares the source's limbs. */
    public static Terms filter(Work work, Terms source, IntPredicate test) {
        TermWriter out = TermWriter.borrowing(work, source, source.packing);
        for (int i = 0; i < source.count(); i++) {
            if (test.test(i)) {
                out.borrow(source.at(i));
                out.commit(source.monomial(i));
            }
            work.tick(1L + source.packing.fields());
        }
        return out.finish();
    }
}

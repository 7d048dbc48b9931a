package org.polyheap.internal.array;

import org.jspecify.annotations.Nullable;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.memory.Buffer;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.monomial.Words;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Kernels;
import org.polyheap.kernel.Mem;
import org.polyheap.kernel.PassKernels;
import org.polyheap.kernel.PassLayout;

/**
 * One pass of a kernel over some arrays in one packing, each times a term, which writes their sum. That is a sum of two, a product
 * by a term or by a few terms, a scaling or a derivative. It takes integers and residues of one word.
 *
 * <p>Each method returns null for other coefficients, for a factor that is no short word, and on meeting a very long integer.
 */
public final class Pass {
    /** Terms between two checks of the room and the limits. */
    private static final int STEP = 1 << 12;

    /** The most limbs that one call writes, which keeps it short. */
    private static final int STEP_LIMBS = 1 << 15;

    /** Up to one such part of the budget may be taken for terms that are only possible. */
    private static final int AMPLE_PARTS = 64;

    static final PassKernels KERNELS = Kernels.active().passes();

    private final Work work;
    private final Terms model;
    private final @Nullable Modulus modulus;
    private final Buffer state;

    /** The address of the monomial 1, and then of a place for each stream's own. */
    private final long shifts;

    private int streams;

    // Of all streams, and of the longest.
    private long total;
    private int longest;

    /** About how many limbs a term of the result has. */
    private double limbsEach;

    private Pass(Work work, Terms model, int count) {
        int words = model.packing.words();
        long streamsEnd = PassLayout.STREAMS + (long) PassLayout.STREAM_BYTES * count;
        this.work = work;
        this.model = model;
        this.modulus = model.domain instanceof WordResidues residues ? residues.modulus() : null;
        this.state = work.buffer(streamsEnd + 8L * words * (count + 1));
        this.shifts = state.address() + streamsEnd;
        Mem.putLong(state.address() + PassLayout.WORDS, words);
        Mem.putLong(state.address() + PassLayout.MODULUS, modulus == null ? 0 : modulus.value());
        Mem.putLong(state.address() + PassLayout.CANCELLED, 0);
        Mem.putLong(state.address() + PassLayout.COUNT, count);
        Mem.putLong(state.address() + PassLayout.PLAIN, 0);
        for (int w = 0; w < words; w++) {
            Mem.putLong(shifts + 8L * w, 0);
        }
    }

    /** Returns {@code a + sign * b}, for operands in one packing. */
    static @Nullable Terms add(Work work, Terms a, Terms b, int sign) {
        if (!suits(a)) {
            return null;
        }
        Pass pass = new Pass(work, a, 2);
        Mem.putLong(pass.state.address() + PassLayout.PLAIN, 1);
        pass.addStream(a, 1, pass.shifts);
        pass.addStream(b, pass.signed(sign), pass.shifts);
        return pass.run(null, Degrees.knownMaximum(a, b));
    }

    /** Returns a less b times one term, or null also if that is in another packing. The packing holds the product. */
    public static @Nullable Terms subtractMultiple(Work work, Terms a, Terms b, Terms term) {
        if (!takes(term) || !a.packing.equals(b.packing) || !a.packing.equals(term.packing)) {
            return null;
        }
        long factor = factor(term, term.at(0));
        Pass pass = new Pass(work, a, 2);
        pass.addStream(a, 1, pass.shifts);
        pass.addStream(b, pass.modulus == null ? -factor : pass.modulus.negate(factor), term.monomial(0));
        return pass.run(null, null);
    }

    /** Copies with a sign of 1, and negates with -1. */
    static @Nullable Terms times(Work work, Terms a, int sign) {
        if (!suits(a)) {
            return null;
        }
        Pass pass = new Pass(work, a, 1);
        pass.addStream(a, pass.signed(sign), pass.shifts);
        return pass.run(null, a.knownBounds());
    }

    /** Multiplies by a coefficient of the same domain. */
    static @Nullable Terms scale(Work work, Terms a, long coefficient) {
        if (!suits(a) || factor(a, coefficient) == 0) {
            return null;
        }
        Pass pass = new Pass(work, a, 1);
        pass.addStream(a, factor(a, coefficient), pass.shifts);
        return pass.run(null, a.knownBounds());
    }

    /** Returns whether {@link #multiply} takes a polynomial as its short factor. */
    public static boolean takes(Terms few) {
        boolean takes = suits(few) && few.count() <= PassLayout.MOST_STREAMS;
        for (int i = 0; takes && i < few.count(); i++) {
            takes = factor(few, few.at(i)) != 0;
        }
        return takes;
    }

    /** Multiplies by a few terms, in any packing. That of the other operand holds the product. */
    public static @Nullable Terms multiply(Work work, Terms a, Terms few) {
        if (few.count() == 1 && factor(few, few.at(0)) == 1 && few.packing.equals(a.packing)) {
            Terms moved = Relocation.shifted(work, a, few.monomial(0));
            if (moved != null) {
                return moved;
            }
        }
        Pass pass = new Pass(work, a, few.count());
        for (int i = 0; i < few.count(); i++) {
            long shift =
                    few.packing.equals(a.packing) ? few.monomial(i) : pass.nextShift(a.packing.pack(few.fields(i)));
            pass.addStream(a, factor(few, few.at(i)), shift);
        }
        return pass.run(null, null);
    }

    /** Returns the derivative of terms with one head each, as integers; or null also where the exponent is more than two fields. */
    public static @Nullable Terms derivative(Work work, Terms a, int variable) {
        Packing packing = a.packing;
        int[] fields = Fields.ofExponent(packing.order(), packing.fields(), variable);
        if (a.domain.heads() != 1 || fields.length > 2) {
            return null;
        }
        long[] lowering = packing.pack(Fields.ofPower(packing.order(), packing.fields(), variable, 1));
        for (int w = 0; w < lowering.length; w++) {
            lowering[w] = -lowering[w];
        }
        Pass pass = new Pass(work, a, 1);
        pass.addStream(a, 1, pass.nextShift(lowering));
        return pass.run(fields, null);
    }

    private static boolean suits(Terms terms) {
        return terms.domain instanceof Integers || terms.domain instanceof WordResidues;
    }

    /** Returns a stored coefficient as a stream's factor, or 0 if it is too long. */
    private static long factor(Terms model, long coefficient) {
        if (!model.hasHeads()) {
            return Mem.getLong(coefficient);
        }
        long limb = Heads.limb(coefficient, 0);
        return Heads.length(coefficient) == 1 && limb >>> PassLayout.FACTOR_BITS == 0
                ? Heads.size(coefficient) * limb
                : 0;
    }

    private long signed(int sign) {
        return modulus == null || sign > 0 ? sign : modulus.value() - 1;
    }

    private long nextShift(long[] words) {
        long address = shifts + 8L * words.length * (streams + 1);
        Words.write(words, address);
        return address;
    }

    private void addStream(Terms terms, long factor, long shift) {
        long stream = state.address() + PassLayout.STREAMS + (long) PassLayout.STREAM_BYTES * streams++;
        Mem.putLong(stream + PassLayout.NEXT, terms.at(0));
        Mem.putLong(stream + PassLayout.END, terms.at(terms.count()));
        Mem.putLong(stream + PassLayout.FACTOR, factor);
        Mem.putLong(stream + PassLayout.SHIFT, shift);
        if (modulus != null) {
            Mem.putLong(stream + PassLayout.COMPANION, modulus.companion(factor));
        } else {
            double longer = Fields.bits(Math.abs(factor) - 1) / (double) Long.SIZE;
            limbsEach += (terms.limbsEach() + longer - limbsEach) * terms.count / Math.max(1, total + terms.count);
        }
        total += terms.count;
        longest = Math.max(longest, terms.count);
    }

    /**
     * Returns the sum of the streams.
     *
     * @param exponent for a derivative, the fields of its exponent
     * @param bounds those of the result if no term cancels, where they are known
     */
    private @Nullable Terms run(int @Nullable [] exponent, long @Nullable [] bounds) {
        long address = state.address();
        // Room that stays unused costs nothing but its charge, and growing may cost a copy.
        boolean ample = total <= STEP || total * model.stride < work.budget().limit() / AMPLE_PARTS;
        long expected = ample ? Math.min(total, Math.max(STEP, 2L * longest)) : longest;
        TermWriter out = new TermWriter(work, model.domain, model.packing, 0);
        out.reserve(expected);
        long wanted =
                modulus == null && total > 0 ? 4 + (long) (expected * Math.min(limbsEach, PassLayout.MOST_LIMBS)) : 0;
        for (long status = 0; status != PassKernels.DONE; wanted = status) {
            int steps = (int) Math.min(STEP, Math.max(1, total - out.terms().count));
            Mem.putLong(address + PassLayout.TO, out.reserve(Math.min(steps, Math.max(1, out.spare()))));
            steps = (int) Math.min(steps, out.spare());
            long room = out.limbs.reserve(wanted);
            Mem.putLong(address + PassLayout.ROOM, room);
            Mem.putLong(address + PassLayout.ROOM_END, room + 8 * Math.min(STEP_LIMBS, out.limbs.spare()));
            status = exponent == null ? KERNELS.combine(address, steps) : derive(exponent, steps);
            if (status > PassLayout.MOST_LIMBS) {
                out.terms().close();
                state.close();
                return null;
            }
            out.advance(Mem.getLong(address + PassLayout.TO));
            long roomNow = Mem.getLong(address + PassLayout.ROOM);
            out.limbs.advance(roomNow);
            work.tick((long) steps * streams * model.packing.words() + (roomNow - room) / 8);
        }
        Terms result = out.finish();
        result.tight = true;
        if (bounds != null && Mem.getLong(address + PassLayout.CANCELLED) == 0) {
            result.setBounds(bounds);
        }
        state.close();
        return result;
    }

    private long derive(int[] fields, int steps) {
        Packing packing = model.packing;
        int minus = fields[fields.length - 1];
        return KERNELS.derive(
                state.address(),
                steps,
                (long) Long.SIZE * packing.word(fields[0]) + packing.shift(fields[0]),
                packing.capacity(fields[0]),
                (long) Long.SIZE * packing.word(minus) + packing.shift(minus),
                fields.length == 1 ? 0 : packing.capacity(minus));
    }
}

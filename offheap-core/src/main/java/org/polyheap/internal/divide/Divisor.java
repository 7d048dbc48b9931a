package org.polyheap.internal.divide;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.polyheap.MonomialOrder;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.cell.Cells;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.heap.Operand;
import org.polyheap.internal.heap.Split;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.monomial.Words;
import org.polyheap.internal.window.Window;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.CellShape;
import org.polyheap.kernel.Mem;

/** One divisor with its quotient, during one attempt. */
final class Divisor {
    final Operand blocks;

    /** The quotient's records hold its negation, so that windows only ever add. */
    final Operand quotientBlocks;

    final TermWriter quotient;
    final Terms terms;
    private final Cells cells;
    private final Packing packing;
    private final Guesses guesses;
    private final Domain.Divider divider;
    private final long[] lead;
    private final long[] room;
    private final long[] monomial;
    private final long guards;
    private final boolean lex;

    /** The leading coefficient if {@link #appendWord} applies, or else 0. */
    final long wordLead;

    /** The blocks whose products with the newest quotient term fall in the current window. */
    private int nearBlocks;

    Divisor(Work work, Terms terms, Terms quotientSoFar, Cells cells, Split split, Guesses guesses) {
        this.terms = terms;
        this.cells = cells;
        this.packing = terms.packing;
        this.guesses = guesses;
        this.blocks = cells.encode(terms, 1, split, false);
        this.quotientBlocks = cells.encode(quotientSoFar, -1, split, true);
        this.quotient = TermWriter.resume(work, quotientSoFar);
        this.divider = terms.domain.divider(terms.at(0), work);
        this.lead = terms.words(0);
        this.monomial = new long[lead.length];
        long[] spare = guesses.bounds().clone();
        long[] used = terms.bounds(work);
        Arrays.setAll(spare, i -> spare[i] - used[i]);
        this.room = packing.pack(spare);
        this.guards = packing.guards(0);
        this.lex = packing.order() == MonomialOrder.LEX;
        boolean words = lead.length == 1
                && terms.domain instanceof Integers
                && cells.shape.kind() == CellShape.Kind.SIGNED
                && cells.shape.words() == 1;
        this.wordLead = words ? Heads.size(terms.at(0)) * Heads.limb(terms.at(0), 0) : 0;
    }

    /** Returns the monomial of the last product with the leading term, or null if the quotient is empty. */
    long @Nullable [] lastCancelled() {
        Terms written = quotient.terms();
        if (written.isZero()) {
            return null;
        }
        long[] product = written.words(written.count() - 1);
        Arrays.setAll(product, w -> product[w] + lead[w]);
        return product;
    }

    /** Returns whether the leading monomial divides this one, and remembers the quotient. */
    boolean dividesMonomial(long[] words) {
        return packing.divide(words, lead, monomial);
    }

    /** Appends a quotient term for the monomial last divided, or returns false if the coefficient does not divide. */
    boolean append(long coefficient) {
        if (!divider.divide(coefficient, quotient)) {
            return false;
        }
        if (!packing.isWithin(monomial, room)) {
            long[] needs = packing.unpack(monomial);
            long[] used = terms.bounds(quotient.work);
            Arrays.setAll(needs, i -> needs[i] + used[i]);
            throw new Stop(Stop.Reason.FIELDS, needs);
        }
        long slot = quotient.slot();
        if (guesses.quotientBits() != Long.MAX_VALUE && Heads.bits(slot) > guesses.quotientBits()) {
            throw new Stop(Stop.Reason.QUOTIENT_BITS, Heads.bits(slot));
        }
        cells.encode(slot, -1, quotientBlocks.nextRecord(), cells.shape.leftLimbs());
        quotientBlocks.append(monomial);
        quotient.commit(monomial);
        return true;
    }

    /**
     * Does the whole step for a cell where cell, monomial and leading coefficient are one word each, without the trip through
     * a stored coefficient. It returns false, having done nothing, unless the term simply moves to the quotient.
     */
    boolean appendWord(long cell, long lastWord) {
        long value = Mem.getLong(cell);
        long q = wordLead == 1 ? value : value / wordLead;
        long word = lastWord - lead[0];
        monomial[0] = word;
        if (q == 0
                || q * wordLead != value
                || ((word | (room[0] - word)) & guards) != 0
                || Fields.bits(Math.abs(q)) > guesses.quotientBits()
                || !(lex || packing.isMonomial(monomial))) {
            return false;
        }
        Mem.putLong(quotientBlocks.nextRecord() + 8, -q);
        Heads.write(q, quotient.slot(), quotient.limbs);
        quotientBlocks.append(monomial);
        quotient.commit(monomial);
        Mem.putLong(cell, 0);
        return true;
    }

    /** Subtracts those products of the newest quotient term that fall in its own window. */
    void subtractNear(Window window, long[] key) {
        int newest = quotientBlocks.count() - 1;
        long factor = quotientBlocks.key(newest);
        // The count only falls as the window is worked down, and mostly stays the same.
        if (nearBlocks == 0 || (nearBlocks > 1 && Words.compareProduct(factor, blocks.key(nearBlocks - 1), key) < 0)) {
            nearBlocks = blocks.search(factor, 1, nearBlocks == 0 ? blocks.count() : nearBlocks, key, 0);
        }
        long second = blocks.start(0) + cells.shape.rightBytes();
        long end = blocks.start(nearBlocks);
        if (second < end) {
            window.addBelow(quotientBlocks.start(newest + 1) - cells.shape.leftBytes(), second, end);
        }
    }

    /** Ends a window, and returns whether it gave this quotient any term. */
    boolean endWindow() {
        boolean grew = nearBlocks > 0;
        nearBlocks = 0;
        quotientBlocks.seal();
        return grew;
    }
}

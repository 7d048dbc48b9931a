package org.polyheap.internal.divide;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polyheap.Algorithm;
import org.polyheap.internal.array.Repacking;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.coefficient.Modulus;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.heap.OrderedTable;
import org.polyheap.internal.monomial.Fields;
import org.polyheap.internal.monomial.Packing;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;
import org.polyheap.kernel.ModularKernels;
import org.polyheap.kernel.Products;

/**
 * Divides short operands with one-word monomials and narrow coefficients, with no plan and no attempts: at this size, setting
 * those up would take several times as long as the division. It gives up as soon as anything outgrows it.
 */
final class SmallDivision {
    /** Up to these sizes the sweep finds no plan that repays its making. */
    private static final int MAX_DIVIDEND = 4096;

    private static final int MAX_DIVISOR = 64;

    /** A long quotient by a short divisor is better planned. */
    private static final int DIVIDEND_PER_TERM = 64;

    private static final int MAX_PRODUCTS = 1 << 13;

    /** From this many terms in the divisor, a table by places repays the scan for its box. */
    private static final int BOXED_DIVISOR = 8;

    /** The dividend and the products each get half of the range of a sum. */
    private static final int HALF_BITS = 125;

    /** The most bits in a coefficient of the quotient. */
    private static final int QUOTIENT_BITS = 62;

    private final Terms dividend;
    private final @Nullable Modulus modulus;
    private final SumTable sums;
    private final long[] monomials;
    private final long[] coefficients;

    /** The cells that went to the quotient from the front, and those that went to the remainder from the back. */
    private final int[] moved;

    private int quotientCount;
    private int remainderCount;
    private int quotientBits;

    /** The leading coefficient's inverse: by the modulus, or over Z that of its odd part modulo 2^64. */
    private long inverse;

    /** The mask of the table's box, or 0; and the greatest monomial that the divisor's bounds allow. */
    private final long box;

    private final long divisorBounds;

    private SmallDivision(Work work, Terms dividend, Terms divisor, boolean boxed) {
        int divisorTerms = divisor.count();
        this.box = boxed ? OrderedTable.boxFor(work, dividend) : 0;
        this.divisorBounds = box == 0 ? 0 : divisor.packing.pack(divisor.bounds(work))[0];
        this.dividend = dividend;
        this.modulus = dividend.domain instanceof WordResidues residues ? residues.modulus() : null;
        this.monomials = new long[divisorTerms];
        this.coefficients = new long[divisorTerms];
        // Most products meet a term of the dividend; this leaves room for those that cancel or stay in the remainder.
        this.moved = new int[dividend.count() + Math.max(dividend.count() / 4, 2 * divisorTerms) + 8];
        this.sums = new SumTable(moved.length, box, modulus == null ? 0 : modulus.value());
    }

    /** Returns the result, or null if the division is not small in every way. An exact one ends at its first remainder term. */
    static @Nullable Quotients divide(Work work, Terms a, Terms b, Mode mode) {
        if (a.count() > Math.clamp(DIVIDEND_PER_TERM * (long) b.count(), MAX_DIVIDEND / 4, MAX_DIVIDEND)
                || b.count() > MAX_DIVISOR
                || !(a.domain instanceof Integers || a.domain instanceof WordResidues)) {
            return null;
        }
        Packing packing = Repacking.common(work, a, b);
        if (packing.words() > 1) {
            return null;
        }
        Terms dividend = Repacking.to(work, a, packing);
        Terms divisor = Repacking.to(work, b, packing);
        // Only a division with a remainder in several variables is likely to leave the dividend's box.
        SmallDivision division = new SmallDivision(
                work, dividend, divisor, b.count() >= BOXED_DIVISOR && (mode.isExact() || packing.fields() == 1));
        if (!division.load(divisor) || !division.reduce(mode)) {
            return null;
        }
        long products = (long) division.quotientCount * b.count();
        work.trace().used(Algorithm.HASHED, (double) products);
        work.tick(products + a.count());
        return new Quotients(List.of(division.write(work, true)), division.write(work, false), BigInteger.ONE);
    }

    /**
     * Reads both operands. As one method it is too long for the compiler to inline, which is wanted: in its caller no budget
     * would be left to inline the reads of memory, and the division would take twice as long.
     */
    private boolean load(Terms divisor) {
        long magnitudes = 0;
        for (int i = 0; i < monomials.length; i++) {
            long term = divisor.at(i);
            monomials[i] = Mem.getLong(divisor.monomial(i));
            if (modulus != null) {
                coefficients[i] = Mem.getLong(term);
            } else {
                coefficients[i] = Heads.size(term) * Heads.limb(term, 0);
                magnitudes |= Heads.length(term) > 1 ? -1 : Heads.limb(term, 0);
            }
        }
        quotientBits = Math.min(QUOTIENT_BITS, HALF_BITS - Fields.bits(magnitudes) - Fields.bits(monomials.length));
        long lead = coefficients[0];
        inverse = modulus != null
                ? modulus.inverse(lead)
                : ModularKernels.wordInverse(lead >> Long.numberOfTrailingZeros(lead));
        if (magnitudes < 0 || inverse == 0) {
            return false;
        }
        for (int i = 0, count = dividend.count(); i < count; i++) {
            long term = dividend.at(i);
            long monomial = Mem.getLong(dividend.monomial(i));
            if (modulus != null) {
                sums.append(monomial, 0, Mem.getLong(term));
                continue;
            }
            int length = Heads.length(term);
            long low = Heads.limb(term, 0);
            long high = Heads.limb(term, length - 1) & ((1L - length) >> 63);
            if (length > 2 || high >>> (HALF_BITS - Long.SIZE) != 0) {
                return false;
            }
            long sign = Heads.size(term) >> 31;
            sums.append(monomial, (high ^ sign) - (low == 0 ? sign : 0), (low ^ sign) - sign);
        }
        return true;
    }

    private boolean reduce(Mode mode) {
        Packing packing = dividend.packing;
        long guards = packing.guards(0);
        long[] monomial = new long[1];
        int[] places = sums.places(monomials);
        for (int cell = sums.nextSum(); cell >= 0; cell = sums.nextSum()) {
            if (modulus != null && (sums.low[cell] = modulus.reduce(sums.high[cell], sums.low[cell])) == 0) {
                continue;
            }
            monomial[0] = sums.monomials[cell] - monomials[0];
            boolean divisible = (monomial[0] & guards) == 0 && packing.isMonomial(monomial);
            long quotient = divisible ? divideCoefficient(cell) : 0;
            if (quotient != 0) {
                sums.low[cell] = quotient;
                moved[quotientCount++] = cell;
                long negated = modulus == null ? -quotient : modulus.negate(quotient);
                if ((modulus == null && Fields.bits(Math.abs(quotient)) > quotientBits)
                        || quotientCount * monomials.length > MAX_PRODUCTS
                        || !(places == null
                                ? sums.addTail(monomial[0], negated, monomials, coefficients, guards)
                                : ((monomial[0] + divisorBounds) & ~box) == 0
                                        && sums.addTailInBox(monomial[0], negated, monomials, coefficients, places))) {
                    return false;
                }
            } else if (divisible && (mode == Mode.SCALED || !quotientWouldFit(cell))) {
                return false;
            } else {
                moved[moved.length - ++remainderCount] = cell;
                if (mode.isExact()) {
                    break;
                }
            }
        }
        return true;
    }

    /** Returns a cell over the leading coefficient, or 0 if no word is that quotient. */
    private long divideCoefficient(int cell) {
        long low = sums.low[cell];
        if (modulus != null) {
            return modulus.multiply(low, inverse);
        }
        long lead = coefficients[0];
        int zeros = Long.numberOfTrailingZeros(lead);
        long quotient = (low >>> zeros | sums.high[cell] << 1 << ~zeros) * inverse;
        return quotient * lead == low && Math.multiplyHigh(quotient, lead) == sums.high[cell] ? quotient : 0;
    }

    private boolean quotientWouldFit(int cell) {
        long sign = sums.high[cell] >> 63;
        int bits = sums.high[cell] == sign
                ? Fields.bits(sums.low[cell] ^ sign)
                : Long.SIZE + Fields.bits(sums.high[cell] ^ sign);
        return bits < Fields.bits(Math.abs(coefficients[0])) + QUOTIENT_BITS;
    }

    private Terms write(Work work, boolean quotient) {
        int count = quotient ? quotientCount : remainderCount;
        if (count == 0) {
            return Terms.zero(work, dividend.domain, dividend.packing);
        }
        int limbsEach = quotient ? 1 : 2;
        TermWriter out = new TermWriter(work, dividend.domain, dividend.packing, count, limbsEach);
        long term = out.reserve(count);
        for (int i = 0; i < count; i++, term += out.stride) {
            int cell = moved[quotient ? i : moved.length - 1 - i];
            Mem.putLong(term + out.stride - Long.BYTES, sums.monomials[cell] - (quotient ? monomials[0] : 0));
            if (modulus != null) {
                Mem.putLong(term, sums.low[cell]);
            } else if (quotient) {
                Heads.write(sums.low[cell], term, out.limbs);
            } else {
                long room = out.limbs.reserve(2);
                Mem.putLong(room, sums.low[cell]);
                Mem.putLong(room + 8, sums.high[cell]);
                int size = Products.unload(2, room, room);
                Heads.set(term, size, room);
                out.limbs.advance(room + 8L * Math.abs(size));
            }
        }
        out.advance(term);
        return out.finish();
    }
}

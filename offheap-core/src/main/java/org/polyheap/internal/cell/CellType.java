package org.polyheap.internal.cell;

import org.polyheap.internal.coefficient.BigResidues;
import org.polyheap.internal.coefficient.Domain;
import org.polyheap.internal.coefficient.Doubles;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.coefficient.WordResidues;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.CellShape;
import org.polyheap.kernel.Digits;
import org.polyheap.kernel.Kernels;

/**
 * A choice of accumulator, from which each thread makes its own {@link Cells}.
 *
 * @param inRegister whether sums are in one GMP register, which rules out windows
 */
public record CellType(Domain domain, CellShape shape, boolean inRegister) {
    /** Fixed-width cells cost as much as the widest coefficient, so they are used up to this multiple of the average. */
    private static final int UNEVEN = 4;

    /** Beyond this many limbs GMP's product is all that counts, and a window would only take memory. */
    private static final int WIDEST_CELL = 1024;

    /** From this many products of limbs, digits repay their conversion (the sweep's wide rows). */
    private static final int DIGITS_FROM = 6;

    /** Beyond this many limbs, GMP's subquadratic products win. */
    private static final int DIGITS_UP_TO = 256;

    /** Returns the narrowest accumulator for sums of up to this many bits, of products of such coefficients. */
    public static CellType choose(Domain domain, Norms left, Norms right, long sumBits) {
        if (domain instanceof Doubles) {
            return new CellType(domain, new CellShape(CellShape.Kind.DOUBLE, 1, 1, 1), false);
        }
        long words = sumBits / Long.SIZE + 1;
        double average =
                (double) left.limbs() / Math.max(1, left.count()) + (double) right.limbs() / Math.max(1, right.count());
        if (domain instanceof Fractions
                || words > WIDEST_CELL
                || words > UNEVEN * average + CellShape.MAX_KERNEL_LIMBS) {
            return new CellType(domain, RegisterCells.SHAPE, true);
        }
        boolean signed = left.bits() < Long.SIZE && right.bits() < Long.SIZE && words <= 3;
        return new CellType(
                domain,
                new CellShape(
                        signed ? CellShape.Kind.SIGNED : CellShape.Kind.LIMBS, left.widest(), right.widest(), (int)
                                words),
                false);
    }

    /** Returns cells that only hold integers of this many bits, which something else has summed. */
    public static CellType ofSums(Domain domain, long bits) {
        return new CellType(domain, new CellShape(CellShape.Kind.LIMBS, 1, 1, (int) (bits / Long.SIZE + 1)), false);
    }

    /** Returns the rough nanoseconds for one product of coefficients with such norms, in the fastest cells for windows. */
    public double leastProductCost(Norms left, Norms right) {
        if (!inRegister) {
            return Math.min(productCost(), forWindows(left.bits(), right.bits()).productCost());
        }
        double x = (double) left.limbs() / Math.max(1, left.count());
        double y = (double) right.limbs() / Math.max(1, right.count());
        // GMP's products grow as the shorter factor to the power of about 0.6, times the longer.
        return productCost() + Math.max(x, y) * Math.min(Math.min(x, y) / 2, 1.5 * Math.pow(Math.min(x, y), 0.6));
    }

    /** Returns the same sums in digits where that is faster, for products in windows and not one at a time. */
    public CellType forWindows(long leftBits, long rightBits) {
        long area = (long) shape.leftLimbs() * shape.rightLimbs();
        if (inRegister
                || area < DIGITS_FROM
                || Math.max(shape.leftLimbs(), shape.rightLimbs()) > DIGITS_UP_TO
                || !Kernels.active().favoursDigits()) {
            return this;
        }
        int digits = (int) Math.ceilDiv(shape.sumBits(), Digits.BITS);
        return new CellType(
                domain,
                new CellShape(
                        CellShape.Kind.DIGITS,
                        (int) Math.ceilDiv(leftBits, Digits.BITS),
                        (int) Math.ceilDiv(rightBits, Digits.BITS),
                        digits + (-digits & 7)),
                false);
    }

    public Cells create(Work work) {
        if (shape.kind() == CellShape.Kind.DIGITS) {
            return new DigitCells(
                    work,
                    shape,
                    new CellType(domain, new CellShape(CellShape.Kind.LIMBS, 1, 1, shape.words()), false).create(work));
        }
        if (inRegister) {
            return new RegisterCells(work, domain);
        }
        if (domain instanceof WordResidues residues) {
            return new ResidueCells(work, shape, residues.modulus());
        }
        if (domain instanceof BigResidues) {
            return new BigResidueCells(work, shape, domain);
        }
        return rounds() ? new DoubleCells(work, shape) : new IntegerCells(work, shape);
    }

    /** Returns the rough nanoseconds to turn one sum into a coefficient. */
    public double termCost() {
        return shape.words() * (shape.kind() == CellShape.Kind.DIGITS ? 1.6 : shape.words() > 3 ? 0.8 : 1.2);
    }

    /** Returns whether the result depends on the order of the additions. */
    public boolean rounds() {
        return domain instanceof Doubles;
    }

    /** Returns the rough nanoseconds for one product in a window that is in cache. */
    public double productCost() {
        if (inRegister) {
            return domain instanceof Fractions ? 500 : 50;
        }
        if (shape.kind() == CellShape.Kind.DIGITS) {
            return 2 + 0.045 * shape.leftLimbs() * shape.rightLimbs() + 0.25 * shape.words();
        }
        if (shape.kind() != CellShape.Kind.LIMBS) {
            return 0.35 + 0.25 * shape.words();
        }
        return 0.4 * shape.leftLimbs() * shape.rightLimbs() + 0.4 * shape.words();
    }
}

package org.polyheap.internal.small;

import java.util.Arrays;
import org.polyheap.Algorithm;
import org.polyheap.internal.array.Degrees;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.work.Work;
import org.polyheap.kernel.Mem;

/**
 * The images of a polynomial over Z in each of its variables, modulo a prime and with the others at a fixed point. It may be long
 * and have integers of any size, as long as its degrees are low. One pass makes them all, and they settle the usual case of a gcd
 * or a trial division: that there is nothing to find.
 */
public final class IntegerImages {
    private static final int MOST_DEGREE = 400;

    /** Euclid's steps on the images may cost about as much as this many passes over the terms. */
    private static final int STEPS_PER_TERM = 32;

    /** The least exponent of each variable. */
    public final long[] lowest;

    /** By variable, and then by degree. */
    private final long[][] images;

    public IntegerImages(Work work, Terms terms) {
        long[] degrees = Degrees.highest(work, terms);
        long[][] powers = new long[degrees.length][];
        images = new long[degrees.length][];
        lowest = degrees.clone();
        for (int v = 0; v < degrees.length; v++) {
            powers[v] = Mersenne.powers(Mersenne.scattered(v), (int) degrees[v]);
            images[v] = new long[powers[v].length];
        }
        long[] exponents = new long[degrees.length];
        for (int i = 0; i < terms.count(); i++) {
            terms.packing.exponents(terms.monomial(i), exponents);
            add(residue(work, terms.at(i)), exponents, powers);
        }
    }

    /** Returns whether the degrees of a polynomial that is not zero are low enough, for its length. */
    public static boolean suit(Work work, Terms terms) {
        if (!(terms.domain instanceof Integers) || work.algorithm() != Algorithm.AUTO) {
            return false;
        }
        long steps = 0;
        long[] degrees = Degrees.highest(work, terms);
        for (long degree : degrees) {
            if (degree > MOST_DEGREE) {
                return false;
            }
            steps += degree * degree;
        }
        return steps <= STEPS_PER_TERM * (terms.count() + 16L) * degrees.length;
    }

    /** Returns true only if the gcd with another polynomial is a single term, and for nearly all such pairs. */
    public boolean shareOnlyATerm(Work work, IntegerImages other) {
        for (int v = 0; v < images.length; v++) {
            long[] x = Arrays.copyOfRange(images[v], (int) lowest[v], images[v].length);
            long[] y = Arrays.copyOfRange(other.images[v], (int) other.lowest[v], other.images[v].length);
            work.tick((long) x.length * y.length);
            // A common factor keeps its degree in the images as long as one operand does.
            if (x.length > 1 && y.length > 1 && (x[x.length - 1] == 0 || Mersenne.gcd(x, y).length > 1)) {
                return false;
            }
        }
        return true;
    }

    /** Returns false only if another polynomial does not divide this one, and for nearly all that do not. */
    public boolean mayBeMultipleOf(Work work, IntegerImages divisor) {
        int main = 0;
        for (int v = 0; v < images.length; v++) {
            if (divisor.images[v].length > images[v].length) {
                return false;
            }
            main = divisor.images[v].length > divisor.images[main].length ? v : main;
        }
        long[] below = divisor.images[main];
        if (below[below.length - 1] == 0) {
            return true;
        }
        long[] rest = images[main].clone();
        Mersenne.divideInPlace(rest, Mersenne.scaled(below, Mersenne.inverse(below[below.length - 1])));
        work.tick((long) rest.length * below.length);
        for (int i = 0; i < below.length - 1; i++) {
            if (rest[i] != 0) {
                return false;
            }
        }
        return true;
    }

    private void add(long coefficient, long[] exponents, long[][] powers) {
        long value = coefficient;
        for (int v = 0; v < exponents.length; v++) {
            value = Mersenne.multiply(value, powers[v][(int) exponents[v]]);
        }
        for (int v = 0; v < exponents.length; v++) {
            images[v][(int) exponents[v]] = Mersenne.add(images[v][(int) exponents[v]], value);
            lowest[v] = Math.min(lowest[v], exponents[v]);
        }
    }

    /** As 2^61 is 1, moving up by a limb multiplies by 8, which turns the 61 bits around by three. */
    private long residue(Work work, long head) {
        int size = Heads.size(head);
        long limbs = Heads.limbs(head);
        long residue = 0;
        for (int i = Math.abs(size) - 1; i >= 0; i--) {
            long limb = Mem.getLong(limbs + 8L * i);
            residue = Mersenne.of(
                    (residue << 3 & Mersenne.PRIME) + (residue >>> 58) + (limb & Mersenne.PRIME) + (limb >>> 61));
        }
        work.tick((long) Math.abs(size) + images.length);
        return size < 0 ? Mersenne.subtract(0, residue) : residue;
    }
}

package org.polyheap.internal.coefficient;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.polyheap.internal.work.Work;

/** Square roots modulo an odd prime, by the method of Tonelli and Shanks. */
public final class ResidueRoot {
    /** Up to this many bits, a power is over too soon to need the limits checked. */
    private static final int QUICK_BITS = 1024;

    private final Work work;
    private final BigInteger prime;

    private final @Nullable Modulus word;

    private ResidueRoot(Work work, Domain field) {
        this.work = work;
        this.prime = field.characteristic();
        this.word = field instanceof WordResidues residues ? residues.modulus() : null;
    }

    /** Returns a root of a residue other than zero, or null if it has none. */
    public static @Nullable BigInteger of(Work work, BigInteger square, Domain field) {
        return square.equals(BigInteger.ONE) ? square : new ResidueRoot(work, field).find(square);
    }

    private @Nullable BigInteger find(BigInteger square) {
        int twos = prime.subtract(BigInteger.ONE).getLowestSetBit();
        BigInteger odd = prime.shiftRight(twos);
        BigInteger half = pow(square, odd.shiftRight(1));
        BigInteger root = multiply(half, square);
        // Throughout, root^2 = square * error, and the error's order is a power of two that falls with each step.
        BigInteger error = multiply(half, root);
        int order = order(error);
        if (order == 0 || order == twos) {
            return order == 0 ? root : null;
        }
        BigInteger generator = BigInteger.ONE;
        for (long candidate = 2; order(generator) < twos; candidate++) {
            generator = pow(BigInteger.valueOf(candidate), odd);
        }
        for (int generatorOrder = twos; order > 0; order = order(error)) {
            for (; generatorOrder > order + 1; generatorOrder--) {
                generator = multiply(generator, generator);
            }
            root = multiply(root, generator);
            error = multiply(error, multiply(generator, generator));
        }
        return root;
    }

    /** Returns how often a residue, whose order is a power of two, must be squared to become 1. */
    private int order(BigInteger residue) {
        int squarings = 0;
        for (BigInteger power = residue; !power.equals(BigInteger.ONE); squarings++) {
            power = multiply(power, power);
        }
        return squarings;
    }

    private BigInteger pow(BigInteger base, BigInteger exponent) {
        if (word != null) {
            return BigInteger.valueOf(word.pow(base.longValue(), exponent.longValue()));
        }
        if (prime.bitLength() <= QUICK_BITS) {
            work.tick(16L * prime.bitLength());
            return base.modPow(exponent, prime);
        }
        BigInteger power = BigInteger.ONE;
        for (int bit = exponent.bitLength() - 1; bit >= 0; bit--) {
            power = multiply(multiply(power, power), exponent.testBit(bit) ? base : BigInteger.ONE);
        }
        return power;
    }

    private BigInteger multiply(BigInteger x, BigInteger y) {
        return word != null
                ? BigInteger.valueOf(word.multiply(x.longValue(), y.longValue()))
                : Numbers.multiplyModulo(work, x, y, prime);
    }
}

package org.polyheap.internal.coefficient;

import java.lang.foreign.MemorySegment;
import java.util.function.LongSupplier;
import org.polyheap.gmp.StackRoom;
import org.polyheap.gmp.generated.Gmp;
import org.polyheap.internal.memory.Register;
import org.polyheap.kernel.Mem;

/**
 * The calls to GMP on heads, by address. Each makes sure of its stack first. A result is a {@link Register}: GMP may read
 * any head, but would reallocate the limbs of one that it writes.
 */
public final class Mpz {
    /** A function of two integers or of two fractions. */
    public enum Binary {
        MULTIPLY,
        /** Adds the product to the result. */
        ADD_PRODUCT,
        /** The residue that is not negative. */
        MOD,
        GCD,
        /** The inverse of x modulo y. */
        INVERT,
        ADD_FRACTIONS,
        SUBTRACT_FRACTIONS,
        MULTIPLY_FRACTIONS,
        DIVIDE_FRACTIONS;

        private boolean takesFractions() {
            return compareTo(ADD_FRACTIONS) >= 0;
        }
    }

    private Mpz() {}

    /** Applies a function, and returns false if it has no value. */
    public static boolean apply(Binary function, Register result, long x, long y) {
        long to = result.address();
        long limbs = stackLimbs(function, x, y);
        if (!Mem.CHECKED && StackRoom.suffices(limbs)) {
            return call(function, to, x, y) != 0;
        }
        check(x, function.takesFractions());
        check(y, function.takesFractions());
        return run(limbs, () -> call(function, to, x, y), result) != 0;
    }

    /** Divides, rounding towards zero. */
    public static void divide(Register quotient, Register remainder, long x, long y) {
        MemorySegment q = at(quotient.address());
        MemorySegment r = at(remainder.address());
        check(x, false);
        check(y, false);
        run(
                stackLimbs(Binary.MOD, x, y),
                () -> {
                    Gmp.__gmpz_tdiv_qr(q, r, at(x), at(y));
                    return 0;
                },
                quotient,
                remainder);
    }

    /** Raises to a power, whose result has about this many limbs. */
    public static void pow(Register result, long x, long exponent, long limbs) {
        MemorySegment to = at(result.address());
        check(x, false);
        run(
                limbs,
                () -> {
                    Gmp.__gmpz_pow_ui(to, at(x), exponent);
                    return 0;
                },
                result);
    }

    /** Copies an integer or a fraction. */
    public static void set(Register result, long x, boolean fraction) {
        check(x, fraction);
        result.expose(false);
        if (fraction) {
            Gmp.__gmpq_set(at(result.address()), at(x));
        } else {
            Gmp.__gmpz_set(at(result.address()), at(x));
        }
        result.expose(true);
    }

    /** Reads this many decimal digits, which a zero byte follows. */
    public static void parse(Register result, long digits, long count) {
        MemorySegment to = at(result.address());
        Mem.check(digits, count + 1);
        run(count / 19, () -> Gmp.__gmpz_set_str(to, at(digits), 10), result);
    }

    /** Returns the room that {@link #print} needs: a limb has fewer than 20 digits. */
    public static long printedBytes(long x) {
        return 20L * Heads.length(x) + 3;
    }

    /** Writes the sign, the decimal digits and a zero byte. */
    public static void print(long digits, long x) {
        check(x, false);
        Mem.check(digits, printedBytes(x));
        run(Heads.length(x), () -> Gmp.__gmpz_get_str(at(digits), 10, at(x)).address());
    }

    private static long run(long limbs, LongSupplier call, Register... results) {
        for (int i = 0; Mem.CHECKED && i < results.length; i++) {
            results[i].expose(false);
        }
        long value = StackRoom.suffices(limbs) ? call.getAsLong() : StackRoom.elsewhere(call);
        for (int i = 0; Mem.CHECKED && i < results.length; i++) {
            results[i].expose(true);
        }
        return value;
    }

    private static void check(long x, boolean fraction) {
        for (long head = x; Mem.CHECKED && head <= (fraction ? Fractions.denominator(x) : x); head += Heads.BYTES) {
            Mem.check(Heads.limbs(head), 8L * Heads.length(head));
        }
    }

    /** Returns the length that the function's temporaries grow with. Dividing by one limb takes only the quotient. */
    private static long stackLimbs(Binary function, long x, long y) {
        int longer = Math.max(Heads.length(x), Heads.length(y));
        return switch (function) {
            case MULTIPLY -> Math.min(Heads.length(x), Heads.length(y));
            case MOD, GCD -> Heads.length(y) == 1 ? 0 : longer;
            case ADD_PRODUCT, INVERT -> longer;
            case ADD_FRACTIONS, SUBTRACT_FRACTIONS, MULTIPLY_FRACTIONS, DIVIDE_FRACTIONS ->
                Math.max(
                        longer,
                        Math.max(Heads.length(Fractions.denominator(x)), Heads.length(Fractions.denominator(y))));
        };
    }

    private static long call(Binary function, long to, long x, long y) {
        switch (function) {
            case MULTIPLY -> Gmp.__gmpz_mul(at(to), at(x), at(y));
            case ADD_PRODUCT -> Gmp.__gmpz_addmul(at(to), at(x), at(y));
            case MOD -> Gmp.__gmpz_mod(at(to), at(x), at(y));
            case GCD -> Gmp.__gmpz_gcd(at(to), at(x), at(y));
            case INVERT -> {
                return Gmp.__gmpz_invert(at(to), at(x), at(y));
            }
            case ADD_FRACTIONS -> Gmp.__gmpq_add(at(to), at(x), at(y));
            case SUBTRACT_FRACTIONS -> Gmp.__gmpq_sub(at(to), at(x), at(y));
            case MULTIPLY_FRACTIONS -> Gmp.__gmpq_mul(at(to), at(x), at(y));
            case DIVIDE_FRACTIONS -> Gmp.__gmpq_div(at(to), at(x), at(y));
        }
        return 1;
    }

    private static MemorySegment at(long address) {
        return MemorySegment.ofAddress(address);
    }
}

package org.polyheap.internal.coefficient;

import java.lang.foreign.MemorySegment;
import org.polyheap.gmp.StackRoom;
import org.polyheap.gmp.generated.Gmp;
import org.polyheap.internal.memory.Register;

/**
 * The calls to GMP on heads, by address. Each makes sure of its stack first. A result is a {@link Register}: GMP may read
 * any head, but would reallocate the limbs of one that it writes.
 */
public final class Mpz {
    /** A function of two integers or, from {@link #ADD_FRACTIONS} on, of two fractions. */
    public enum Binary {
        ADD,
        SUBTRACT,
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
        DIVIDE_FRACTIONS
    }

    private Mpz() {}

    /** Applies a function, and returns false if it has no value. */
    public static boolean apply(Binary function, Register result, long x, long y) {
        long to = result.address();
        return StackRoom.suffices(stackLimbs(function, x, y))
                ? call(function, to, x, y) != 0
                : StackRoom.elsewhere(() -> call(function, to, x, y)) != 0;
    }

    /** Divides, rounding towards zero. */
    public static void divide(Register quotient, Register remainder, long x, long y) {
        MemorySegment q = at(quotient.address());
        MemorySegment r = at(remainder.address());
        run(stackLimbs(Binary.MOD, x, y), () -> Gmp.__gmpz_tdiv_qr(q, r, at(x), at(y)));
    }

    /** Raises to a power, whose result has about this many limbs. */
    public static void pow(Register result, long x, long exponent, long limbs) {
        MemorySegment to = at(result.address());
        run(limbs, () -> Gmp.__gmpz_pow_ui(to, at(x), exponent));
    }

    /** Copies an integer or a fraction. */
    public static void set(Register result, long x, boolean fraction) {
        if (fraction) {
            Gmp.__gmpq_set(at(result.address()), at(x));
        } else {
            Gmp.__gmpz_set(at(result.address()), at(x));
        }
    }

    /** Reads this many decimal digits, which a zero byte follows. */
    public static void parse(Register result, long digits, long count) {
        MemorySegment to = at(result.address());
        run(count / 19, () -> Gmp.__gmpz_set_str(to, at(digits), 10));
    }

    /** Writes the sign, the decimal digits and a zero byte. */
    public static void print(long digits, long x) {
        run(Heads.length(x), () -> Gmp.__gmpz_get_str(at(digits), 10, at(x)));
    }

    private static void run(long limbs, Runnable call) {
        if (StackRoom.suffices(limbs)) {
            call.run();
        } else {
            StackRoom.elsewhere(() -> {
                call.run();
                return 0;
            });
        }
    }

    /** Returns the length that the function's temporaries grow with. Dividing by one limb takes only the quotient. */
    private static long stackLimbs(Binary function, long x, long y) {
        int longer = Math.max(Heads.length(x), Heads.length(y));
        return switch (function) {
            case ADD, SUBTRACT -> 0;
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
            case ADD -> Gmp.__gmpz_add(at(to), at(x), at(y));
            case SUBTRACT -> Gmp.__gmpz_sub(at(to), at(x), at(y));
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

package org.polyheap.gmp;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import java.util.function.LongSupplier;
import org.polyheap.gmp.generated.Gmp;

/**
 * GMP's limb functions on raw addresses. Short calls skip the JVM's thread transition; long ones must not, as they would
 * hold up the garbage collector.
 */
public final class Mpn {
    /** The most limbs for a call without the transition: a product of this size takes some microseconds. */
    public static final int SHORT = 256;

    private static final int ARGUMENTS = 11;

    static {
        GmpLoader.load();
    }

    private static final MethodHandle ADD = critical("__gmpn_add");
    private static final MethodHandle SUB = critical("__gmpn_sub");
    private static final MethodHandle MUL = critical("__gmpn_mul");

    private static final MethodHandle DIVIDE = critical("__gmpn_tdiv_qr");

    private Mpn() {}

    /** Writes {@code xSize - ySize + 1} limbs of quotient and {@code ySize} of remainder, for x of at most {@link #SHORT} limbs and no shorter than y. */
    public static void divideShort(long quotient, long remainder, long x, long xSize, long y, long ySize) {
        call(DIVIDE, quotient, remainder, 0, x, xSize, y, ySize);
    }

    /** Writes {@code xSize} limbs of x + y, where {@code xSize >= ySize}, and returns the carry. */
    public static long add(long to, long x, long xSize, long y, long ySize) {
        return xSize <= SHORT ? call(ADD, to, x, xSize, y, ySize) : Gmp.__gmpn_add(at(to), at(x), xSize, at(y), ySize);
    }

    /** Writes {@code xSize} limbs of x - y, where {@code xSize >= ySize}, and returns the borrow. */
    public static long subtract(long to, long x, long xSize, long y, long ySize) {
        return xSize <= SHORT ? call(SUB, to, x, xSize, y, ySize) : Gmp.__gmpn_sub(at(to), at(x), xSize, at(y), ySize);
    }

    /** Writes {@code xSize + ySize} limbs of x * y, to a place that overlaps neither, and returns the top one. */
    public static long multiply(long to, long x, long xSize, long y, long ySize) {
        if (xSize < ySize) {
            return multiply(to, y, ySize, x, xSize);
        }
        return xSize <= SHORT ? call(MUL, to, x, xSize, y, ySize) : multiplyLong(to, x, xSize, y, ySize);
    }

    /** The temporaries of a product grow with its shorter factor. */
    private static long multiplyLong(long to, long x, long xSize, long y, long ySize) {
        LongSupplier product = () -> Gmp.__gmpn_mul(at(to), at(x), xSize, at(y), ySize);
        return StackRoom.suffices(ySize) ? product.getAsLong() : StackRoom.elsewhere(product);
    }

    private static MemorySegment at(long address) {
        return MemorySegment.ofAddress(address);
    }

    private static long call(MethodHandle function, long to, long x, long xSize, long y, long ySize) {
        return call(function, to, x, xSize, y, ySize, 0, 0);
    }

    private static long call(MethodHandle function, long p1, long p2, long p3, long p4, long p5, long p6, long p7) {
        try {
            return (long) function.invokeExact(p1, p2, p3, p4, p5, p6, p7, 0L, 0L, 0L, 0L);
        } catch (Error e) {
            throw e;
        } catch (Throwable e) {
            throw new AssertionError(e);
        }
    }

    /** The JVM takes some 10 ms to link each new signature, so this is the kernels' own; GMP ignores the arguments that it lacks. */
    private static MethodHandle critical(String name) {
        MemoryLayout[] words = new MemoryLayout[ARGUMENTS];
        Arrays.fill(words, ValueLayout.JAVA_LONG);
        return Linker.nativeLinker()
                .downcallHandle(
                        SymbolLookup.loaderLookup().findOrThrow(name),
                        FunctionDescriptor.of(ValueLayout.JAVA_LONG, words),
                        Linker.Option.critical(false));
    }
}

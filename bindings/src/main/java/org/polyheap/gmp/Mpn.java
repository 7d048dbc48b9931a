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
    private static final int SHORT = 256;

    private static final int ARGUMENTS = 11;

    static {
        GmpLoader.load();
    }

    private static final MethodHandle ADD = critical("__gmpn_add");
    private static final MethodHandle SUB = critical("__gmpn_sub");
    private static final MethodHandle MUL = critical("__gmpn_mul");

    private Mpn() {}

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
        try {
            return (long) function.invokeExact(to, x, xSize, y, ySize, 0L, 0L, 0L, 0L, 0L, 0L);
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

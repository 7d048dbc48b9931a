package org.polyheap.gmp;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.util.function.LongSupplier;
import org.polyheap.gmp.generated.Gmp;

/**
 * GMP's limb functions on raw addresses. Short calls skip the JVM's thread transition; long ones must not, as they would
 * hold up the garbage collector.
 */
public final class Mpn {
    /** The most limbs for a call without the transition: a product of this size takes some microseconds. */
    private static final int SHORT = 256;

    static {
        GmpLoader.load();
    }

    private static final MethodHandle ADD = critical(Gmp.__gmpn_add$address());
    private static final MethodHandle SUB = critical(Gmp.__gmpn_sub$address());
    private static final MethodHandle MUL = critical(Gmp.__gmpn_mul$address());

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
            return (long) function.invokeExact(to, x, xSize, y, ySize);
        } catch (Error e) {
            throw e;
        } catch (Throwable e) {
            throw new AssertionError(e);
        }
    }

    private static MethodHandle critical(MemorySegment function) {
        ValueLayout word = ValueLayout.JAVA_LONG;
        return Linker.nativeLinker()
                .downcallHandle(
                        function,
                        FunctionDescriptor.of(word, word, word, word, word, word),
                        Linker.Option.critical(false));
    }
}

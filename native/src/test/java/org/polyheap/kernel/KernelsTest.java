package org.polyheap.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.lang.foreign.Arena;
import java.lang.foreign.ValueLayout;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs every kernel that this machine supports against BigInteger. */
class KernelsTest {
    private static final int CELLS = 1024;
    private static final int BIAS = 5;

    static List<Kernels> kernels() {
        return Kernels.available();
    }

    @Test
    void theCKernelsLoadInCi() {
        boolean twinOnly = Kernels.available().size() == 1;
        assertEquals(twinOnly, KernelLibrary.failure() != null);
        assertFalse(twinOnly && System.getenv("CI") != null, KernelLibrary.failure());
    }

    @Test
    void anUnknownNameFallsBackToJavaAndSaysSo() {
        assertEquals(
                "java (no kernel named sse1 runs here)",
                KernelChoice.choose("sse1").name());
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void integerSumsMatchTheModel(Kernels kernels) {
        Random random = new Random(1);
        for (int trial = 0; trial < 150; trial++) {
            check(kernels, new CellShape(CellShape.Kind.SIGNED, 1, 1, 1 + trial % 3), random);
        }
        for (int left = 1; left <= CellShape.MAX_KERNEL_LIMBS; left++) {
            for (int right = 1; right <= CellShape.MAX_KERNEL_LIMBS; right++) {
                for (int words = Math.max(left, right); words <= left + right + 2; words++) {
                    check(kernels, new CellShape(CellShape.Kind.LIMBS, left, right, words), random);
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void convolutionsMatchTheModel(Kernels kernels) {
        Random random = new Random(2);
        for (int trial = 0; trial < 300; trial++) {
            int words = 1 + trial % 3;
            Kernels.Magnitude magnitude = Kernels.Magnitude.values()[random.nextInt(3)];
            int shift = magnitude == Kernels.Magnitude.TINY ? 23 : 0;
            long[] left = LongStream.of(values(magnitude != Kernels.Magnitude.ANY, random))
                    .map(x -> x >> shift)
                    .toArray();
            long[] right = LongStream.of(values(magnitude != Kernels.Magnitude.ANY, random))
                    .map(x -> x >> shift)
                    .toArray();
            long[] padded = new long[right.length + 2 * Kernels.PADDING];
            System.arraycopy(right, 0, padded, Kernels.PADDING, right.length);
            int size = Math.min(left.length + right.length - 1, Kernels.PADDING * (1 + random.nextInt(8)));
            try (Arena arena = Arena.ofConfined()) {
                long cells = arena.allocate(8L * words * CELLS).address();
                long marks = arena.allocate(CELLS).address();
                kernels.convolve(
                        words,
                        magnitude,
                        arena.allocateFrom(ValueLayout.JAVA_LONG, left).address(),
                        left.length,
                        arena.allocateFrom(ValueLayout.JAVA_LONG, padded).address() + 8L * Kernels.PADDING,
                        right.length,
                        size,
                        cells,
                        marks);
                for (int cell = 0; cell < size + 2 * Kernels.PADDING; cell++) {
                    BigInteger sum = BigInteger.ZERO;
                    for (int i = Math.max(0, cell - right.length + 1);
                            i < left.length && i <= cell && cell < size;
                            i++) {
                        sum = sum.add(BigInteger.valueOf(left[i]).multiply(BigInteger.valueOf(right[cell - i])));
                    }
                    assertEquals(sum.mod(BigInteger.ONE.shiftLeft(64 * words)), unsigned(cells, cell, words));
                    assertEquals(cell <= (size - 1) >> CellShape.markShift(words) ? 1 : 0, Mem.getByte(marks + cell));
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void magnitudesAreCloseUpperBounds(Kernels kernels) {
        Random random = new Random(3);
        for (int trial = 0; trial < 300; trial++) {
            long[] limbs = Arrays.stream(values(random.nextBoolean(), random))
                    .map(x -> Math.abs(x) | 1)
                    .toArray();
            int stride = trial % 4 == 0 ? 32 : 24;
            int odd = random.nextInt(limbs.length);
            try (Arena arena = Arena.ofConfined()) {
                long room = arena.allocateFrom(ValueLayout.JAVA_LONG, limbs).address();
                long terms = arena.allocate((long) stride * limbs.length).address();
                for (int i = 0; i < limbs.length; i++) {
                    Mem.putInt(terms + (long) stride * i + 4, random.nextBoolean() ? 1 : -1);
                    Mem.putLong(
                            terms + (long) stride * i + 8,
                            i == odd
                                    ? arena.allocateFrom(ValueLayout.JAVA_LONG, limbs[i])
                                            .address()
                                    : room + 8L * i);
                }
                long packed = kernels.measure(terms, stride, limbs.length);
                assertEquals(
                        BigInteger.valueOf(Arrays.stream(limbs).max().orElseThrow())
                                .bitLength(),
                        Magnitudes.bits(packed));
                assertEquals(
                        1 + 1e-5,
                        Magnitudes.sum(packed)
                                / Arrays.stream(limbs).asDoubleStream().sum(),
                        1.001e-5);
                assertEquals(
                        1 + 1e-5,
                        Magnitudes.squares(packed)
                                / Arrays.stream(limbs)
                                        .mapToDouble(x -> Math.pow((double) x, 2))
                                        .sum(),
                        1.001e-5);
                long wide = terms + (long) stride * random.nextInt(limbs.length);
                if (random.nextBoolean()) {
                    Mem.putInt(wide + 4, -2);
                } else {
                    Mem.putLong(Mem.getLong(wide + 8), Long.MIN_VALUE);
                }
                assertEquals(-1, kernels.measure(terms, stride, limbs.length));
            }
        }
    }

    /** Returns random values, or the largest of one sign. */
    private static long[] values(boolean narrow, Random random) {
        long largest = narrow ? Integer.MAX_VALUE : Long.MAX_VALUE;
        int style = random.nextInt(4) - 1;
        return random.longs(1 + random.nextInt(100), -largest, largest)
                .map(value -> Math.abs(style) == 1 ? style * largest : value)
                .toArray();
    }

    private static BigInteger unsigned(long cells, long cell, int words) {
        BigInteger value = BigInteger.ZERO;
        for (int w = words - 1; w >= 0; w--) {
            value = value.shiftLeft(64)
                    .add(new BigInteger(Long.toUnsignedString(Mem.getLong(cells + 8 * (cell * words + w)))));
        }
        return value;
    }

    private static void check(Kernels kernels, CellShape shape, Random random) {
        try (Arena arena = Arena.ofConfined()) {
            Run left = Run.random(arena, shape.kind(), shape.leftLimbs(), shape.leftBytes(), random);
            Run right = Run.random(arena, shape.kind(), shape.rightLimbs(), shape.rightBytes(), random);
            long pair = arena.allocateFrom(ValueLayout.JAVA_LONG, left.start, left.end, right.start, right.end)
                    .address();
            long slots = arena.allocate(4L * left.positions.length * right.positions.length)
                    .address();
            BigInteger[] expected = new BigInteger[CELLS];
            Arrays.fill(expected, BigInteger.ZERO);
            for (int i = 0; i < left.positions.length; i++) {
                for (int j = 0; j < right.positions.length; j++) {
                    int cell = left.positions[i] + right.positions[j] - BIAS;
                    Mem.putInt(slots + 4L * (i * right.positions.length + j), cell);
                    expected[cell] = expected[cell]
                            .add(left.values[i].multiply(right.values[j]).shiftLeft(1))
                            .mod(BigInteger.ONE.shiftLeft(64 * shape.words()));
                }
            }
            long cells = arena.allocate(8L * shape.words() * CELLS).address();
            long marks = arena.allocate(CELLS).address();
            long out = arena.allocate(4L * (CELLS + 8)).address();
            long top = kernels.accumulate(shape, pair, 1, cells, marks, BIAS, 0);
            kernels.accumulate(shape, pair, 1, cells, 0, 0, slots);
            int count = kernels.collect(shape.words(), cells, marks, top, out);
            int listed = 0;
            for (int cell = CELLS - 1; cell >= 0; cell--) {
                BigInteger actual = unsigned(cells, cell, shape.words());
                assertEquals(expected[cell], actual, shape::toString);
                assertEquals(0, Mem.getByte(marks + cell));
                if (actual.signum() != 0) {
                    assertEquals(cell, Mem.getInt(out + 4L * listed++));
                }
            }
            assertEquals(listed, count);
        }
    }

    private record Run(long start, long end, int[] positions, BigInteger[] values) {
        static Run random(Arena arena, CellShape.Kind kind, int limbs, int bytes, Random random) {
            int count = 1 + random.nextInt(20);
            long start = arena.allocate((long) bytes * count).address();
            Run run = new Run(start, start + (long) bytes * count, new int[count], new BigInteger[count]);
            int bits = kind == CellShape.Kind.SIGNED ? 63 : 64 * limbs;
            int position = CELLS / 2;
            boolean crowded = random.nextBoolean();
            for (int i = 0; i < count; i++) {
                position -= 1 + random.nextInt(crowded || random.nextBoolean() ? 2 : 20);
                BigInteger magnitude = random.nextBoolean()
                        ? BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE)
                        : new BigInteger(1 + random.nextInt(bits), random).setBit(0);
                int sign = random.nextBoolean() ? 1 : -1;
                run.positions[i] = position;
                run.values[i] = sign < 0 ? magnitude.negate() : magnitude;
                long record = start + (long) bytes * i;
                Mem.putLong(record, position);
                Mem.putLong(
                        record + 8,
                        kind == CellShape.Kind.SIGNED
                                ? run.values[i].longValue()
                                : sign * ((magnitude.bitLength() + 63L) / 64));
                for (int w = 0; kind == CellShape.Kind.LIMBS && w < limbs; w++) {
                    Mem.putLong(
                            record + 16 + 8L * w, magnitude.shiftRight(64 * w).longValue());
                }
            }
            return run;
        }
    }
}

package org.polyheap.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each C kernel and its Java twin on the same memory, and compares what they leave there. */
class TwinsTest {
    private static final long PRIME = (1L << 50) - 27;
    private static final int REGION = 1 << 16;
    private static final int REGIONS = 6;

    /** A call on memory that starts zeroed; {@code at} gives the address of each region. */
    private interface Call {
        long run(Kernels kernels, LongUnaryOperator at, Random random);
    }

    /** A modulus by BigInteger's arithmetic. */
    private record PlainModulus(long value) implements WordModulus {
        @Override
        public long reciprocal() {
            return BigInteger.ONE
                    .shiftLeft(128)
                    .subtract(BigInteger.ONE)
                    .divide(BigInteger.valueOf(value).shiftLeft(Long.numberOfLeadingZeros(value)))
                    .longValue();
        }

        @Override
        public long reduce(long word) {
            return Long.remainderUnsigned(word, value);
        }

        @Override
        public long reduce(long high, long low) {
            return BigInteger.valueOf(high)
                    .shiftLeft(64)
                    .add(BigInteger.valueOf(reduce(low)))
                    .mod(BigInteger.valueOf(value))
                    .longValue();
        }
    }

    static List<Kernels> kernels() {
        return Kernels.available();
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void emitAndLoadAgreeAndUndoEachOther(Kernels kernels) {
        compare(kernels, (k, at, random) -> {
            int words = 1 + random.nextInt(new int[] {1, 2, 6, 20}[random.nextInt(4)]);
            int count = 1 + random.nextInt(100);
            // The shortest stride and a mask without gaps let one-word cells take the vector paths.
            int stride = random.nextInt(4) == 0 ? 32 : 24;
            long mask = random.nextBoolean() ? 0xf0f0 : 0xff;
            for (int i = 0; i < count; i++) {
                Mem.putInt(at.applyAsLong(1) + 4L * i, count - 1 - i);
                int length = 1 + random.nextInt(words);
                long sign = random.nextBoolean() ? -1 : 0;
                for (int w = 0; w < words; w++) {
                    Mem.putLong(
                            at.applyAsLong(0) + 8L * (i * words + w),
                            w < length - 1
                                    ? random.nextLong() * random.nextInt(2)
                                    : w < length ? (random.nextLong() >>> 2 | 1) ^ sign : sign);
                }
            }
            Mem.move(at.applyAsLong(0), at.applyAsLong(5), REGION);
            long used = k.emit(
                    words,
                    at.applyAsLong(0),
                    at.applyAsLong(1),
                    count,
                    1L << 40,
                    mask,
                    0,
                    at.applyAsLong(2),
                    stride,
                    at.applyAsLong(3));
            assertEquals(
                    count,
                    k.load(
                            words,
                            at.applyAsLong(0),
                            at.applyAsLong(4),
                            0,
                            mask,
                            at.applyAsLong(2),
                            stride,
                            count,
                            64L * words));
            assertEquals(
                    -1,
                    MemorySegment.ofAddress(at.applyAsLong(0))
                            .reinterpret(REGION)
                            .mismatch(MemorySegment.ofAddress(at.applyAsLong(5)).reinterpret(REGION)));
            Mem.zero(at.applyAsLong(0), REGION);
            return used
                    + k.load(
                            words,
                            at.applyAsLong(0),
                            0,
                            at.applyAsLong(1),
                            0,
                            at.applyAsLong(2),
                            stride,
                            count,
                            64L * words - 3);
        });
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void hashingAndOrderingAgree(Kernels kernels) {
        compare(kernels, (k, at, random) -> {
            int count = 1 + random.nextInt(45);
            long mask = random.nextLong() >>> (2 + random.nextInt(58));
            for (int i = 0; i < 2 * count; i++) {
                // One outlier makes the other keys crowd together.
                Mem.putLong(
                        at.applyAsLong(0) + 32 + 16L * i,
                        random.nextLong() & (i == 0 ? mask : mask >>> random.nextInt(2) * 20));
            }
            pair(at.applyAsLong(0), 16L * count, 16L * count);
            int used = k.locate(
                    at.applyAsLong(0), 1, 16, 16, at.applyAsLong(1), 13, at.applyAsLong(2), 0, at.applyAsLong(3));
            Mem.putLong(at.applyAsLong(2) + 8L * used, 0);
            for (int i = 0; i < used; i++) {
                Mem.putLong(at.applyAsLong(4) + 8L * i, random.nextInt(8));
            }
            int live = k.order(1, at.applyAsLong(4), at.applyAsLong(2), used, at.applyAsLong(1), at.applyAsLong(5));
            Mem.zero(at.applyAsLong(1), REGION);
            return live;
        });
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void digitSumsMatchBigInteger(Kernels kernels) {
        compare(kernels, (k, at, random) -> {
            int[] digits = {1 + random.nextInt(40), 1 + random.nextInt(40)};
            CellShape shape =
                    new CellShape(CellShape.Kind.DIGITS, digits[0], digits[1], (digits[0] + digits[1] + 9) & -8);
            BigInteger product = BigInteger.ONE;
            for (int side = 0; side < 2; side++) {
                long record = at.applyAsLong(0) + 32 + side * shape.leftBytes();
                BigInteger value = random.nextBoolean()
                        ? new BigInteger(52 * digits[side], random)
                        : BigInteger.ONE.shiftLeft(52 * digits[side]).subtract(BigInteger.ONE);
                int sign = random.nextBoolean() ? 1 : -1;
                Mem.putLong(record + 8, sign * digits[side]);
                for (int i = 0; i < digits[side]; i++) {
                    Mem.putLong(
                            record + Digits.START + 8L * i,
                            value.shiftRight(52 * i).longValue() & (1L << 52) - 1);
                }
                product = product.multiply(value).multiply(BigInteger.valueOf(sign));
            }
            pair(at.applyAsLong(0), shape.leftBytes(), shape.rightBytes());
            for (int i = 0; i < 300; i++) {
                k.accumulate(shape, at.applyAsLong(0), 1, at.applyAsLong(1), at.applyAsLong(2), 0, 0);
            }
            int kept = k.join(shape.words(), at.applyAsLong(1), at.applyAsLong(3), 1);
            for (int w = 0; w < shape.words(); w++) {
                assertEquals(
                        product.multiply(BigInteger.valueOf(300))
                                .shiftRight(64 * w)
                                .longValue(),
                        Mem.getLong(at.applyAsLong(1) + 8L * w));
            }
            return kept;
        });
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void joiningPassesCarriesAndBorrowsThroughRunsOfDigits(Kernels kernels) {
        long most = (1L << Digits.BITS) - 1;
        compare(kernels, (k, at, random) -> {
            int words = 8 * (1 + random.nextInt(5));
            long[] edges = {0, most, 1, -1, -most, most + 1, most + 40, -40};
            for (int cell = 0; cell < 100; cell++) {
                long usual = edges[random.nextInt(2)];
                for (int w = 0; w < words; w++) {
                    Mem.putLong(
                            at.applyAsLong(0) + 8L * (cell * words + w),
                            random.nextInt(8) > 0 ? usual : edges[random.nextInt(edges.length)]);
                }
                Mem.putInt(at.applyAsLong(1) + 4L * cell, cell);
            }
            return k.join(words, at.applyAsLong(0), at.applyAsLong(1), 100);
        });
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void kernelsOnResiduesAgree(Kernels kernels) {
        compare(kernels, (k, at, random) -> {
            for (long region = 0; region < 3; region++) {
                for (int i = 0; i < 2048; i++) {
                    Mem.putLong(
                            at.applyAsLong(region) + 8L * i,
                            random.nextInt(4) == 0 ? PRIME - 1 : random.nextLong(PRIME));
                }
            }
            ModularKernels modular = k.modular();
            long factor = random.nextLong(PRIME);
            for (int i = 0; i < 24; i++) {
                Mem.putLong(
                        at.applyAsLong(4) + 8L * i, i == 0 ? Long.MIN_VALUE : random.nextLong() >> random.nextInt(64));
            }
            modular.residues(
                    at.applyAsLong(4),
                    at.applyAsLong(0),
                    24,
                    factor,
                    new PlainModulus(PRIME).reduce(factor >>> 12, factor << 52),
                    PRIME);

            modular.pointwise(at.applyAsLong(1), at.applyAsLong(0), 100, PRIME);
            int length = 1 + random.nextInt(40);
            boolean upper = random.nextBoolean();
            long end = at.applyAsLong(3);
            for (int point = 0, size = length; point + size <= 100; size = 1 + random.nextInt(length)) {
                Mem.putInt(end, size);
                for (int j = 1; j <= size; j++) {
                    Mem.putInt(end + 4L * j, 7 * point++ % 100);
                }
                end += 4L * (1 + size);
            }
            for (int j = 0; j < length; j++) {
                Mem.zero(at.applyAsLong(2) + 8L * (40 * j + (upper ? j + 1 : 0)), 8L * (upper ? 39 - j : j));
            }
            modular.transform(at.applyAsLong(1), at.applyAsLong(3), end, at.applyAsLong(2), 40, PRIME, upper);
            int primes = 1 + random.nextInt(new int[] {4, 7, 20}[random.nextInt(3)]);
            int chunks = primes == 3 || primes == 4 ? 1 + random.nextInt(12) : 1;
            for (int i = 0; i < primes; i++) {
                Mem.putLong(at.applyAsLong(1) + 16L * i, PRIME);
                Mem.putLong(at.applyAsLong(1) + 16L * i + 8, ModularKernels.inverse(PRIME));
            }
            modular.reconstruct(
                    primes,
                    at.applyAsLong(1),
                    at.applyAsLong(0),
                    100,
                    chunks,
                    10,
                    at.applyAsLong(4),
                    1 + random.nextInt(random.nextBoolean() ? 2 : 18),
                    at.applyAsLong(5));
            Mem.zero(at.applyAsLong(5), REGION);
            return 0;
        });
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void kernelsOnRowsAgree(Kernels kernels) {
        compare(kernels, (k, at, random) -> {
            long[] moduli = {
                2,
                3,
                101,
                1 << 21,
                (1 << 21) + 1,
                Integer.MAX_VALUE,
                1L << 32,
                (1L << 32) + 15,
                PRIME,
                (1L << 50) + 55,
                (1L << 62) - 57,
                Long.MAX_VALUE - 24
            };
            long value = moduli[random.nextInt(moduli.length)];
            WordModulus modulus = new PlainModulus(value);
            int count = 1 + random.nextInt(200);
            int variety = random.nextBoolean() ? 4 : 1;
            for (int i = 0; i <= count; i++) {
                for (long region = 0; region < 2; region++) {
                    Mem.putLong(
                            at.applyAsLong(region) + 8L * i,
                            random.nextInt(variety) == 0
                                    ? (region == 0 && count % 2 == 0 ? value / 2 : value - 1)
                                    : random.nextLong(value));
                }
                Mem.putLong(at.applyAsLong(2) + 8L * i, random.nextInt(count));
                Mem.putInt(at.applyAsLong(3) + 4L * i, Math.min(count, i * i));
            }
            RowKernels rows = k.rows();
            long x = at.applyAsLong(0);
            long y = at.applyAsLong(1);
            long out = at.applyAsLong(4);
            rows.combine(
                    out,
                    x,
                    y,
                    count,
                    random.nextLong(value),
                    random.nextInt(2) * random.nextLong(value),
                    random.nextInt(2) * random.nextLong(value),
                    modulus);
            rows.gather(out + 2048, x, y, at.applyAsLong(2), at.applyAsLong(3), (int) Math.sqrt(count), modulus);
            int columns = 1 + random.nextInt(count);
            rows.sums(
                    out,
                    x,
                    1,
                    random.nextInt(2),
                    y + 8L * (count - columns),
                    -1,
                    count - columns + 1,
                    columns,
                    modulus);
            for (int i = 0; i < count; i++) {
                Mem.putLong(out + 8192 + 8L * i, random.nextBoolean() ? -1L - i : random.nextLong());
            }
            int degree = random.nextInt(Math.max(1, count));
            Mem.move(x, out + 16384, 8L * count);
            rows.divide(out + 16384, count, y, degree, 0, count, modulus.value() - 1, modulus);
            rows.reduce(out + 8192, out + 8192, 1, 1, count, modulus);
            rows.reduce(out + 4096, x, 3, 1 + random.nextInt(3), count / 3, modulus);
            return rows.multiply(at.applyAsLong(5), x, y, random.nextInt(2) * at.applyAsLong(2), count, modulus)
                    + 31 * rows.dot(x, y + 8L * count, -1, count, modulus)
                    + 961 * rows.dot(x, y, 1, count, modulus);
        });
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void kernelsOnLanesAgree(Kernels kernels) {
        compare(kernels, (k, at, random) -> {
            long[] primes = {2, 3, 32003, Integer.MAX_VALUE, 4294967311L, Long.MAX_VALUE - 24};
            boolean shared = random.nextBoolean();
            long first = primes[random.nextInt(shared ? primes.length : 4)];
            long moduli = at.applyAsLong(1);
            long factors = moduli + 128;
            for (int lane = 0; lane < LaneKernels.LANES; lane++) {
                Mem.putLong(moduli + 8L * lane, shared || lane == 0 ? first : primes[random.nextInt(4)]);
                Mem.putLong(factors + 8L * lane, random.nextLong(Mem.getLong(moduli + 8L * lane)));
            }
            Mem.putLong(moduli + 64, new PlainModulus(first).reciprocal());
            int columns = 40;
            for (int i = 0; i < columns; i++) {
                Mem.putInt(at.applyAsLong(2) + 4L * i, i);
                for (int lane = 0; lane < (shared ? 2 : LaneKernels.LANES); lane++) {
                    long value = random.nextLong(Mem.getLong(moduli + 8L * lane));
                    Mem.putInt(
                            at.applyAsLong(3) + 4L * ((shared ? 2 : LaneKernels.LANES) * i + lane),
                            shared ? (int) ((first - 1 - i % first) >>> 32 * lane) : (int) value);
                }
            }
            for (int i = 0; i <= columns; i++) {
                long row = at.applyAsLong(4) + (long) LaneKernels.ROW_BYTES * i;
                int start = i == columns ? 0 : i + 1;
                Mem.putLong(row, i < columns && random.nextInt(3) == 0 ? 0 : at.applyAsLong(2) + 4L * start);
                Mem.putLong(row + 8, at.applyAsLong(3));
                Mem.putLong(row + 16, random.nextInt(columns - start + 1));
            }
            k.elimination()
                    .add(
                            at.applyAsLong(0),
                            at.applyAsLong(4) + (long) LaneKernels.ROW_BYTES * columns,
                            factors,
                            moduli,
                            shared);
            return k.elimination()
                    .sweep(at.applyAsLong(0), at.applyAsLong(4), 0, 30, at.applyAsLong(5), moduli, shared);
        });
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void productsOfLongResiduesMatchBigInteger(Kernels kernels) {
        compare(kernels, (k, at, random) -> {
            int limbs = 1 + random.nextInt(9);
            BigInteger radix = BigInteger.ONE.shiftLeft(64 * limbs);
            BigInteger p = random.nextBoolean()
                    ? radix.subtract(BigInteger.ONE)
                    : new BigInteger(64 * limbs - random.nextInt(60), random)
                            .setBit(0)
                            .setBit(1);
            long context = at.applyAsLong(3);
            Mem.putLong(context, -ModularKernels.wordInverse(p.longValue()));
            store(p, limbs, context + 8);
            store(radix.pow(2).shiftLeft(64).mod(p), limbs, context + 8 + 8L * limbs);
            int terms = 1 + random.nextInt(20);
            BigInteger[][] values = new BigInteger[2][terms + 2];
            for (int side = 0; side < 2; side++) {
                for (int i = 0; i < terms + 2; i++) {
                    values[side][i] = (random.nextInt(3) == 0
                                    ? new BigInteger(64 * limbs, random)
                                    : BigInteger.valueOf(-random.nextInt(3)))
                            .mod(p);
                    store(values[side][i], limbs, at.applyAsLong(side) + 8L * limbs * i);
                }
            }
            long out = at.applyAsLong(2);
            k.rows().limbSums(limbs, out, at.applyAsLong(0), 1, 0, at.applyAsLong(1), 1, terms, 3, context);
            k.rows()
                    .montgomery(
                            limbs, out, limbs, at.applyAsLong(0), limbs, at.applyAsLong(1), limbs, 3, true, context);
            for (int j = 0; j < 3; j++) {
                BigInteger sum = values[0][j].multiply(values[1][j]).multiply(radix.modInverse(p));
                for (int i = 0; i < terms; i++) {
                    sum = sum.add(values[0][i].multiply(values[1][i + j]));
                }
                for (int w = 0; w < limbs; w++) {
                    assertEquals(sum.mod(p).shiftRight(64 * w).longValue(), Mem.getLong(out + 8L * (limbs * j + w)));
                }
            }
            Mem.zero(context, REGION);
            return 0;
        });
    }

    private static void store(BigInteger value, int limbs, long address) {
        for (int w = 0; w < limbs; w++) {
            Mem.putLong(address + 8L * w, value.shiftRight(64 * w).longValue());
        }
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void remaindersAgree(Kernels kernels) {
        compare(kernels, (k, at, random) -> {
            long[] primes = {
                2, 3, 101, (1 << 26) - 5, (1 << 26) + 15, (1L << 34) - 41, (1L << 34) + 25, PRIME, Long.MAX_VALUE - 24
            };
            long prime = primes[random.nextInt(primes.length)];
            int count = 2 + 2 * random.nextInt(3);
            int longest = 1 + random.nextInt(90);
            long[] extremes = {prime / 2, prime / 2 + 1 == prime ? 0 : prime / 2 + 1, prime - 1, 0};
            for (int row = 0; row < count; row++) {
                long data = at.applyAsLong(1) + 2048L * row;
                int length =
                        row == 0 ? longest : row == 1 ? Math.max(0, longest - random.nextInt(18)) : random.nextInt(9);
                for (int i = 0; i < length; i++) {
                    long value = longest % 2 == 0 ? random.nextLong(prime) : extremes[random.nextInt(4)];
                    Mem.putLong(data + 8L * i, i == length - 1 ? Math.max(1, value) : value);
                }
                Mem.putLong(at.applyAsLong(0) + (long) EuclidLayout.ROW_BYTES * row, data);
                Mem.putLong(at.applyAsLong(0) + (long) EuclidLayout.ROW_BYTES * row + EuclidLayout.LENGTH, length);
            }
            int steps = k.rows()
                    .remainders(
                            at.applyAsLong(0),
                            count,
                            random.nextInt(1 + longest / 2),
                            1 + random.nextInt(100),
                            at.applyAsLong(2),
                            at.applyAsLong(3),
                            100,
                            new PlainModulus(prime));
            Mem.zero(at.applyAsLong(3), REGION);
            return steps;
        });
    }

    /** Doubles hold unreduced sums, so the largest residues and twiddles are the ones to try. */
    @ParameterizedTest
    @MethodSource("kernels")
    void levelsAgreeAtTheExtremes(Kernels kernels) {
        compare(kernels, (k, at, random) -> {
            int rows = 2 << random.nextInt(8);
            int stride = 8 * (1 + random.nextInt(REGION / 64 / rows));
            long[] values = {PRIME - 1, PRIME - 2, 0, random.nextLong(PRIME)};
            // Twiddles are stored times R, and these stand for about half the prime.
            BigInteger prime = BigInteger.valueOf(PRIME);
            int variety = 1 + random.nextInt(values.length);
            for (int i = 0; i < rows * stride; i++) {
                Mem.putLong(at.applyAsLong(0) + 8L * i, values[random.nextInt(variety)]);
            }
            for (int i = 0; i < 2 * rows; i++) {
                long twiddle = variety == values.length ? random.nextLong(PRIME) : PRIME / 2 + random.nextInt(-2, 4);
                Mem.putLong(
                        at.applyAsLong(1) + 8L * i,
                        BigInteger.valueOf(twiddle)
                                .shiftLeft(ModularKernels.RADIX_BITS)
                                .mod(prime)
                                .longValue());
            }
            long x = at.applyAsLong(0);
            long y = at.applyAsLong(2);
            long sum = at.applyAsLong(3);
            long twiddles = at.applyAsLong(1);
            int part = random.nextInt(3);
            ModularKernels modular = k.modular();
            // The working forms differ, so only what comes back is compared.
            int columns = random.nextBoolean() ? stride : 8;
            Mem.move(x, y, REGION);
            modular.levels(x, rows, stride, stride, part, twiddles, PRIME, false, true);
            modular.levels(x, 2, stride, stride, 0, twiddles, PRIME, false, false);
            for (int round = 0; round < 3; round++) {
                modular.convolve(sum, x, x, rows * stride / 8, twiddles, PRIME, round > 0);
            }
            Mem.zero(x, REGION);
            modular.levels(sum, 2, stride, stride, 0, twiddles, PRIME, true, false);
            modular.levels(sum, rows, stride, stride, part, twiddles, PRIME, true, true);
            modular.levels(y, rows, stride, columns, part, twiddles, PRIME, false, true);
            for (long row = y; row < y + 8L * rows * stride; row += 8L * stride) {
                modular.convolve(row, row, row, columns / 8, twiddles, PRIME, false);
            }
            modular.levels(y, rows, stride, columns, part, twiddles, PRIME, true, true);
            return 0;
        });
    }

    private static void pair(long address, long leftBytes, long rightBytes) {
        Mem.putLong(address, address + 32);
        Mem.putLong(address + 8, address + 32 + leftBytes);
        Mem.putLong(address + 16, address + 32 + leftBytes);
        Mem.putLong(address + 24, address + 32 + leftBytes + rightBytes);
    }

    private static void compare(Kernels kernels, Call call) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment memory = arena.allocate((long) REGION * REGIONS, 64);
            LongUnaryOperator at = region -> memory.address() + REGION * region;
            for (int seed = 0; seed < 100; seed++) {
                memory.fill((byte) 0);
                long expected = call.run(Kernels.available().getFirst(), at, new Random(seed * 7919L));
                long[] left = memory.toArray(ValueLayout.JAVA_LONG);
                memory.fill((byte) 0);
                assertEquals(expected, call.run(kernels, at, new Random(seed * 7919L)));
                assertArrayEquals(left, memory.toArray(ValueLayout.JAVA_LONG));
            }
        }
    }
}

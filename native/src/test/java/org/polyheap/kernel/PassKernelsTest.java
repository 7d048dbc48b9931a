package org.polyheap.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds each level of the kernels for one pass against BigInteger, also where they stop for room and go on. */
final class PassKernelsTest {
    private static final int TRIALS = 300;

    static List<Kernels> kernels() {
        return Kernels.available();
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void streamsAreSummed(Kernels kernels) {
        for (int seed = 0; seed < TRIALS; seed++) {
            try (Arena arena = Arena.ofConfined()) {
                Random random = new Random(seed * 7919L);
                long modulus = List.of(0L, 0L, 0L, 2L, 101L, Long.MAX_VALUE).get(random.nextInt(6));
                boolean plain = random.nextBoolean();
                int count = plain ? 2 : 1 + random.nextInt(PassLayout.MOST_STREAMS);
                Bench bench = new Bench(arena, random, modulus, count);
                Mem.putLong(bench.state + PassLayout.PLAIN, plain ? 1 : 0);
                Map<List<Long>, BigInteger> expected = new TreeMap<>(Bench.DESCENDING);
                for (int j = 0; j < count; j++) {
                    long largest = (1L << PassLayout.FACTOR_BITS) - 1;
                    long factor = plain ? 1 : List.of(1L, 3L, largest).get(random.nextInt(3));
                    factor = (j > 0 || !plain) && random.nextBoolean() ? -factor : factor;
                    factor = modulus == 0 ? factor : Math.max(1, Math.floorMod(factor, modulus));
                    long shift = plain ? 0 : random.nextInt(2);
                    for (Map.Entry<List<Long>, BigInteger> term :
                            bench.addStream(j, factor, shift).entrySet()) {
                        List<Long> monomial =
                                term.getKey().stream().map(word -> word + shift).toList();
                        expected.merge(monomial, term.getValue().multiply(BigInteger.valueOf(factor)), BigInteger::add);
                    }
                }
                expected.replaceAll((_, sum) -> modulus == 0 ? sum : sum.mod(BigInteger.valueOf(modulus)));
                int monomials = expected.size();
                expected.values().removeIf(sum -> sum.signum() == 0);
                assertEquals(
                        List.copyOf(expected.entrySet()),
                        bench.run(steps -> kernels.passes().combine(bench.state, steps)));
                assertEquals(monomials - expected.size(), Mem.getLong(bench.state + PassLayout.CANCELLED));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void termsAreMultipliedByTheirExponents(Kernels kernels) {
        for (int seed = 0; seed < TRIALS; seed++) {
            try (Arena arena = Arena.ofConfined()) {
                Bench bench = new Bench(arena, new Random(seed * 7919L), 0, 1);
                Map<List<Long>, BigInteger> expected = bench.addStream(0, 1, 0);
                // All bits of the last word less its lowest.
                expected.replaceAll((monomial, value) -> value.multiply(BigInteger.valueOf(monomial.getLast() & ~1L)));
                expected.values().removeIf(value -> value.signum() == 0);
                long place = 64L * (bench.words - 1);
                assertEquals(
                        List.copyOf(expected.entrySet()),
                        bench.run(
                                steps -> kernels.passes().derive(bench.state, steps, place, Long.MAX_VALUE, place, 1)));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("kernels")
    void fieldsAreScannedMovedAndOffset(Kernels kernels) {
        try (Arena arena = Arena.ofConfined()) {
            PassKernels passes = kernels.passes();
            MemorySegment from =
                    arena.allocateFrom(ValueLayout.JAVA_LONG, 1, 0x7000_0000_0000_0102L, 2, 0x0100_0000_0000_7001L);
            MemorySegment to = arena.allocate(ValueLayout.JAVA_LONG, 6).fill((byte) 1);
            assertEquals(0x7000_0000_0000_7005L, passes.greatest(from.address() + 8, 16, 2, 0x8000_0000_0000_8080L, 5));
            passes.copyColumns(from.address(), 16, to.address(), 24, 2, 1);
            passes.moveFields(
                    from.address() + 8, 16, to.address() + 8, 24, 2, 0x7f00_0000_0000_007fL, 0x7f_007f, false);
            passes.moveFields(from.address() + 8, 16, to.address() + 8, 24, 2, 0x7f00, 0x7f00, true);
            long untouched = 0x0101_0101_0101_0101L;
            assertArrayEquals(
                    new long[] {1, 0x70_0102, untouched, 2, 0x01_7001, untouched}, to.toArray(ValueLayout.JAVA_LONG));
            passes.offset(
                    from.address(),
                    to.address(),
                    2,
                    2,
                    arena.allocateFrom(ValueLayout.JAVA_LONG, 10, -1).address());
            assertArrayEquals(
                    new long[] {11, 0x7000_0000_0000_0101L, 12, 0x0100_0000_0000_7000L, 0x01_7001, untouched},
                    to.toArray(ValueLayout.JAVA_LONG));
        }
    }

    /** Random streams in memory, and the loop that runs a kernel on them. */
    private static final class Bench {
        static final Comparator<List<Long>> DESCENDING =
                (x, y) -> Arrays.compare(y.toArray(Long[]::new), x.toArray(Long[]::new));
        private static final int MOST_TERMS = 60;

        final long state;
        final int words;
        private final Arena arena;
        private final Random random;
        private final long modulus;
        private final int before;
        private final int mostBits;

        Bench(Arena arena, Random random, long modulus, int count) {
            this.arena = arena;
            this.random = random;
            this.modulus = modulus;
            this.words = 1 + random.nextInt(2) * random.nextInt(5);
            this.before = modulus == 0 ? 16 : 8;
            this.mostBits = List.of(1, 62, 64, 126, 128, 192, 700).get(random.nextInt(7));
            this.state = arena.allocate(PassLayout.STREAMS + (long) PassLayout.STREAM_BYTES * count, 8)
                    .address();
            Mem.putLong(state + PassLayout.WORDS, words);
            Mem.putLong(state + PassLayout.MODULUS, modulus);
            Mem.putLong(state + PassLayout.COUNT, count);
        }

        /** Returns the terms of a new stream, before its factor and its shift of each word. */
        Map<List<Long>, BigInteger> addStream(int index, long factor, long shift) {
            Map<List<Long>, BigInteger> terms = new TreeMap<>(DESCENDING);
            for (int left = random.nextInt(MOST_TERMS); left > 0; left--) {
                int bits = random.nextBoolean() ? mostBits : 1 + random.nextInt(mostBits);
                // All bits set make the longest carries, and sums that cancel.
                BigInteger value = random.nextBoolean()
                        ? BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE)
                        : new BigInteger(bits, random).setBit(0);
                value = modulus != 0
                        ? value.mod(BigInteger.valueOf(modulus)).max(BigInteger.ONE)
                        : random.nextBoolean() ? value : value.negate();
                terms.put(
                        random.longs(words, 0, words == 1 ? MOST_TERMS : 4)
                                .boxed()
                                .toList(),
                        value);
            }
            long stream = state + PassLayout.STREAMS + (long) PassLayout.STREAM_BYTES * index;
            long term = arena.allocate((before + 8L * words) * terms.size(), 8).address();
            Mem.putLong(stream + PassLayout.NEXT, term);
            for (Map.Entry<List<Long>, BigInteger> entry : terms.entrySet()) {
                write(term, entry.getValue());
                term += before;
                for (long word : entry.getKey()) {
                    Mem.putLong(term, word);
                    term += 8;
                }
            }
            Mem.putLong(stream + PassLayout.END, term);
            Mem.putLong(stream + PassLayout.FACTOR, factor);
            Mem.putLong(
                    stream + PassLayout.COMPANION,
                    BigInteger.valueOf(factor)
                            .shiftLeft(64)
                            .divide(BigInteger.valueOf(Math.max(1, modulus)))
                            .longValue());
            long[] shifts = new long[words];
            Arrays.fill(shifts, shift);
            Mem.putLong(
                    stream + PassLayout.SHIFT,
                    arena.allocateFrom(ValueLayout.JAVA_LONG, shifts).address());
            return terms;
        }

        /** Calls a kernel with few steps and little room until it is done, and returns what it wrote. */
        List<Map.Entry<List<Long>, BigInteger>> run(IntToLongFunction kernel) {
            long stride = before + 8L * words;
            long first = arena.allocate(stride * MOST_TERMS * PassLayout.MOST_STREAMS, 8)
                    .address();
            Mem.putLong(state + PassLayout.TO, first);
            for (long wanted = 0; wanted != PassKernels.DONE; ) {
                long limbs = wanted + random.nextInt(40);
                long room = arena.allocate(8 * limbs + 8, 8).address();
                Mem.putLong(state + PassLayout.ROOM, room);
                Mem.putLong(state + PassLayout.ROOM_END, room + 8 * limbs);
                int steps = 1 + random.nextInt(40);
                long start = Mem.getLong(state + PassLayout.TO);
                wanted = kernel.applyAsLong(steps);
                assertEquals(0, Mem.getLong(room + 8 * limbs), "the word after the room");
                assertTrue(Mem.getLong(state + PassLayout.TO) - start <= steps * stride);
            }
            List<Map.Entry<List<Long>, BigInteger>> terms = new ArrayList<>();
            for (long term = first; term < Mem.getLong(state + PassLayout.TO); term += stride) {
                long monomial = term + before;
                terms.add(Map.entry(
                        LongStream.range(0, words)
                                .mapToObj(w -> Mem.getLong(monomial + 8 * w))
                                .toList(),
                        read(term)));
            }
            return terms;
        }

        private void write(long term, BigInteger value) {
            if (modulus != 0) {
                Mem.putLong(term, value.longValue());
                return;
            }
            long[] limbs = new long[Math.ceilDiv(value.abs().bitLength(), 64)];
            Arrays.setAll(limbs, i -> value.abs().shiftRight(64 * i).longValue());
            Mem.putInt(term, limbs.length);
            Mem.putInt(term + 4, value.signum() * limbs.length);
            Mem.putLong(
                    term + 8, arena.allocateFrom(ValueLayout.JAVA_LONG, limbs).address());
        }

        private BigInteger read(long term) {
            if (modulus != 0) {
                return BigInteger.valueOf(Mem.getLong(term));
            }
            int size = Mem.getInt(term + 4);
            BigInteger value = BigInteger.ZERO;
            for (int i = Math.abs(size) - 1; i >= 0; i--) {
                value = value.shiftLeft(64)
                        .add(new BigInteger(Long.toUnsignedString(Mem.getLong(Mem.getLong(term + 8) + 8L * i))));
            }
            assertEquals(Math.ceilDiv(value.bitLength(), 64), Math.abs(size));
            assertEquals(Math.abs(size), Mem.getInt(term));
            return size < 0 ? value.negate() : value;
        }
    }
}

package org.polyheap.internal.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.polyheap.Polynomial;
import org.polyheap.PolynomialRing;
import org.polyheap.Scope;
import org.polyheap.kernel.Mem;

/** What a value keeps is close to what it is charged, and mappings stay far below the system's limit. */
@EnabledOnOs(OS.LINUX)
class MappingsTest {
    @ParameterizedTest
    @ValueSource(ints = {500, 12_000})
    void aShortDifferenceOfLongOperandsKeepsNoMapping(int terms) throws IOException {
        PolynomialRing<BigInteger> ring = PolynomialRing.overIntegers("x", "y");
        try (var _ = Scope.open()) {
            Polynomial<BigInteger> a = ring.random(70_000, 60, 4, 1);
            Polynomial<BigInteger> b = a.add(ring.random(terms, 60, 4, 2));
            List<Polynomial<BigInteger>> kept = new ArrayList<>();
            long before = mappings();
            for (int i = 0; i < 300; i++) {
                kept.add(b.subtract(a));
            }
            assertTrue(mappings() - before < 100, () -> "there are too many mappings");
            assertTrue(kept.getLast().nativeBytes() <= 34L * terms);
        }
    }

    @Test
    void largeBuffersStopTakingMappingsAtTheirLimit() throws IOException {
        Budget budget = new Budget(Long.MAX_VALUE);
        List<Buffer> buffers = new ArrayList<>();
        long before = mappings();
        try {
            for (int i = 0; i < 2 * Pages.MOST; i++) {
                buffers.add(new Buffer(budget).ensure(3 * Buffer.MAP_FROM / 2));
                buffers.getLast().shrink(Buffer.MAP_FROM + 1);
            }
            assertTrue(mappings() - before < Pages.MOST + Pages.MOST / 8, () -> "there are too many mappings");
        } finally {
            buffers.forEach(Buffer::close);
        }
        assertTrue(Pages.available());
        assertEquals(0, budget.current());
    }

    @Test
    void aMappingThatShrinksKeepsItsContentAndIsChargedForWhatItKeeps() {
        Budget budget = new Budget(Long.MAX_VALUE);
        for (long bytes : new long[] {8, Buffer.MAP_FROM - 8, Buffer.MAP_FROM, Pages.HUGE + 8, 2 * Pages.HUGE - 8192}) {
            try (Buffer buffer = new Buffer(budget).ensure(3 * Pages.HUGE)) {
                Mem.fill(buffer.address(), buffer.size(), (byte) -1);
                buffer.shrink(bytes);
                assertEquals(-1, Mem.getLong(buffer.address() + bytes - 8));
                assertEquals(bytes >= Buffer.MAP_FROM, buffer.isMapped());
                assertEquals(buffer.size(), budget.current());
                assertTrue(buffer.size() < bytes + Pages.SMALL);
            }
        }
    }

    /** Buffers that grow, shrink and close in any order take each other's spare pages, and never each other's own. */
    @Test
    void sparePagesAreHandedOutOnce() {
        Budget budget = new Budget(Long.MAX_VALUE);
        Random random = new Random(1);
        List<Buffer> buffers =
                Stream.generate(() -> new Buffer(budget)).limit(8).toList();
        for (int step = 0; step < 1500; step++) {
            int index = random.nextInt(buffers.size());
            Buffer buffer = buffers.get(index);
            long bytes = Pages.SMALL * random.nextInt(1, 2500);
            long kept = Math.min(bytes, buffer.size());
            int mark = index + 1;
            switch (random.nextInt(4)) {
                case 0 -> buffer.grow(bytes);
                case 1 -> buffer.ensure(bytes);
                case 2 -> buffer.shrink(bytes);
                default -> {
                    buffer.close();
                    kept = buffer.zeroed(bytes).size();
                    mark = 0;
                }
            }
            for (long offset = 0; offset < buffer.size(); offset += Pages.SMALL) {
                assertTrue(offset >= kept || Mem.getLong(buffer.address() + offset) == mark);
                Mem.putLong(buffer.address() + offset, index + 1);
            }
        }
        buffers.forEach(Buffer::close);
        assertEquals(0, budget.current());
    }

    private static long mappings() throws IOException {
        return Files.readAllLines(Path.of("/proc/self/maps")).size();
    }
}

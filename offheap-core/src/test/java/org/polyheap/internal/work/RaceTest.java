package org.polyheap.internal.work;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.polyheap.CancelledException;
import org.polyheap.MemoryLimitException;
import org.polyheap.Options;
import org.polyheap.PolynomialRing;
import org.polyheap.SizeLimitException;
import org.polyheap.internal.api.Calls;

/** The ways here never end by themselves, or end at once, so no outcome depends on the clock. */
class RaceTest {
    private final Options options = Options.defaults().withMemoryLimit(1 << 20);

    @Test
    void aRivalBeatsAFavouriteThatNeverEnds() {
        assertEquals("copy of rival", race(List.of(RaceTest::forever, RaceTest::forever, _ -> "rival")));
    }

    @Test
    void theFavouriteOutlastsRivalsThatNeverEndOrFail() {
        int[] tries = {0};
        Function<Work, String> favourite = work -> {
            while (tries[0] < 3) {
                work.tick(1000);
            }
            return "favourite";
        };
        assertEquals("favourite", race(List.of(favourite, RaceTest::tooLarge, work -> {
            tries[0]++;
            return forever(work);
        })));
    }

    @Test
    void aFavouriteOutOfMemoryLeavesItToTheRivals() {
        assertEquals("rival", race(List.of(RaceTest::tooLarge, _ -> "rival")));
        assertThrows(
                MemoryLimitException.class,
                () -> race(List.of(RaceTest::tooLarge, _ -> {
                    throw new SizeLimitException("too long");
                })));
    }

    @Test
    void anInterruptDuringATryEndsTheRace() {
        try {
            assertThrows(
                    CancelledException.class,
                    () -> race(List.of(RaceTest::forever, work -> {
                        Thread.currentThread().interrupt();
                        return forever(work);
                    })));
        } finally {
            assertTrue(Thread.interrupted());
        }
    }

    private String race(List<Function<Work, String>> ways) {
        try {
            return Calls.run(
                    PolynomialRing.overIntegers("x").withOptions(options),
                    "race",
                    call -> Race.run(call.algebra().work(), ways, 1, result -> "copy of " + result));
        } finally {
            assertEquals(0, options.budget().current());
        }
    }

    private static String forever(Work work) {
        work.buffer(1000);
        while (true) {
            work.tick(1000);
        }
    }

    private static String tooLarge(Work work) {
        return work.buffer(1 << 30).toString();
    }
}

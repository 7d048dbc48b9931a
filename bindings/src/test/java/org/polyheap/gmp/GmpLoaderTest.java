package org.polyheap.gmp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.polyheap.gmp.generated.Gmp;
import org.polyheap.gmp.generated.__mpz_struct;

class GmpLoaderTest {
    @Test
    void loadsTheSystemLibrary() {
        GmpLoader.load();
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment number = __mpz_struct.allocate(arena);
            Gmp.__gmpz_init(number);
            Gmp.__gmpz_set_str(number, arena.allocateFrom("-18446744073709551616"), 10);
            assertEquals(-2, __mpz_struct._mp_size(number));
            Gmp.__gmpz_clear(number);
        }
    }

    @Test
    void refusesOldVersionsAndNarrowLimbs() {
        GmpLoader.check("6.2.0", 64);
        GmpLoader.check("10.0.1", 64);
        assertTrue(refusal(() -> GmpLoader.check("6.1.2", 64)).startsWith("GMP 6.1.2 is too old"));
        assertTrue(refusal(() -> GmpLoader.check("6.3.0", 32)).contains("32-bit limbs"));
    }

    @Test
    void aMissingLibraryGetsOneLineOfAdvice(@TempDir Path folder) {
        String message = refusal(() -> GmpLoader.loadFirst(GmpLoader.candidates(folder + "/libgmp.so")));
        assertTrue(message.contains("apt install libgmp10"), message);
        assertEquals(1, message.lines().count());
    }

    private static String refusal(Executable action) {
        return assertThrows(UnsatisfiedLinkError.class, action).getMessage();
    }

    @Test
    void aBigEndianMachineIsRefused() {
        GmpLoader.requireLittleEndian(ByteOrder.LITTLE_ENDIAN);
        assertTrue(assertThrows(UnsatisfiedLinkError.class, () -> GmpLoader.requireLittleEndian(ByteOrder.BIG_ENDIAN))
                .getMessage()
                .contains("big-endian"));
    }
}

package org.polyheap.internal.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.polyheap.internal.coefficient.Magnitude;
import org.polyheap.kernel.Kernels;
import org.polyheap.kernel.Mem;
import org.polyheap.testing.ChildJvm;

/** The checked mode turns planted faults into exceptions. */
class CheckedModeTest {
    @Test
    void plantedFaultsAreCaught() throws IOException, InterruptedException {
        assertEquals("caught", ChildJvm.output("-Dpolyheap.checked=true", CheckedModeTest.class.getName()));
    }

    public static void main(String[] args) {
        Budget budget = new Budget(1 << 20);
        try (Buffer x = new Buffer(budget).zeroed(64);
                Buffer y = new Buffer(budget).zeroed(72)) {
            Mem.putLong(x.address() + 56, 5);
            caught(() -> Mem.putLong(x.address() + 57, 1));
            caught(() -> Mem.getByte(x.address() - 1));
            caught(() -> Mem.move(y.address(), x.address(), 72));
            caught(() -> Magnitude.add(x.address(), y.address(), 9, y.address(), 9));
            // The kernel would write a ninth word. What its twin wrote before it was caught is undone.
            caught(() -> Kernels.active().modular().pointwise(x.address(), y.address(), 9, 17));
            assertEquals(Kernels.active().name().startsWith("java") ? 0 : 5, Mem.getLong(x.address() + 56));
            long stale = y.address();
            y.ensure(80);
            caught(() -> Mem.getLong(stale));
            caught(() -> Kernels.active().measure(stale, 24, 1));
        }
        System.out.println("caught");
    }

    private static void caught(Executable fault) {
        assertTrue(assertThrows(IndexOutOfBoundsException.class, fault)
                .getMessage()
                .contains("no live segment"));
    }
}

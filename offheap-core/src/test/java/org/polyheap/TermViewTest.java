package org.polyheap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.math.BigInteger;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntSupplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polyheap.gmp.generated.__mpz_struct;
import org.polyheap.testing.Model;
import org.polyheap.testing.Trial;

/** Terms as segments, and the way back. */
class TermViewTest {
    private static final PolynomialRing<BigInteger> RING = PolynomialRing.overIntegers("x", "y");

    @Property(seed = "1", tries = 300)
    void aViewReadsBackEqual(@ForAll long seed) {
        Trial.run(seed, new int[] {0, 1, 3, 12}, TermViewTest::roundTrip);
    }

    private static <C extends Number> void roundTrip(Trial<C> t) {
        Polynomial<C> product = t.any(20).multiply(t.any(5));
        Polynomial<C> a = t.variables() > 0 && t.random.nextBoolean()
                ? product.recursiveView(t.name(t.variables() - 1)).initial()
                : product;
        int[] widths = t.random.ints(t.variables(), 50, 65).toArray();
        for (TermView view : List.of(TermView.of(a), TermView.of(a, widths))) {
            assertEquals(
                    a.termCount() * view.layout().memoryLayout().byteSize(),
                    view.segment().byteSize());
            Polynomial<C> copy = t.ring.fromSegment(view.segment(), view.layout(), view.limbs());
            Polynomial<C> scaled = a.multiply(t.ring.parse(view.denominator().toString()));
            t.check(Model.of(scaled), copy);
            assertEquals(scaled.multiply(a), copy.multiply(a));
        }
    }

    @Test
    void theLayoutIsGmpsAndTheViewIsNoCopy() {
        Trial.in(RING, ring -> {
            Polynomial<BigInteger> a = ring.parse("-2^70*x^3*y^5 + 7");
            long before = ring.options().budget().current();
            TermView view = TermView.of(a);
            assertEquals(before, ring.options().budget().current());
            assertEquals(
                    __mpz_struct.layout().withName("coefficient"),
                    view.layout().memoryLayout().memberLayouts().getFirst());
            assertEquals(-2, __mpz_struct._mp_size(view.segment()));
            assertEquals(64, __mpz_struct._mp_d(view.segment()).reinterpret(16).get(ValueLayout.JAVA_LONG, 8));
            TermView narrow = TermView.of(a, 3, 4);
            assertEquals(TermLayout.of(TermLayout.Coefficient.INTEGER, MonomialOrder.LEX, 3, 4), narrow.layout());
            assertEquals(3 << narrow.layout().shift(0) | 5, narrow.segment().get(ValueLayout.JAVA_LONG, 16));
            assertEquals(
                    __mpz_struct._mp_d(view.segment()).address(),
                    __mpz_struct._mp_d(narrow.segment()).address());
            assertThrows(IllegalArgumentException.class, () -> TermView.of(a, 3, 3));
            assertThrows(IllegalArgumentException.class, () -> TermView.of(a, 30));
            assertThrows(IllegalArgumentException.class, () -> view.segment().set(ValueLayout.JAVA_LONG, 0, 1));
            assertThrows(IndexOutOfBoundsException.class, () -> view.segment().get(ValueLayout.JAVA_LONG, 48));
        });
    }

    @Test
    void aViewOutlivesItsPolynomialAndItsSegmentsThrowOnceItIsClosed() {
        Trial.in(RING, ring -> {
            TermView view;
            try (Scope scope = Scope.open()) {
                view = scope.keep(TermView.of(ring.parse("3^99*x + y")));
            }
            MemorySegment segment = view.segment();
            MemorySegment slab = view.limbs().getFirst();
            try (Polynomial<BigInteger> copy = ring.fromSegment(segment, view.layout(), view.limbs());
                    Polynomial<BigInteger> expected = ring.parse("3^99*x + y")) {
                assertEquals(expected, copy);
            }
            view.close();
            assertEquals(0, ring.options().budget().current());
            assertThrows(IllegalStateException.class, () -> segment.get(ValueLayout.JAVA_LONG, 0));
            assertThrows(IllegalStateException.class, () -> slab.get(ValueLayout.JAVA_LONG, 0));
            assertThrows(IllegalStateException.class, view::segment);
            assertThrows(IllegalStateException.class, () -> ring.fromSegment(segment, view.layout(), List.of(slab)));
        });
    }

    /** The C library's search calls back while it holds the segment. */
    @Test
    void aViewThatIsClosedDuringANativeCallKeepsItsMemoryUntilTheCallEnds() throws Throwable {
        Options options = Options.defaults().withMemoryLimit(1 << 20);
        TermView view;
        try (Polynomial<BigInteger> a = RING.withOptions(options).parse("x + 1")) {
            view = TermView.of(a);
        }
        Linker linker = Linker.nativeLinker();
        AtomicLong heldInside = new AtomicLong();
        IntSupplier close = () -> {
            view.close();
            heldInside.set(options.budget().current());
            return 0;
        };
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment callback = linker.upcallStub(
                    MethodHandles.lookup()
                            .findVirtual(IntSupplier.class, "getAsInt", MethodType.methodType(int.class))
                            .bindTo(close),
                    FunctionDescriptor.of(ValueLayout.JAVA_INT),
                    arena);
            linker.downcallHandle(
                            linker.defaultLookup().findOrThrow("bsearch"),
                            FunctionDescriptor.ofVoid(
                                    ValueLayout.ADDRESS,
                                    ValueLayout.ADDRESS,
                                    ValueLayout.JAVA_LONG,
                                    ValueLayout.JAVA_LONG,
                                    ValueLayout.ADDRESS))
                    .invoke(MemorySegment.NULL, view.segment(), 1L, 24L, callback);
        }
        assertTrue(heldInside.get() > 0);
        for (int tries = 0; tries < 3000 && options.budget().current() > 0; tries++) {
            Thread.sleep(10);
        }
        assertEquals(0, options.budget().current());
    }

    @ParameterizedTest
    @CsvSource({
        "16, 0, out of order",
        "40, 2147483648, guard bit",
        "4, 0, is zero",
        "8, 4096, none of the segments",
        "8, -8, none of the segments",
        "4, 1000000, none of the segments",
        "4, -2147483648, none of the segments"
    })
    void aSegmentThatBreaksARuleIsRefused(long offset, long value, String cause) {
        Trial.in(RING, ring -> {
            TermView view = TermView.of(ring.parse("5*x + 1"), 32, 32);
            MemorySegment damaged = MemorySegment.ofArray(view.segment().toArray(ValueLayout.JAVA_BYTE));
            if (offset == 4) {
                damaged.set(ValueLayout.JAVA_INT_UNALIGNED, offset, (int) value);
            } else {
                damaged.set(ValueLayout.JAVA_LONG_UNALIGNED, offset, value);
            }
            String message = assertThrows(
                            PolynomialFormatException.class,
                            () -> ring.fromSegment(damaged, view.layout(), view.limbs()))
                    .getMessage();
            assertTrue(message.contains(cause), message);
            assertThrows(
                    PolynomialFormatException.class,
                    () -> ring.fromSegment(view.segment().asSlice(8), view.layout(), view.limbs()));
            assertThrows(
                    IllegalArgumentException.class,
                    () -> PolynomialRing.modulo(7, "x", "y").fromSegment(view.segment(), view.layout(), view.limbs()));
        });
    }
}

package org.polyheap.benchmarks.peers;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.StructLayout;
import java.lang.foreign.SymbolLookup;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import org.polyheap.Polynomial;
import org.polyheap.Scope;
import org.polyheap.TermView;
import org.polyheap.benchmarks.timing.Processes;
import org.polyheap.benchmarks.workloads.Problem;
import org.polyheap.benchmarks.workloads.Workloads;

/** Hands two arrays of terms to C BPAS's own multiplication by pointer, and reads its array back. */
public final class BpasByPointer {
    /** The widths of BPAS's exponents in five variables. */
    private static final int[] WIDTHS = {8, 10, 12, 16, 18};

    /** BPAS's {@code AltArrZ_t}. Its {@code AAZElem_t} is polyheap's term. */
    private static final StructLayout ARRAY = MemoryLayout.structLayout(
            ValueLayout.JAVA_INT.withName("size"),
            ValueLayout.JAVA_INT.withName("alloc"),
            ValueLayout.JAVA_INT.withName("nvar"),
            ValueLayout.JAVA_INT.withName("unpacked"),
            ValueLayout.ADDRESS.withName("elems"));

    private BpasByPointer() {}

    /** Runs it in a child JVM, since BPAS calls exit on errors, and returns a sentence on the outcome. */
    public static String run(Peers peers) throws IOException {
        List<String> command = Processes.java(BpasByPointer.class);
        command.add(peers.bpasFunction("multiplyPolynomials_AAZ").toString());
        return Processes.output(command, peers.timeout).strip();
    }

    /** Takes the path of a shared library that has BPAS's multiplication. */
    public static void main(String[] args) throws Throwable {
        try (var _ = Scope.open();
                Arena arena = Arena.ofConfined()) {
            MethodHandle multiply = Linker.nativeLinker()
                    .downcallHandle(
                            SymbolLookup.libraryLookup(Path.of(args[0]), arena).findOrThrow("multiplyPolynomials_AAZ"),
                            FunctionDescriptor.of(
                                    ValueLayout.ADDRESS.withTargetLayout(ARRAY),
                                    ValueLayout.ADDRESS,
                                    ValueLayout.ADDRESS,
                                    ValueLayout.JAVA_INT));
            Problem<BigInteger> problem = Workloads.random(WIDTHS.length, 400, 9, 128);
            Polynomial<BigInteger> a = problem.operands().getFirst();
            Polynomial<BigInteger> b = problem.operands().getLast();
            TermView left = TermView.of(a, WIDTHS);
            MemorySegment array = (MemorySegment)
                    multiply.invokeExact(array(arena, left), array(arena, TermView.of(b, WIDTHS)), WIDTHS.length);
            MemorySegment terms = array.get(ValueLayout.ADDRESS, offset("elems"))
                    .reinterpret(array.get(ValueLayout.JAVA_INT, offset("size"))
                            * left.layout().memoryLayout().byteSize());
            Polynomial<BigInteger> product = problem.ring()
                    .fromSegment(terms, left.layout(), List.of(MemorySegment.NULL.reinterpret(Long.MAX_VALUE)));
            if (!product.equals(a.multiply(b))) {
                throw new IllegalStateException("BPAS's product differs");
            }
            System.out.println("C BPAS multiplied two of polyheap's arrays by pointer, and its " + product.termCount()
                    + " terms read back equal to polyheap's product.");
        }
    }

    private static MemorySegment array(Arena arena, TermView view) {
        int count =
                (int) (view.segment().byteSize() / view.layout().memoryLayout().byteSize());
        MemorySegment array = arena.allocate(ARRAY);
        array.set(ValueLayout.JAVA_INT, offset("size"), count);
        array.set(ValueLayout.JAVA_INT, offset("alloc"), count);
        array.set(ValueLayout.JAVA_INT, offset("nvar"), WIDTHS.length);
        array.set(ValueLayout.ADDRESS, offset("elems"), view.segment());
        return array;
    }

    private static long offset(String member) {
        return ARRAY.byteOffset(MemoryLayout.PathElement.groupElement(member));
    }
}

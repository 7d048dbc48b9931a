package org.polyheap.internal.api;

import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.polyheap.Polynomial;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.io.BinaryReader;
import org.polyheap.internal.memory.Resource;
import org.polyheap.internal.text.Variables;

/** One call of a public method, which pins its operands and runs under the limits of its scope or ring. */
public interface Running<C extends Number> {
    Algebra algebra();

    /** Returns an operand's terms, which stay valid until the call ends. */
    Terms read(Polynomial<?> operand);

    int variable(String name);

    Variables variables();

    Terms constant(C value);

    /** Returns a constant's value. */
    C value(Terms constant);

    /** Returns terms as a new polynomial, which is closed if the call fails after all. */
    Polynomial<C> result(Terms terms);

    /** Takes several arrays out of the call as one value, which has this many entries. */
    Held<C> hold(List<Terms> arrays, int entries);

    /**
     * Takes a resource out of the call, and offers it to a taker once the call has succeeded. It is closed if the call fails or
     * the taker returns false.
     */
    void offerOnSuccess(Resource resource, BooleanSupplier taker);

    /** Returns the polynomial of a binary record in this ring. */
    Terms read(BinaryReader record) throws IOException;

    /**
     * Arrays that stay valid while their handle is open, or has been {@linkplain #read read}.
     *
     * @param handle a zero that owns them
     * @param bundle takes more arrays, which then last as long
     */
    record Held<C extends Number>(Polynomial<C> handle, List<Terms> arrays, Bundle bundle) {}

    /** The body of a call that may fail with an IOException. */
    interface Io<C extends Number, R> {
        R run(Running<C> call) throws IOException;
    }
}

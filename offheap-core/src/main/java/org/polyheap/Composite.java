package org.polyheap;

import java.util.List;

/**
 * A value that is made of others which own native memory, such as a quotient with its remainder. {@link Scope#keep(Composite)}
 * keeps all of them.
 */
public interface Composite extends AutoCloseable {
    /** {@return the values that hold this one's native memory} */
    List<NativeValue> parts();

    /** Closes all parts. Closing again does nothing. */
    @Override
    default void close() {
        parts().forEach(NativeValue::close);
    }
}

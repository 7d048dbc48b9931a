package org.polyheap.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import org.junit.jupiter.api.Test;

/** The C library's answers. */
class PosixTest {
    @Test
    void aClosedPipeIsKnownByItsMessage() throws IOException {
        Pipe pipe = Pipe.open();
        pipe.source().close();
        try (Pipe.SinkChannel sink = pipe.sink()) {
            String message = assertThrows(IOException.class, () -> sink.write(ByteBuffer.allocate(1)))
                    .getMessage();
            assertTrue(Posix.says(message, Posix.BROKEN_PIPE));
            assertFalse(Posix.says(message, Posix.NO_SPACE));
        }
    }

    @Test
    void aDescriptorThatIsNotOpenIsNoTerminal() {
        assertFalse(Posix.isTerminal(1 << 20));
    }
}

package org.polyheap;

import java.io.IOException;
import java.io.OutputStream;
import org.polyheap.internal.io.BinaryWriter;

/**
 * Marks a list in the binary format. Values that are only written one after another read back as a list too, but nothing then
 * shows if the file was cut between two of them.
 */
public final class BinaryList {
    private BinaryList() {}

    /**
     * Writes a record which says that at least this many values follow. A reader of lists refuses the data if it ends sooner,
     * and {@link Polynomial#readBinary} passes over it. Where the length is not known, announce two before each value but the last.
     *
     * @param count the number of polynomials, rational functions or matrices that will be written next
     * @param out where to; it is left open
     * @throws IllegalArgumentException if the count is below 1
     * @throws IOException if writing fails
     */
    public static void announce(long count, OutputStream out) throws IOException {
        if (count < 1) {
            throw new IllegalArgumentException("a binary list has at least one value, not " + count);
        }
        BinaryWriter.announceList(count, out);
    }
}

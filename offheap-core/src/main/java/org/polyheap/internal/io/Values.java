package org.polyheap.internal.io;

import java.io.BufferedInputStream;
import java.io.IOException;
import org.polyheap.PolynomialFormatException;
import org.polyheap.internal.work.Work;

/** The values of a binary stream, one after another. It refuses a stream that ends before as many as it has announced. */
public final class Values {
    private final Work work;
    private final BufferedInputStream in;
    private long owed;

    public Values(Work work, BufferedInputStream in) {
        this.work = work;
        this.in = in;
    }

    /** Starts the next value, which the caller reads to its end. */
    public BinaryReader next() throws IOException {
        BinaryReader reader = new BinaryReader(work, in);
        owed = Math.max(owed, reader.announced()) - 1;
        return reader;
    }

    public boolean hasNext() throws IOException {
        boolean more = !Inputs.isAtEnd(in);
        if (!more && owed > 0) {
            throw new PolynomialFormatException("the binary data is truncated: its list lacks at least " + owed
                    + (owed == 1 ? " value" : " values"));
        }
        return more;
    }
}

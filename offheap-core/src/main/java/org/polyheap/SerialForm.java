package org.polyheap;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamException;
import java.io.Serial;
import java.io.Serializable;

/** What Java serialization stores in place of a polynomial: one binary record, streamed. Its name is part of that format. */
final class SerialForm implements Serializable {
    @Serial
    private static final long serialVersionUID = 1;

    private transient Polynomial<?> polynomial;

    SerialForm(Polynomial<?> polynomial) {
        this.polynomial = polynomial;
    }

    @Serial
    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        polynomial.writeBinary(out);
    }

    @Serial
    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        try {
            polynomial = Polynomial.readBinary(in, Options.defaults());
        } catch (PolynomialFormatException e) {
            throw new InvalidObjectException(e.getMessage(), e);
        }
    }

    @Serial
    private Object readResolve() throws ObjectStreamException {
        if (polynomial == null) {
            throw new InvalidObjectException("the stream holds no polynomial");
        }
        return polynomial;
    }
}

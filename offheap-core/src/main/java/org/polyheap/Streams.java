package org.polyheap;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Integers;
import org.polyheap.internal.io.BinaryReader;
import org.polyheap.internal.io.Inputs;
import org.polyheap.internal.io.Values;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.text.Decoder;
import org.polyheap.internal.text.Reading;
import org.polyheap.internal.text.TextReader;

/** Reads polynomials from streams of either format. */
final class Streams {
    private static final String SURPLUS = "there is more data after the one polynomial that was expected";

    private Streams() {}

    /** Reads one polynomial or a list into a ring. */
    static <C extends Number> List<Terms> read(
            Operation<C> op, PolynomialRing<C> ring, InputStream stream, Reading reading, boolean list)
            throws IOException {
        try (BufferedInputStream in = Inputs.open(stream, op.work)) {
            if (!Inputs.isBinary(in)) {
                Decoder text = new Decoder(in);
                List<Terms> read = list
                        ? TextReader.readAll(op.algebra, ring.variableNames, text, reading)
                        : List.of(TextReader.readOne(op.algebra, ring.variableNames, text, reading));
                Inputs.checkRest(in);
                return read;
            }
            List<Terms> records = new ArrayList<>();
            Values values = new Values(op.work, in);
            do {
                if (!list && !records.isEmpty()) {
                    throw new PolynomialFormatException(SURPLUS);
                }
                records.add(readRecord(op, ring, values.next().ofPolynomial()));
            } while (values.hasNext());
            return records;
        }
    }

    /** Reads one record in the ring that it carries, and nothing beyond it. */
    static Polynomial<?> readBinary(InputStream in, Options options) throws IOException {
        return Operation.runIo(PolynomialRing.overIntegers().withOptions(options), "readBinary", op -> {
            BinaryReader reader = new BinaryReader(op.work, in).ofPolynomial();
            PolynomialRing<?> ring = PolynomialRing.of(reader.space(), reader.ringVariables(), options);
            Terms terms = reader.terms().release(op.work);
            return op.hand(terms, () -> new Polynomial<>(ring, terms, terms, -1));
        });
    }

    /** Reads one binary record a part at a time. */
    static <C extends Number> void readInParts(
            Operation<C> op, PolynomialRing<C> ring, InputStream stream, Consumer<? super Polynomial<C>> consumer)
            throws IOException {
        try (BufferedInputStream in = Inputs.open(stream, op.work)) {
            if (!Inputs.isBinary(in)) {
                throw new PolynomialFormatException("only the binary format is read in parts");
            }
            Values values = new Values(op.work, in);
            BinaryReader reader = values.next().ofPolynomial();
            UnaryOperator<Terms> conversion = conversion(op, ring, reader);
            reader.forEachPart(op.work.partBytes(), part -> {
                Terms converted = conversion.apply(part);
                if (!converted.isZero()) {
                    op.lend(converted, consumer);
                }
            });
            if (values.hasNext()) {
                throw new PolynomialFormatException(SURPLUS);
            }
        }
    }

    static <C extends Number> Terms readRecord(Operation<C> op, PolynomialRing<C> ring, BinaryReader reader)
            throws IOException {
        try (Owner.Frame frame = op.work.frame()) {
            return frame.keep(conversion(op, ring, reader).apply(reader.terms()));
        }
    }

    /** Integers and rationals are read into any ring, as their text would be; other coefficients only into their own. */
    private static <C extends Number> UnaryOperator<Terms> conversion(
            Operation<C> op, PolynomialRing<C> ring, BinaryReader reader) {
        PolynomialRing<?> stored = PolynomialRing.of(reader.space(), reader.ringVariables(), ring.options());
        String mismatch = "the binary data holds a polynomial of " + stored + ", which cannot be read into " + ring;
        if (!ring.hasCoefficientsOf(stored) && !(stored.space.domain() instanceof Integers)) {
            throw new PolynomialFormatException(mismatch);
        }
        return terms -> {
            try {
                return RingConversion.convert(op, terms, stored, ring);
            } catch (ArithmeticException | IllegalArgumentException e) {
                throw new PolynomialFormatException(mismatch + ": " + e.getMessage());
            }
        };
    }
}

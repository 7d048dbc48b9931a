package org.polyheap.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polyheap.BinaryList;
import org.polyheap.Polynomial;
import org.polyheap.TextFormat;
import org.polyheap.fraction.RationalFunction;
import org.polyheap.matrix.Matrix;

/** Results that are written one a line, or as one binary record each. */
class Lines implements Subcommand.Results {
    private final List<Line> lines;

    /** How one result is written as text. */
    private interface Text {
        void write(Writer out, TextFormat format) throws IOException;
    }

    /** How it is written as a record. */
    private interface Binary {
        void write(OutputStream out) throws IOException;
    }

    /** One result, with the polynomials whose sizes are reported. */
    private record Line(Text text, Binary binary, Supplier<Stream<Polynomial<?>>> parts) {}

    private Lines(List<Line> lines) {
        this.lines = lines;
    }

    /** Takes over some results, for a subclass that has its own text. */
    Lines(Lines source) {
        this(source.lines);
    }

    static Lines ofPolynomials(List<? extends Polynomial<?>> values) {
        return new Lines(values.stream()
                .map(value -> new Line(value::write, value::writeBinary, () -> Stream.of(value)))
                .toList());
    }

    static Lines ofFractions(List<? extends RationalFunction<?>> values) {
        return new Lines(values.stream()
                .map(value -> new Line(
                        value::write, value::writeBinary, () -> Stream.of(value.numerator(), value.denominator())))
                .toList());
    }

    static Lines ofMatrices(List<? extends Matrix<?>> values) {
        return new Lines(values.stream()
                .map(value -> new Line(value::write, value::writeBinary, () -> numerators(value)))
                .toList());
    }

    @Override
    public void write(Writer out, TextFormat format) throws IOException {
        for (Line line : lines) {
            line.text.write(out, format);
            out.write('\n');
        }
    }

    @Override
    public void writeBinary(OutputStream out) throws IOException {
        if (lines.size() > 1) {
            BinaryList.announce(lines.size(), out);
        }
        for (Line line : lines) {
            line.binary.write(out);
        }
    }

    @Override
    public List<Polynomial<?>> polynomials() {
        return lines.stream().flatMap(line -> line.parts.get()).toList();
    }

    private static Stream<Polynomial<?>> numerators(Matrix<?> matrix) {
        return IntStream.range(0, matrix.rows() * matrix.columns())
                .mapToObj(i ->
                        matrix.get(i / matrix.columns(), i % matrix.columns()).numerator());
    }
}

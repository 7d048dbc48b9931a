package org.polyheap.internal.api;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.polyheap.PolynomialFormatException;
import org.polyheap.SizeLimitException;
import org.polyheap.TextFormat;
import org.polyheap.internal.array.Terms;
import org.polyheap.internal.coefficient.Fractions;
import org.polyheap.internal.io.BinaryReader;
import org.polyheap.internal.io.BinaryWriter;
import org.polyheap.internal.io.Inputs;
import org.polyheap.internal.io.Values;
import org.polyheap.internal.memory.Owner;
import org.polyheap.internal.ratio.Constants;
import org.polyheap.internal.ratio.Ratio;
import org.polyheap.internal.ratio.RatioTable;
import org.polyheap.internal.ratio.Ratios;
import org.polyheap.internal.text.Decoder;
import org.polyheap.internal.text.MatrixText;
import org.polyheap.internal.text.Quotient;
import org.polyheap.internal.text.Reading;
import org.polyheap.internal.text.TextReader;
import org.polyheap.internal.text.TextWriter;
import org.polyheap.internal.work.Work;

/** Reads and writes rational functions and tables of them, within one call. */
public record FractionIo<C extends Number>(Running<C> call, Ratios ratios) {
    public FractionIo(Running<C> call) {
        this(call, new Ratios(call.algebra()));
    }

    /** Reads one rational function or a list, as text or as binary records. A polynomial's record is one. */
    public List<Ratio> read(InputStream stream, Reading reading, boolean several) throws IOException {
        try (BufferedInputStream in = Inputs.open(stream, call.algebra().work())) {
            if (!Inputs.isBinary(in)) {
                List<Ratio> all = reduced(
                        TextReader.readFractions(call.algebra(), call.variables(), new Decoder(in), reading, several));
                Inputs.checkRest(in);
                return all;
            }
            List<Ratio> all = new ArrayList<>();
            Values values = new Values(call.algebra().work(), in);
            do {
                List<List<Ratio>> table = readTable(values.next(), in);
                if (table.size() > 1 || table.getFirst().size() > 1 || (!several && values.hasNext())) {
                    throw new PolynomialFormatException(
                            "the binary data holds more than the one rational function that was expected");
                }
                all.add(table.getFirst().getFirst());
            } while (values.hasNext());
            return all;
        }
    }

    public RatioTable readMatrix(InputStream stream, Reading reading) throws IOException {
        try (BufferedInputStream in = Inputs.open(stream, call.algebra().work())) {
            if (!Inputs.isBinary(in)) {
                RatioTable rows = parseMatrix(new Decoder(in), reading);
                Inputs.checkRest(in);
                return rows;
            }
            Values values = new Values(call.algebra().work(), in);
            List<List<Ratio>> rows = readTable(values.next(), in);
            if (values.hasNext()) {
                throw new PolynomialFormatException("there is more data after the matrix");
            }
            return RatioTable.ofRows(rows);
        }
    }

    public RatioTable parseMatrix(Reader text, Reading reading) {
        return MatrixText.read(call.algebra(), call.variables(), text, reading);
    }

    public List<Ratio> reduced(List<Quotient> quotients) {
        return quotients.stream().map(quotient -> quotient.reduced(ratios)).toList();
    }

    private List<List<Ratio>> readTable(BinaryReader first, InputStream in) throws IOException {
        Work work = call.algebra().work();
        if (first.rows() == 0) {
            return List.of(List.of(ratios.of(call.read(first))));
        }
        List<List<Ratio>> rows = new ArrayList<>();
        while (rows.size() < first.rows()) {
            List<Ratio> row = new ArrayList<>();
            while (row.size() < first.columns()) {
                try (Owner.Frame frame = work.frame()) {
                    Terms numerator = call.read(
                            rows.isEmpty() && row.isEmpty() ? first : new BinaryReader(work, in).ofPolynomial());
                    Terms denominator = call.read(new BinaryReader(work, in).ofPolynomial());
                    if (denominator.isZero()) {
                        throw new PolynomialFormatException(
                                "the binary data has a denominator that is zero in this ring");
                    }
                    row.add(ratios.divide(ratios.of(numerator), ratios.of(denominator))
                            .keep(frame));
                }
            }
            rows.add(row);
        }
        return rows;
    }

    /** Writes a table whose entries are given row by row. */
    public void writeBinary(List<Ratio> entries, int columns, OutputStream out) throws IOException {
        BinaryWriter.announce(entries.size() / columns, columns, out);
        for (int i = 0; i < entries.size(); i++) {
            try (var _ = call.algebra().work().frame()) {
                Ratio entry = entries.get(i);
                BinaryWriter.write(call.algebra(), call.variables().names(), ratios.numerator(entry), out);
                BinaryWriter.write(call.algebra(), call.variables().names(), ratios.denominator(entry), out);
            }
        }
    }

    /** Writes a rational function, with only the parentheses that it needs. */
    public void write(Ratio a, TextFormat format, Appendable out) throws IOException {
        Work work = call.algebra().work();
        List<String> names = call.variables().names();
        try (var _ = work.frame()) {
            Terms numerator = ratios.numerator(a);
            Terms denominator = ratios.denominator(a);
            if (denominator.isOne()) {
                TextWriter.write(work, numerator, names, format, out);
                return;
            }
            boolean latex = format == TextFormat.LATEX;
            boolean residues =
                    format == TextFormat.GP && numerator.domain.characteristic().signum() > 0;
            boolean bareAbove = latex
                    || (numerator.count() == 1
                            && !numerator.hasDenominator()
                            && !(numerator.domain instanceof Fractions));
            long factors = Arrays.stream(denominator.exponents(0))
                            .filter(exponent -> exponent > 0)
                            .count()
                    + (denominator.domain.isOne(denominator.at(0)) ? 0 : 1);
            boolean bareBelow = latex || (denominator.count() == 1 && factors == 1 && !residues);
            out.append(latex ? "\\frac{" : bareAbove ? "" : "(");
            TextWriter.write(work, numerator, names, format, out);
            out.append(latex ? "}{" : (bareAbove ? "/" : ")/") + (bareBelow ? "" : "("));
            TextWriter.write(work, denominator, names, format, out);
            out.append(latex ? "}" : bareBelow ? "" : ")");
        }
    }

    /** Writes a table in the brackets of a format. */
    public void write(List<Ratio> entries, int columns, TextFormat format, Appendable out) throws IOException {
        List<String> marks = switch (format) {
            case PLAIN, PYTHON -> List.of("[[", ", ", "], [", "]]");
            case MATHEMATICA -> List.of("{{", ", ", "}, {", "}}");
            case GP -> List.of("[", ", ", "; ", "]");
            case LATEX -> List.of("\\begin{pmatrix} ", " & ", " \\\\ ", " \\end{pmatrix}");
        };
        // Only PARI/GP writes a whole number other than by its digits, and only a residue.
        boolean plain = format != TextFormat.GP
                || call.algebra().space().domain().characteristic().signum() == 0;
        for (int i = 0; i < entries.size(); i++) {
            out.append(marks.get(i == 0 ? 0 : i % columns == 0 ? 2 : 1));
            Long word = plain && entries instanceof Constants numbers && numbers.isWhole()
                    ? numbers.shortNumerator(i)
                    : null;
            if (word != null) {
                out.append(word.toString());
                continue;
            }
            try (var _ = call.algebra().work().frame()) {
                write(entries.get(i), format, out);
            }
        }
        out.append(marks.get(3));
    }

    /** Returns text that is held to the limit as a whole. */
    public String toString(List<Ratio> entries, int columns, TextFormat format) {
        StringBuilder text = new StringBuilder();
        try {
            Appendable limited = limited(text);
            if (columns == 0) {
                write(entries.getFirst(), format, limited);
            } else {
                write(entries, columns, format, limited);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** Returns a sink that refuses more than the limit on text, over all the polynomials that go to it. */
    public Appendable limited(Appendable out) {
        long limit = call.algebra().work().textLimit();
        return new Appendable() {
            private long written;

            @Override
            public Appendable append(CharSequence text) throws IOException {
                written += text.length();
                if (written > limit) {
                    throw new SizeLimitException("the text is longer than the limit of " + limit + " characters");
                }
                out.append(text);
                return this;
            }

            @Override
            public Appendable append(CharSequence text, int start, int end) throws IOException {
                return append(text.subSequence(start, end));
            }

            @Override
            public Appendable append(char c) throws IOException {
                return append(String.valueOf(c));
            }
        };
    }
}

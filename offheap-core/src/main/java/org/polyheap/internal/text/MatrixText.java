package org.polyheap.internal.text;

import java.io.Reader;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.polyheap.Dialect;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.array.TermWriter;
import org.polyheap.internal.coefficient.Heads;
import org.polyheap.internal.coefficient.Scalar;
import org.polyheap.internal.ratio.Constants;
import org.polyheap.internal.ratio.Ratio;
import org.polyheap.internal.ratio.RatioTable;
import org.polyheap.internal.ratio.Ratios;
import org.polyheap.internal.text.Page.Span;
import org.polyheap.internal.work.Work;

/** Reads the entries of one matrix, from the places that its {@link MatrixShape} gives. */
public final class MatrixText {
    private static final int PACKED_FROM = 16;

    private final Page page;
    private final MatrixShape shape;
    private final Source source;
    private final Reading reading;

    MatrixText(Work work, Reader text, Reading syntax) {
        this.page = new Page(work, text, syntax);
        this.shape = MatrixShape.of(page, syntax);
        this.source = new Source(page.text, work);
        this.reading = shape.shortForm() ? syntax.in(Dialect.SINGULAR) : syntax.after(shape.header());
    }

    /** Returns the entries, each in lowest terms. */
    public static RatioTable read(Algebra algebra, Variables variables, Reader text, Reading reading) {
        MatrixText matrix = new MatrixText(algebra.work(), text, reading);
        matrix.header()
                .requireCharacteristic(
                        matrix.source, matrix.page.place(0), algebra.space().domain());
        RatioTable integers = matrix.integers(algebra);
        return integers != null ? integers : RatioTable.ofRows(matrix.rows(algebra, variables));
    }

    Header header() {
        return shape.header();
    }

    /** Returns a lexer for the entries. */
    Lexer lexer(Predicate<String> isVariable, boolean mayBeShort) {
        Layout layout = new Layout(source, reading, isVariable, false);
        layout.begin();
        return new Lexer(layout, reading, mayBeShort && reading.dialect() == Dialect.SINGULAR);
    }

    /** Runs a step on each entry that is more than an integer, with the lexer before its first token. */
    void forEachEntry(Lexer lexer, Runnable step) {
        for (List<Span> row : shape.grid().rows()) {
            for (Span entry : row) {
                if (!isZero(entry) && !isShortInteger(entry)) {
                    start(lexer, entry);
                    step.run();
                }
            }
        }
    }

    /** Returns the entries packed, or null unless all are short integers and there are enough of them to be worth it. */
    private @Nullable RatioTable integers(Algebra algebra) {
        Grid grid = shape.grid();
        List<List<Span>> rows = grid.rows();
        int width = rows.isEmpty() ? 0 : rows.getFirst().size();
        long size = (long) width * rows.size();
        if (size < PACKED_FROM || size > Constants.LONGEST || grid.scale() != null || grid.skew()) {
            return null;
        }
        for (List<Span> row : rows) {
            for (Span entry : row) {
                if (row.size() != width || !(isZero(entry) || isShortInteger(entry))) {
                    return null;
                }
            }
        }
        TermWriter out = Constants.writer(algebra, width);
        Scalar value = new Scalar(algebra.work());
        for (int index = (int) size - 1; index >= 0; index--) {
            Span entry = rows.get(index / width).get(index % width);
            if (isZero(entry)) {
                continue;
            }
            boolean negative = page.text[entry.from()] == '-';
            long number = 0;
            for (int at = entry.from() + (negative ? 1 : 0); at < entry.to(); at++) {
                number = 10 * number + page.text[at] - '0';
            }
            Heads.write(negative ? -number : number, value.clear().slot(), value.limbs);
            if (algebra.space().domain().fromInteger(value.slot(), out)) {
                Constants.commit(out, index);
            }
        }
        return new RatioTable(new Constants(algebra, out.finish(), BigInteger.ONE, (int) size), width);
    }

    private boolean isShortInteger(Span span) {
        int first = span.from() + (span.from() < span.to() && page.text[span.from()] == '-' ? 1 : 0);
        for (int at = first; at < span.to(); at++) {
            if (!Source.isDigit(page.text[at])) {
                return false;
            }
        }
        // What follows a leading zero may have been read otherwise, and get a note.
        return first < span.to() && span.to() - first <= PlainTerms.WORD_DIGITS && page.text[first] != '0';
    }

    private List<List<Ratio>> rows(Algebra algebra, Variables variables) {
        Work work = algebra.work();
        Grid grid = shape.grid();

        Lexer lexer = lexer(name -> variables.find(name) >= 0, variables.areLetters());
        Parser parser = new Parser(lexer, algebra, variables, false, true);
        Ratios ratios = new Ratios(algebra);
        Ratio zero = ratios.of(algebra.zero());
        Ratio scale =
                grid.scale() == null ? null : entry(lexer, parser, grid.scale()).reduced(ratios);
        List<List<Ratio>> rows = new ArrayList<>();
        for (List<Span> spans : grid.rows()) {
            List<Ratio> row = new ArrayList<>(spans.size());
            for (Span span : spans) {
                Ratio value = isZero(span) ? zero : entry(lexer, parser, span).reduced(ratios);
                value = scale == null ? value : ratios.multiply(value, scale);
                row.add(grid.skew() && row.size() > rows.size() ? ratios.negate(value) : value);
            }
            rows.add(row);
            work.progress((double) rows.size() / grid.rows().size());
        }
        return rows;
    }

    private Quotient entry(Lexer lexer, Parser parser, Span span) {
        start(lexer, span);
        lexer.next();
        Quotient value = parser.read(true);
        if (lexer.token != Token.END) {
            throw lexer.error("a separator or the bracket that ends the matrix is missing");
        }
        return value;
    }

    private void start(Lexer lexer, Span span) {
        source.confine(page.place(span.from()), span.to());
        lexer.restart();
    }

    private boolean isZero(Span span) {
        page.work.tick(2);
        return span.equals(Grid.ZERO) || (span.to() - span.from() == 1 && page.first(span) == '0');
    }
}

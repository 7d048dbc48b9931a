package org.polyheap.internal.text;

import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.polyheap.Dialect;
import org.polyheap.internal.algebra.Algebra;
import org.polyheap.internal.ratio.Ratio;
import org.polyheap.internal.ratio.Ratios;
import org.polyheap.internal.text.Page.Span;
import org.polyheap.internal.work.Work;

/** Reads the entries of one matrix, from the places that its {@link MatrixShape} gives. */
public final class MatrixText {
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

    /** Returns the rows, each entry in lowest terms. */
    public static List<List<Ratio>> read(Algebra algebra, Variables variables, Reader text, Reading reading) {
        return new MatrixText(algebra.work(), text, reading).rows(algebra, variables);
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

    /** Runs a step on each entry that is written, with the lexer before its first token. */
    void forEachEntry(Lexer lexer, Runnable step) {
        for (List<Span> row : shape.grid().rows()) {
            for (Span entry : row) {
                if (!isZero(entry)) {
                    start(lexer, entry);
                    step.run();
                }
            }
        }
    }

    private List<List<Ratio>> rows(Algebra algebra, Variables variables) {
        Work work = algebra.work();
        Grid grid = shape.grid();
        header().requireCharacteristic(source, page.place(0), algebra.space().domain());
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

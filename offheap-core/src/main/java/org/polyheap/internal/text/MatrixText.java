package org.polyheap.internal.text;

import java.util.ArrayList;
import java.util.List;

/** Reads the brackets and separators of one matrix: {@code [[a, b], [c, d]]}, the same with braces, or {@code [a, b; c, d]}. */
final class MatrixText {
    private final Lexer lexer;
    private final Parser parser;
    private final List<List<Quotient>> rows = new ArrayList<>();

    MatrixText(Lexer lexer, Parser parser) {
        this.lexer = lexer;
        this.parser = parser;
    }

    List<List<Quotient>> rows() {
        expect(Token.OPEN_LIST, "a matrix starts with a bracket, as in [[a, b], [c, d]] or [a, b; c, d]");
        boolean nested = lexer.token == Token.OPEN_LIST;
        do {
            Source.Place start = lexer.place();
            if (nested) {
                expect(Token.OPEN_LIST, "row " + (rows.size() + 1) + " does not start with a bracket");
            }
            List<Quotient> row = new ArrayList<>();
            do {
                row.add(parser.read(true));
            } while (takes(Token.COMMA));
            if (nested) {
                expect(Token.CLOSE_LIST, "a comma or the bracket that ends row " + (rows.size() + 1) + " is missing");
            }
            rows.add(row);
            if (row.size() != rows.getFirst().size()) {
                throw lexer.source.error(
                        start, ragged(rows.size(), row.size(), rows.getFirst().size()));
            }
        } while (takes(nested ? Token.COMMA : Token.SEMICOLON));
        expect(Token.CLOSE_LIST, "a separator or the bracket that ends the matrix is missing");
        takes(Token.SEMICOLON);
        if (lexer.token != Token.END) {
            throw lexer.error("there is more text after the matrix");
        }
        return rows;
    }

    private static String ragged(int row, int entries, int expected) {
        return "row " + row + " has " + entries + (entries == 1 ? " entry" : " entries") + ", and row 1 has "
                + expected;
    }

    private boolean takes(Token token) {
        boolean found = lexer.token == token;
        if (found) {
            lexer.next();
        }
        return found;
    }

    private void expect(Token token, String otherwise) {
        if (!takes(token)) {
            throw lexer.error(otherwise);
        }
    }
}

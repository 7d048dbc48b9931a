package org.polyheap.internal.text;

import java.io.Reader;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.polyheap.Dialect;
import org.polyheap.SizeLimitException;
import org.polyheap.internal.work.Work;

/** A pass over a text that only collects its variables, for callers that have yet to choose a ring. */
public record NameScan(Header header, List<String> variables) {
    private static final int MAX_VARIABLES = 100_000;

    /** Returns the variables that a header declares, or else, given a dialect to read the rest in, those used, in natural order. */
    public static NameScan of(Work work, Reader text, @Nullable Dialect dialect) {
        Set<String> names = new HashSet<>();
        Set<String> called = new HashSet<>();
        Lexer lexer = new Lexer(
                new Source(text, work),
                work,
                dialect == null ? Dialect.DEFAULT : dialect,
                dialect == Dialect.SINGULAR,
                names::contains);
        Header header = Header.read(lexer);
        if (dialect == null || !header.variables().isEmpty()) {
            return new NameScan(header, header.variables());
        }
        int left = header.count();
        long depth = 0;
        ArrayDeque<Long> polyDepths = new ArrayDeque<>();
        while (left != 0 && lexer.next() != Token.END) {
            switch (lexer.token) {
                case SEMICOLON -> left -= left > 0 ? 1 : 0;
                case NAME -> add(names, called, lexer);
                case OPEN, CALL -> {
                    if (++depth <= Parser.MAX_DEPTH && lexer.token == Token.CALL && lexer.name.equals("Poly")) {
                        polyDepths.push(depth);
                    }
                }
                case CLOSE -> depth--;
                case COMMA -> {
                    if (Objects.equals(polyDepths.peek(), depth)) {
                        polyDepths.pop();
                        Calls.skipPolyArguments(lexer);
                        depth--;
                    }
                }
                default -> {}
            }
        }
        return new NameScan(header, names.stream().sorted(Names.NATURAL).toList());
    }

    private static void add(Set<String> names, Set<String> called, Lexer lexer) {
        String name = lexer.name;
        if (!names.add(name)) {
            return;
        }
        if (!Names.isValid(name)) {
            throw lexer.error("'" + Names.printable(name) + "' is not a valid variable name");
        }
        if (names.size() > MAX_VARIABLES) {
            throw new SizeLimitException("the text has more than " + MAX_VARIABLES + " variables");
        }
        String stem = name.matches("[^(]*\\([0-9]+\\)") ? name.substring(0, name.indexOf('(')) : name;
        if (stem.length() < name.length()) {
            called.add(stem);
        }
        if (names.contains(stem) && called.contains(stem)) {
            throw lexer.error("beside " + stem + ", " + stem
                    + "(n) could be a variable or a product; write a * or list the variables");
        }
    }
}
